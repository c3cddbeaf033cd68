/* A surface as a map from parameters (u, v) to space, and back. */
#ifndef BREP_CHART_H
#define BREP_CHART_H

#include "model/surface.h"
#include "read/brep/curve.h"

typedef enum { CHART_ANALYTIC, CHART_NURBS, CHART_REVOLVED, CHART_EXTRUDED, CHART_RULED } chart_kind;

typedef struct {
    chart_kind kind;
    affine frame;    /* places all that follows */
    surface surface; /* analytic: about the z axis at the origin. u is the angle about it, so normals point out */
    nurbs spline;
    curve first, second; /* the profile and a revolution's axis, or the two rails */
    vec3 shift;          /* of an extrusion */
    vec2 low, high;      /* the parameters' range */
    /* Set by chart_prepare: */
    bool is_swapped; /* u and v are exchanged, so that it is u that goes round and v that ends in poles */
    bool wraps_u, wraps_v;
    bool has_pole[2]; /* all of the edge at the low or the high v is one point */
    double size;      /* of a surface that is not analytic */
} chart;

/* `s` is in `frame`, whose z is its axis. The frame may stretch it, as for an elliptic cylinder. */
chart chart_of_surface(const affine *frame, surface s);
/* Finds the seams and the poles of a surface that is not analytic. */
void chart_prepare(chart *c);
void chart_swap(chart *c);

vec3 chart_point(const chart *c, vec2 uv);
/* `near` is a guess, or NULL. */
vec2 chart_parameters(const chart *c, vec3 p, const vec2 *near);
/* SURFACE_FREE unless it is analytic and not stretched. */
surface chart_surface(const chart *c);

#endif
