/* A prism: a regular polygon of 3 to 7 sides, extruded square to itself. With four it is a box, or else
   has too few faces to be sure of. */
#include "recognize/primitives/kind.h"
#include "recognize/primitives/polyhedron.h"

static bool recognize_prism(body *b, shape *out) {
    if (body_corners(b) == 0 || b->extrusion.sides < 3 || b->extrusion.sides == 4) {
        return false;
    }
    polyhedron p = b->extrusion;
    out->radius = polyhedron_make_regular(&p);
    out->kind = SHAPE_PRISM;
    out->sides = p.sides;
    out->height = p.height;
    return polyhedron_matches(b, &p, 2, out);
}

const shape_type KIND_PRISM = {
    .recognize = recognize_prism,
    .orient = kind_stand_on_lower_end,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("sides", SIDES),
             LENGTH_KEY("side", kind_regular_side), KEY("x_axis", X_AXIS), KEY("height", HEIGHT)},
    .cut_sizes = kind_rod_sizes,
    .extent = kind_upright_extent,
    .dimensions = {DIM_WALL_HEIGHT, DIM_TOP_SIDE},
    .scad = "cylinder(r = {radius}, h = {height}, $fn = {sides});",
};
