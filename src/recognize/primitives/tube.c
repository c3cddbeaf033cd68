/* A tube: two cylinders on one axis, of one height. */
#include "recognize/primitives/kind.h"
#include "recognize/primitives/turned.h"

static bool recognize_tube(body *b, shape *out) {
    turned_body t;
    if (!turned_find(b, SURFACE_CYLINDER, 2, &t) || t.walls[0]->is_hollow == t.walls[1]->is_hollow) {
        return false;
    }
    turned_stand_on(&t, false, out);
    const face *bore = t.walls[1];
    for (int end = 0; end < 2; end++) {
        vec2 off_axis = meridian_of(&t.walls[0]->surface, face_axis_point(bore, end ? bore->high : bore->low), NULL);
        out->deviation = greater(out->deviation, off_axis.x);
    }
    out->kind = SHAPE_TUBE;
    out->radius = t.walls[0]->surface.radius;
    out->second_radius = bore->surface.radius;
    double ring = PI * (square(out->radius) - square(out->second_radius));
    out->volume = ring * out->height;
    out->area = 2 * ring + TURN * (out->radius + out->second_radius) * out->height;
    return true;
}

static void tube_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->radius};
    sizes[1] = (named_size){"inner_diameter", 2 * s->second_radius};
    sizes[2] = (named_size){"length", s->height};
}

const shape_type KIND_TUBE = {
    .recognize = recognize_tube,
    .orient = kind_stand_on_lower_end,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("inner_radius", SECOND_RADIUS),
             KEY("height", HEIGHT)},
    .cut_sizes = tube_sizes,
    .extent = kind_upright_extent,
    .dimensions = {DIM_WALL_HEIGHT, DIM_END_DIAMETER, DIM_BORE_DIAMETER},
    .scad = "rotate_extrude() translate([{inner_radius}, 0]) square([{radius} - {inner_radius}, {height}]);",
};
