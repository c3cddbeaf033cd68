/* A box: a rectangle extruded square to itself. One face may be missing. */
#include "recognize/primitives/kind.h"
#include "recognize/primitives/polyhedron.h"

#define PICKED_COSINE 0.99 /* a picked edge that is further from every edge of the box was not one */

static bool recognize_box(body *b, shape *out) {
    if (body_corners(b) != 8 || b->extrusion.sides != 4) {
        return false;
    }
    polyhedron p = b->extrusion;
    vec2 base = polyhedron_make_rectangle(&p);
    if (!polyhedron_matches(b, &p, 1, out)) {
        return false;
    }
    out->kind = SHAPE_BOX;
    out->frame.origin = along(p.frame.origin, p.frame.z, p.height / 2);
    out->size = (vec3){base.x, base.y, p.height};
    return true;
}

/* Most boxes have no point but their corners, and segmenting one takes longer than all the rest. */
static bool recognize_bare_box(body *b, shape *out) {
    if (b->shell->point_count != 8 || !b->shell->is_closed || b->shell->patch_of) {
        return false;
    }
    body bare = *b;
    body_take_points_as_corners(&bare);
    return recognize_box(&bare, out);
}

/* The frame's axis that is nearest to a direction. */
static int nearest_axis(const affine *frame, vec3 direction, int taken) {
    int best = taken == 0;
    for (int k = 1; k < 3; k++) {
        best = k != taken && fabs(dot(frame_axis(frame, k), direction)) > fabs(dot(frame_axis(frame, best), direction))
                   ? k
                   : best;
    }
    return best;
}

static void orient_box(shape *s, const picked_edges *picked) {
    const affine *frame = &s->frame;
    vec3 toward_length = unit(picked->length);
    vec3 toward_height = unit(picked->height);
    int z = nearest_axis(frame, toward_height, -1);
    int x = nearest_axis(frame, toward_length, z);
    if (fabs(dot(frame_axis(frame, z), toward_height)) < PICKED_COSINE ||
        fabs(dot(frame_axis(frame, x), toward_length)) < PICKED_COSINE) {
        toward_height = (vec3){1e-4, 1e-3, 1}; /* a little off, so that a box at 45 degrees has one answer */
        toward_length = (vec3){1, 1e-3, 1e-4};
        z = nearest_axis(frame, toward_height, -1);
        x = nearest_axis(frame, toward_length, z);
    }
    vec3 axis = scale(frame_axis(frame, z), dot(frame_axis(frame, z), toward_height) < 0 ? -1 : 1);
    vec3 x_axis = scale(frame_axis(frame, x), dot(frame_axis(frame, x), toward_length) < 0 ? -1 : 1);
    s->frame = (affine){x_axis, cross(axis, x_axis), axis, frame->origin};
    s->size = (vec3){component(s->size, x), component(s->size, 3 - x - z), component(s->size, z)};
    s->corner = map_point(&s->frame, scale(s->size, -0.5));
}

const shape_type KIND_BOX = {
    .recognize = recognize_box,
    .recognize_early = recognize_bare_box,
    .orient = orient_box,
    .keys = {KEY("corner", CORNER), KEY("center", ORIGIN), KEY("length", SIZE_X), KEY("width", SIZE_Y),
             KEY("height", SIZE_Z), KEY("x_axis", X_AXIS), KEY("axis", AXIS)},
    .cut_sizes = kind_block_sizes,
    .extent = kind_block_extent,
    .dimensions = {DIM_EDGE_X, DIM_EDGE_Y, DIM_EDGE_Z},
    .scad = "cube([{length}, {width}, {height}]);",
};
