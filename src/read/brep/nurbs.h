/* Non-uniform rational B-splines, by the Cox-de Boor recurrence. */
#ifndef BREP_NURBS_H
#define BREP_NURBS_H

#include "base/vec.h"

enum { MOST_DEGREE = 32 };

typedef struct {
    uint32_t degree, count; /* count of control points */
    const double *knots;    /* count + degree + 1 */
    bool repeats;           /* a parameter beyond one end comes round to the other */
} knot_vector;

/* A curve has v.count == 0. In a surface the u index runs fastest. */
typedef struct {
    knot_vector u, v;
    vec3 *points;
    const double *weights; /* or NULL */
} nurbs;

/* Moves a periodic parameter into its range by whole periods. */
static inline double wrapped(double t, double low, double high) {
    return t < low || t > high ? t - (high - low) * floor((t - low) / (high - low)) : t;
}

/* Whether the degree is in range and the knots rise. */
bool knots_are_sound(const knot_vector *k);
/* The part of the knots' range to use, as (from, to), given the part that a file asks for. */
vec2 knots_select(knot_vector *k, bool is_closed, double from, double to);
vec3 nurbs_point(const nurbs *n, double u, double v);

#endif
