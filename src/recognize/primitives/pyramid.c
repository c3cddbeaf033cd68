/* A pyramid: an apex above the middle of a rectangle, or of a regular polygon of 3 to 7 sides. */
#include "recognize/primitives/kind.h"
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
        vec2 size = polyhedron_make_rectangle(&p);
        out->size = (vec3){size.x, size.y, p.height};
        out->radius = norm2(size) / 2;
    } else {
        out->radius = polyhedron_make_regular(&p);
    }
    return polyhedron_matches(b, &p, 1, out);
}

static bool recognize_pyramid(body *b, shape *out) {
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

static void put_length_first(shape *s, const picked_edges *picked) {
    (void)picked;
    bool turns = s->size.y > s->size.x;
    s->frame.x = upward(turns ? s->frame.y : s->frame.x);
    s->frame.y = cross(s->frame.z, s->frame.x);
    s->size = turns ? (vec3){s->size.y, s->size.x, s->size.z} : s->size;
}

static void rectangular_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"length", s->size.x};
    sizes[1] = (named_size){"width", s->size.y};
    sizes[2] = (named_size){"height", s->height};
}

static bounds rectangular_extent(const shape *s) {
    return (bounds){{-s->size.x / 2, -s->size.y / 2, 0}, {s->size.x / 2, s->size.y / 2, s->height}};
}

static const shape_type ON_RECTANGLE = {
    .orient = put_length_first,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("sides", SIDES),
             KEY("length", SIZE_X), KEY("width", SIZE_Y), KEY("x_axis", X_AXIS), POINT_KEY("top", kind_top),
             KEY("height", HEIGHT)},
    .cut_sizes = rectangular_sizes,
    .extent = rectangular_extent,
    .dimensions = {DIM_SPAN_Z, DIM_EDGE_X, DIM_EDGE_Y},
    .absent_corners = 0xF0,
    .scad = "scale([{length}, {width}, {height}]) rotate(45) cylinder(d1 = sqrt(2), d2 = 0, h = 1, $fn = 4);",
};

const shape_type KIND_PYRAMID = {
    .recognize = recognize_pyramid,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("sides", SIDES),
             LENGTH_KEY("side", kind_regular_side), KEY("x_axis", X_AXIS), POINT_KEY("top", kind_top),
             KEY("height", HEIGHT)},
    .cut_sizes = kind_upright_sizes,
    .extent = kind_upright_extent,
    .dimensions = {DIM_APEX_HEIGHT, DIM_BASE_SIDE},
    .scad = "cylinder(r1 = {radius}, r2 = 0, h = {height}, $fn = {sides});",
    .with_four_sides = &ON_RECTANGLE,
};
