/* Non-uniform rational B-splines, by the Cox-de Boor recurrence. */
#ifndef BREP_NURBS_H
#define BREP_NURBS_H

#include "base/vec.h"

enum { MOST_DEGREE = 32 };

typedef struct {
    uint32_t degree, count; /* count of control points */
    const double *knots;    /* count + degree + 1 */
} knot_vector;

/* A curve has v.count == 0. In a surface the u index runs fastest. */
typedef struct {
    knot_vector u, v;
    vec3 *points;
    const double *weights; /* or NULL */
} nurbs;

/* Whether the degree is in range and the knots rise. */
bool knots_are_sound(const knot_vector *k);
vec3 nurbs_point(const nurbs *n, double u, double v);

#endif
