/* A cylinder, with or without its caps. */
#include "recognize/primitives/turned.h"

bool recognize_cylinder(body *b, shape *out) {
    turned_body t;
    if (!find_turned(b, SURFACE_CYLINDER, 1, &t)) {
        return false;
    }
    stand_on(&t, false, out);
    out->kind = SHAPE_CYLINDER;
    out->radius = t.walls[0]->surface.radius;
    out->volume = PI * square(out->radius) * out->height;
    out->area = TURN * out->radius * (out->radius + out->height);
    return true;
}
