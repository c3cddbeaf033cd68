/* A box: a rectangle extruded square to itself. One face may be missing. */
#include "recognize/primitives/polyhedron.h"

bool recognize_box(body *b, shape *out) {
    if (body_corners(b) != 8 || b->extrusion.sides != 4) {
        return false;
    }
    polyhedron p = b->extrusion;
    vec2 base = make_rectangle(&p);
    if (!polyhedron_matches(b, &p, 1, out)) {
        return false;
    }
    out->kind = SHAPE_BOX;
    out->frame.origin = along(p.frame.origin, p.frame.z, p.height / 2);
    out->size = (vec3){base.x, base.y, p.height};
    return true;
}
