/* A dome: a sphere cut by one plane, with or without its base. */
#include "recognize/primitives/kind.h"
#include "recognize/primitives/turned.h"

static bool recognize_dome(body *b, shape *out) {
    turned_body t;
    if (!turned_find(b, SURFACE_SPHERE, 1, &t) || t.has_rim[0] == t.has_rim[1]) {
        return false;
    }
    bool base_is_high = t.has_rim[1];
    double radius = t.walls[0]->surface.radius;
    *(base_is_high ? &t.low : &t.high) = base_is_high ? -radius : radius; /* the pole need not be a vertex */
    turned_stand_on(&t, base_is_high, out);
    out->kind = SHAPE_DOME;
    out->second_radius = radius;
    out->radius = sqrt(greater(0, out->height * (2 * radius - out->height)));
    out->volume = PI * square(out->height) * (radius - out->height / 3);
    out->area = PI * (2 * radius * out->height + square(out->radius));
    return true;
}

static bounds dome_extent(const shape *s) {
    double reach = s->height > s->radius ? s->second_radius : s->radius;
    return (bounds){{-reach, -reach, 0}, {reach, reach, s->height}};
}

const shape_type KIND_DOME = {
    .recognize = recognize_dome,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("sphere_radius", SECOND_RADIUS),
             POINT_KEY("top", kind_top), KEY("height", HEIGHT)},
    .cut_sizes = kind_upright_sizes,
    .extent = dome_extent,
    .dimensions = {DIM_APEX_HEIGHT, DIM_BASE_DIAMETER},
    .scad = "dome({radius}, {height});",
};
