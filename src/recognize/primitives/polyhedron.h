/* What the recognizers of flat-faced shapes share. */
#ifndef RECOGNIZE_POLYHEDRON_H
#define RECOGNIZE_POLYHEDRON_H

#include "recognize/primitives/body.h"

/* The base through `points`, with the axis that best agrees with both their plane and the edge `rise`. */
polyhedron polyhedron_on(const vec3 *points, uint32_t sides, vec3 rise, bool has_apex);

/* Each replaces the base by the nearest ideal one, and turns the frame to suit it. */
vec2 polyhedron_make_rectangle(polyhedron *p); /* returns the sides along x and y */
double polyhedron_make_regular(polyhedron *p); /* returns the radius; x points at a corner */

/* Checks that the corners are the polyhedron's, and that the triangles lie in its faces and cover them, but for
   up to `may_lack` whole faces. Then sets the frame, deviation, volume and area. */
bool polyhedron_matches(const body *b, const polyhedron *p, uint32_t may_lack, shape *out);

#endif
