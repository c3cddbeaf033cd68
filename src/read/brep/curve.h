/* Parametric curves, and their division into chords. */
#ifndef BREP_CURVE_H
#define BREP_CURVE_H

#include "read/brep/nurbs.h"

/* The most that a chord or a triangle turns from the next: 64 to a circle. Sizes come from the surfaces, so
   this sets only the smoothness of the 3D page and the last digits of an irregular body's volume. */
#define CHORD_TURN (TURN / 63.5)

typedef enum { CURVE_LINE, CURVE_ELLIPSE, CURVE_NURBS, CURVE_COMPOSITE } curve_kind;

typedef struct curve {
    curve_kind kind;
    double start, end;
    affine frame; /* a line is origin + t x, an ellipse origin + x cos t + y sin t; it places the other kinds */
    nurbs spline;
    struct curve *parts; /* end to end; the parameter runs on from one to the next */
    uint32_t part_count;
} curve;

vec3 curve_point(const curve *c, double t);

/* Bends a curve before it is divided: a curve in a surface's parameters is divided as it lies in space. */
typedef struct {
    vec3 (*apply)(const void *user, vec3 p);
    const void *user;
} curve_lens;

/* Appends points from the start to the end, both included. `lens` may be NULL. */
void curve_divide(pool *owner, const curve *c, const curve_lens *lens, vec3_array *out);

#endif
