/* A dome: a sphere cut by one plane, with or without its base. */
#include "recognize/primitives/turned.h"

bool recognize_dome(body *b, shape *out) {
    turned_body t;
    if (!find_turned(b, SURFACE_SPHERE, 1, &t) || t.has_rim[0] == t.has_rim[1]) {
        return false;
    }
    bool base_is_high = t.has_rim[1];
    double radius = t.walls[0]->surface.radius;
    *(base_is_high ? &t.low : &t.high) = base_is_high ? -radius : radius; /* the pole need not be a vertex */
    stand_on(&t, base_is_high, out);
    out->kind = SHAPE_DOME;
    out->second_radius = radius;
    out->radius = sqrt(greater(0, out->height * (2 * radius - out->height)));
    out->volume = PI * square(out->height) * (radius - out->height / 3);
    out->area = PI * (2 * radius * out->height + square(out->radius));
    return true;
}
