/* A prism: a regular polygon of 3 to 7 sides, extruded square to itself. With four it is a box, or else
   has too few faces to be sure of. */
#include "recognize/primitives/polyhedron.h"

bool recognize_prism(body *b, shape *out) {
    if (body_corners(b) == 0 || b->extrusion.sides < 3 || b->extrusion.sides == 4) {
        return false;
    }
    polyhedron p = b->extrusion;
    out->radius = make_regular(&p);
    out->kind = SHAPE_PRISM;
    out->sides = p.sides;
    out->height = p.height;
    return polyhedron_matches(b, &p, 2, out);
}
