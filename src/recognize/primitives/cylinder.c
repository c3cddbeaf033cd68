/* A cylinder, with or without its caps. */
#include "recognize/primitives/kind.h"
#include "recognize/primitives/rims.h"

static bool make_cylinder(const turned_body *t, shape *out) {
    turned_stand_on(t, false, out);
    out->kind = SHAPE_CYLINDER;
    out->radius = t->walls[0]->surface.radius;
    out->volume = PI * square(out->radius) * out->height;
    out->area = TURN * out->radius * (out->radius + out->height);
    return true;
}

static bool recognize_cylinder(body *b, shape *out) {
    turned_body t;
    return turned_find(b, SURFACE_CYLINDER, 1, &t) && make_cylinder(&t, out);
}

static bool recognize_by_rims(body *b, shape *out) {
    face wall;
    turned_body t;
    return rims_find(b, &wall, &t) && make_cylinder(&t, out);
}

const shape_type KIND_CYLINDER = {
    .recognize = recognize_cylinder,
    .recognize_early = recognize_by_rims,
    .orient = kind_stand_on_lower_end,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("height", HEIGHT)},
    .cut_sizes = kind_rod_sizes,
    .extent = kind_upright_extent,
    .dimensions = {DIM_WALL_HEIGHT, DIM_END_DIAMETER},
    .scad = "cylinder(r = {radius}, h = {height});",
};
