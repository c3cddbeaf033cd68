/* Non-uniform rational B-splines. */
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
bool nurbs_knots_are_sound(const knot_vector *k);
/* The part of the knots' range to use, as (from, to), given the part that a file asks for. */
vec2 nurbs_select_range(knot_vector *k, bool is_closed, double from, double to);
vec3 nurbs_point(const nurbs *n, double u, double v);
/* The curve of a surface that runs along u, or else along v, where the other parameter is `at`. */
nurbs nurbs_isocurve(pool *owner, const nurbs *n, bool along_u, double at);

static inline vec2 nurbs_range(const knot_vector *k) {
    return (vec2){k->knots[k->degree], k->knots[k->count]};
}
static inline uint32_t nurbs_point_count(const nurbs *n) {
    return n->u.count * (n->v.count ? n->v.count : 1);
}

#endif
