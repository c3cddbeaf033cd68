/* A tube: two cylinders on one axis, of one height. */
#include "recognize/primitives/turned.h"

bool recognize_tube(body *b, shape *out) {
    turned_body t;
    if (!find_turned(b, SURFACE_CYLINDER, 2, &t) || t.walls[0]->is_hollow == t.walls[1]->is_hollow) {
        return false;
    }
    stand_on(&t, false, out);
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
