/* A surface as a map from parameters (u, v) to space. */
#ifndef BREP_PARAMETRIC_H
#define BREP_PARAMETRIC_H

#include "read/brep/divide.h"

typedef enum {
    PARAMETRIC_ANALYTIC, /* u is the angle about z, and v the height or the angle up from the equator */
    PARAMETRIC_NURBS,
    PARAMETRIC_REVOLVED, /* u is the profile's parameter, and v the angle */
    PARAMETRIC_EXTRUDED, /* u is the fraction of the profile, and v of the shift */
    PARAMETRIC_RULED     /* u is the fraction of both rails, and v of the way between them */
} parametric_kind;

typedef struct {
    parametric_kind kind;
    affine frame;    /* places all that follows, and may stretch it, as for an elliptic cylinder */
    vec2 low, high;  /* the parameters' range, which may be infinite */
    bool is_endless; /* an extrusion, or a revolved line, that goes on beyond that range */
    union {
        surface analytic; /* about the z axis, at the origin */
        nurbs spline;
        struct {
            const curve *profile, *second_rail;
            vec3 origin, direction; /* a revolution's axis, which is a unit vector; an extrusion's shift */
        };
    };
} parametric;

parametric parametric_analytic(const affine *frame, surface s);
parametric parametric_plane(vec3 origin, vec3 normal);
/* The half angle is positive when it widens along z, and 0 makes a cylinder. */
parametric parametric_cone(const affine *frame, double radius, double half_angle);
parametric parametric_of_spline(nurbs spline);
/* These keep the pointers to their curves. */
parametric parametric_revolved(const curve *profile, vec3 origin, vec3 axis, double from, double to);
parametric parametric_extruded(const curve *profile, vec3 shift);
parametric parametric_ruled(const curve *first, const curve *second);
/* The motion of a profile that is revolved. */
affine parametric_turn(vec3 origin, vec3 axis, double angle);

vec3 parametric_point(const parametric *s, vec2 uv);
/* A curve in the surface's parameters, as a curve in space. It keeps the pointer. */
curve parametric_lift(const parametric *s, curve in_parameters);
/* Of a surface that is not analytic: curves along u or along v, from one side to the other. Returns how many. */
uint32_t parametric_isocurves(pool *owner, const parametric *s, bool along_u, curve out[MOST_DIVIDED_TOGETHER]);
/* SURFACE_FREE unless it is analytic and not stretched. */
surface parametric_stated(const parametric *s);

static inline bool parametric_is(const parametric *s, surface_kind kind) {
    return s->kind == PARAMETRIC_ANALYTIC && s->analytic.kind == kind;
}

#endif
