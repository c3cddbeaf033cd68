/* A wedge: a right triangle extruded square to itself. */
#include "recognize/primitives/kind.h"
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

static bool recognize_wedge(body *b, shape *out) {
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
    vec2 legs = polyhedron_make_rectangle(&p);
    p.points[2] = p.points[3];
    if (!polyhedron_matches(b, &p, 2, out)) {
        return false;
    }
    out->kind = SHAPE_WEDGE;
    out->frame = (affine){p.frame.x, negate(p.frame.z), p.frame.y, along(p.frame.origin, p.frame.z, p.height / 2)};
    out->size = (vec3){legs.x, p.height, legs.y};
    return true;
}

/* The leg that is nearer to upright is the height. A little of y settles a tie. */
static void orient_wedge(shape *s, const picked_edges *picked) {
    (void)picked;
    const affine *frame = &s->frame;
    if (fabs(frame->z.z) + 1e-3 * fabs(frame->z.y) < fabs(frame->x.z) + 1e-3 * fabs(frame->x.y)) {
        s->frame = (affine){frame->z, negate(frame->y), frame->x, frame->origin};
        s->size = (vec3){s->size.z, s->size.y, s->size.x};
    }
    s->corner = map_point(&s->frame, scale(s->size, -0.5));
}

static void wedge_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"length", greater(s->size.x, s->size.z)};
    sizes[1] = (named_size){"width", s->size.y};
    sizes[2] = (named_size){"height", lesser(s->size.x, s->size.z)};
}

const shape_type KIND_WEDGE = {
    .recognize = recognize_wedge,
    .orient = orient_wedge,
    .keys = {KEY("corner", CORNER), KEY("center", ORIGIN), KEY("length", SIZE_X), KEY("width", SIZE_Y),
             KEY("height", SIZE_Z), KEY("x_axis", X_AXIS), KEY("axis", AXIS)},
    .cut_sizes = wedge_sizes,
    .extent = kind_block_extent,
    .dimensions = {DIM_EDGE_X, DIM_EDGE_Y, DIM_EDGE_Z},
    .absent_corners = 1 << 5 | 1 << 7,
    .scad = "rotate([-90, 0, 0]) linear_extrude({width}) polygon([[0, 0], [{length}, 0], [0, -{height}]]);",
};
