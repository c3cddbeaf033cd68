/* Parametric curves. */
#ifndef BREP_CURVE_H
#define BREP_CURVE_H

#include "read/brep/nurbs.h"

/* In its frame a line is (t, 0), an ellipse (cos t, sin t), a hyperbola (cosh t, sinh t), a parabola (t t, 2 t). */
typedef enum { CURVE_LINE, CURVE_ELLIPSE, CURVE_HYPERBOLA, CURVE_PARABOLA, CURVE_NURBS, CURVE_COMPOSITE } curve_kind;

typedef struct curve {
    curve_kind kind;
    uint32_t part_count;
    double start, end; /* the end is the lesser when it is run backward */
    affine frame;
    nurbs spline;
    const struct curve *parts; /* end to end; the parameter runs on from one to the next, from 0 */
    /* Of a curve in a surface's parameters: takes (u, v, 0) into space. Else NULL. */
    vec3 (*lift)(const void *surface, vec3 uv);
    const void *surface;
} curve;
typedef ARRAY(curve) curve_array;

curve curve_line(vec3 from, vec3 to);
/* The arc that `from` runs through as it is turned about a line with a unit direction. */
curve curve_arc_about(vec3 from, vec3 origin, vec3 axis, double start, double end);
/* Over all of its knots. */
curve curve_of_spline(nurbs spline);
curve curve_mapped(curve c, const affine *map);
curve curve_reversed(curve c);
/* Appends the curve, or the parts of a composite one. */
void curve_flatten(pool *owner, const curve *c, curve_array *out);

vec3 curve_point(const curve *c, double t);
static inline double curve_parameter(const curve *c, double fraction) {
    return c->start + fraction * (c->end - c->start);
}
static inline vec3 curve_at_fraction(const curve *c, double fraction) {
    return curve_point(c, curve_parameter(c, fraction));
}
/* Of a few points along it. */
bounds curve_rough_bounds(const curve *c);
/* Appends, in no order, the fractions of its range between 0 and 1 at which its pieces join. */
void curve_list_joints(pool *owner, const curve *c, real_array *out);

/* The parameter of a point on or near the curve. Lines and conics are taken as endless. */
double curve_locate(pool *scratch, const curve *c, vec3 p);
/* Sets the range to run from one point to the other, in the direction that it has where the curve is closed.
   With `is_loop` the two are one vertex, and the edge goes all the way round. */
void curve_trim(pool *scratch, curve *c, vec3 from, vec3 to, bool is_loop);

#endif
