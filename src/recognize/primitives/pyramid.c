/* A pyramid: an apex above the middle of a rectangle, or of a regular polygon of 3 to 7 sides. */
#include "recognize/primitives/polyhedron.h"

static bool try_apex(const body *b, uint32_t apex, shape *out) {
    vec3 base[MOST_SIDES];
    uint32_t sides = 0;
    for (uint32_t i = 0; i < b->corner_count; i++) {
        if (i != apex) {
            base[sides++] = b->corners[i];
        }
    }
    polyhedron p = polyhedron_on(base, sides, sub(b->corners[apex], mean_of(base, sides)), true);
    *out = (shape){.kind = SHAPE_PYRAMID, .sides = sides, .height = p.height};
    if (sides == 4) {
        vec2 size = make_rectangle(&p);
        out->size = (vec3){size.x, size.y, p.height};
        out->radius = norm2(size) / 2;
    } else {
        out->radius = make_regular(&p);
    }
    return polyhedron_matches(b, &p, 1, out);
}

bool recognize_pyramid(body *b, shape *out) {
    uint32_t count = body_corners(b);
    if (count < 4 || count > MOST_SIDES + 1) {
        return false;
    }
    ranked highest[MOST_SIDES + 1]; /* any corner of a regular tetrahedron would do */
    for (uint32_t i = 0; i < count; i++) {
        highest[i] = (ranked){-b->corners[i].z, i};
    }
    sort_ranked(highest, count);
    for (uint32_t i = 0; i < count; i++) {
        if (try_apex(b, highest[i].index, out)) {
            return true;
        }
    }
    return false;
}
