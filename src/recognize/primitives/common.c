/* The pieces of description that several kinds share. */
#include "recognize/primitives/kind.h"

vec3 kind_top(const shape *s) {
    return (vec3){0, 0, s->height};
}

/* For a shape that is the same both ways up. */
void kind_stand_on_lower_end(shape *s, const picked_edges *picked) {
    (void)picked;
    affine *frame = &s->frame;
    if (dot(upward(frame->z), frame->z) < 0) {
        *frame = (affine){frame->x, negate(frame->y), negate(frame->z), along(frame->origin, frame->z, s->height)};
    }
}

void kind_sorted_sizes(vec3 size, named_size sizes[MOST_CUT_SIZES]) {
    static const char *const keys[3] = {"length", "width", "thickness"};
    ranked order[3] = {{-size.x, 0}, {-size.y, 1}, {-size.z, 2}};
    sort_ranked(order, 3);
    for (int k = 0; k < 3; k++) {
        sizes[k] = (named_size){keys[k], -order[k].key};
    }
}

void kind_block_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    kind_sorted_sizes(s->size, sizes);
}

void kind_rod_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->radius};
    sizes[1] = (named_size){"length", s->height};
}

void kind_upright_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->radius};
    sizes[1] = (named_size){"height", s->height};
}

bounds kind_block_extent(const shape *s) {
    return (bounds){scale(s->size, -0.5), scale(s->size, 0.5)};
}

bounds kind_upright_extent(const shape *s) {
    return (bounds){{-s->radius, -s->radius, 0}, {s->radius, s->radius, s->height}};
}

double kind_regular_side(const shape *s) {
    return 2 * s->radius * sin(PI / s->sides);
}
