/* A cone or its frustum, with or without its caps. */
#include "recognize/primitives/kind.h"
#include "recognize/primitives/turned.h"

static bool recognize_cone(body *b, shape *out) {
    turned_body t;
    if (!turned_find(b, SURFACE_CONE, 1, &t)) {
        return false;
    }
    const surface *wall = &t.walls[0]->surface;
    bool base_is_high = wall->lean.y > 0;
    bool has_apex = !t.has_rim[!base_is_high];
    if (!t.has_rim[base_is_high] || (has_apex && t.walls[0]->near > ON_SURFACE * b->tolerance)) {
        return false;
    }
    turned_stand_on(&t, base_is_high, out);
    out->kind = SHAPE_CONE;
    out->radius = cone_radius_at(wall, base_is_high ? t.high : t.low);
    out->second_radius = has_apex ? 0 : cone_radius_at(wall, base_is_high ? t.low : t.high);
    double base = out->radius;
    double top = out->second_radius;
    out->volume = PI * out->height * (base * base + base * top + top * top) / 3;
    out->area = PI * (base * base + top * top + (base + top) * hypot(out->height, base - top));
    return true;
}

static void cone_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->radius};
    sizes[1] = (named_size){"top_diameter", 2 * s->second_radius};
    sizes[2] = (named_size){"length", s->height};
}

const shape_type KIND_CONE = {
    .recognize = recognize_cone,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("radius", RADIUS), KEY("top_radius", SECOND_RADIUS),
             POINT_KEY("top", kind_top), KEY("height", HEIGHT)},
    .cut_sizes = cone_sizes,
    .extent = kind_upright_extent,
    .dimensions = {DIM_TAPER_HEIGHT, DIM_BASE_DIAMETER, DIM_TOP_DIAMETER},
    .scad = "cylinder(r1 = {radius}, r2 = {top_radius}, h = {height});",
};
