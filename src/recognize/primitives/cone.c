/* A cone or its frustum, with or without its caps. */
#include "recognize/primitives/turned.h"

bool recognize_cone(body *b, shape *out) {
    turned_body t;
    if (!find_turned(b, SURFACE_CONE, 1, &t)) {
        return false;
    }
    const surface *wall = &t.walls[0]->surface;
    bool base_is_high = wall->lean.y > 0;
    bool has_apex = !t.has_rim[!base_is_high];
    if (!t.has_rim[base_is_high] || (has_apex && t.walls[0]->near > 2 * b->tolerance)) {
        return false;
    }
    stand_on(&t, base_is_high, out);
    out->kind = SHAPE_CONE;
    out->radius = cone_radius_at(wall, base_is_high ? t.high : t.low);
    out->second_radius = has_apex ? 0 : cone_radius_at(wall, base_is_high ? t.low : t.high);
    double base = out->radius;
    double top = out->second_radius;
    out->volume = PI * out->height * (base * base + base * top + top * top) / 3;
    out->area = PI * (base * base + top * top + (base + top) * hypot(out->height, base - top));
    return true;
}
