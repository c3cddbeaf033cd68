/* A wedge: a right triangle extruded square to itself. */
#include "recognize/primitives/polyhedron.h"

static uint32_t facing_longest_side(const vec2 *points) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < 3; i++) {
        if (norm2(sub2(points[(i + 1) % 3], points[(i + 2) % 3])) >
            norm2(sub2(points[(best + 1) % 3], points[(best + 2) % 3]))) {
            best = i;
        }
    }
    return best;
}

bool recognize_wedge(body *b, shape *out) {
    if (body_corners(b) != 6 || b->extrusion.sides != 3) {
        return false;
    }
    polyhedron p = b->extrusion;
    uint32_t right = facing_longest_side(p.points);
    vec2 corner = p.points[right];
    vec2 first = p.points[(right + 1) % 3];
    vec2 second = p.points[(right + 2) % 3];
    /* The triangle is half of a rectangle, which has its middle on the hypotenuse. */
    vec2 middle = scale2(add2(first, second), 0.5);
    const vec2 whole[4] = {corner, first, sub2(add2(first, second), corner), second};
    p.frame.origin = map_flat(&p.frame, middle);
    for (int i = 0; i < 4; i++) {
        p.points[i] = sub2(whole[i], middle);
    }
    vec2 legs = make_rectangle(&p);
    p.points[2] = p.points[3];
    if (!polyhedron_matches(b, &p, 2, out)) {
        return false;
    }
    out->kind = SHAPE_WEDGE;
    out->frame = (affine){p.frame.x, negate(p.frame.z), p.frame.y, along(p.frame.origin, p.frame.z, p.height / 2)};
    out->size = (vec3){legs.x, p.height, legs.y};
    return true;
}
