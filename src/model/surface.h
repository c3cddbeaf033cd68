/* The unbounded surfaces that faces lie on. */
#ifndef MODEL_SURFACE_H
#define MODEL_SURFACE_H

#include "model/tolerances.h"

/* From the simplest to the least simple, which is the order in which they are tried. */
typedef enum {
    SURFACE_PLANE,
    SURFACE_CYLINDER,
    SURFACE_CONE,
    SURFACE_SPHERE,
    SURFACE_TORUS,
    SURFACE_FREE
} surface_kind;

typedef struct {
    surface_kind kind;
    vec3 origin;
    vec3 axis;     /* unit; a plane's normal */
    double radius; /* a cone's at the origin; a torus's major radius */
    double minor;  /* a torus's tube radius */
    vec2 lean;     /* cosine and sine of a cone's half angle, positive when it widens along the axis */
} surface;

/* Each surface is a profile turned about its axis. This is a point's place in the plane of that profile:
   x is its distance from the axis and y its height along it. `radial` may be NULL, and is 0 on the axis. */
static inline vec2 meridian_of(const surface *s, vec3 p, vec3 *radial) {
    vec3 offset = sub(p, s->origin);
    double height = dot(offset, s->axis);
    vec3 across = along(offset, s->axis, -height);
    double reach = norm(across);
    if (radial) {
        *radial = reach > 0 ? scale(across, 1 / reach) : ZERO3;
    }
    return (vec2){reach, height};
}

/* The signed distance of a meridian point from the profile, and the profile's outward normal there. */
static inline double profile_distance(const surface *s, vec2 m, vec2 *normal) {
    if (s->kind == SURFACE_SPHERE || s->kind == SURFACE_TORUS) {
        vec2 offset = {s->kind == SURFACE_TORUS ? m.x - s->radius : m.x, m.y};
        double length = norm2(offset);
        *normal = length > 0 ? scale2(offset, 1 / length) : (vec2){1, 0};
        return length - (s->kind == SURFACE_TORUS ? s->minor : s->radius);
    }
    *normal = s->kind == SURFACE_CONE       ? (vec2){s->lean.x, -s->lean.y}
              : s->kind == SURFACE_CYLINDER ? (vec2){1, 0}
                                            : (vec2){0, 1};
    return dot2(*normal, (vec2){m.x - s->radius, m.y});
}

/* Positive on the side that surface_normal points to: away from the axis, the centre or the tube. */
static inline double surface_distance(const surface *s, vec3 p) {
    if (s->kind == SURFACE_PLANE) {
        return dot(sub(p, s->origin), s->axis);
    }
    if (s->kind == SURFACE_SPHERE) {
        return distance(p, s->origin) - s->radius;
    }
    vec2 normal;
    return profile_distance(s, meridian_of(s, p, NULL), &normal);
}

static inline vec3 surface_normal(const surface *s, vec3 p) {
    if (s->kind == SURFACE_PLANE) {
        return s->axis;
    }
    vec3 radial;
    vec2 normal;
    profile_distance(s, meridian_of(s, p, &radial), &normal);
    return along(scale(radial, normal.x), s->axis, normal.y);
}

static inline bool is_ruled(const surface *s) {
    return s->kind == SURFACE_CYLINDER || s->kind == SURFACE_CONE;
}
static inline bool is_curved(const surface *s) {
    return s->kind != SURFACE_PLANE && s->kind != SURFACE_FREE;
}
static inline double cone_radius_at(const surface *s, double height) {
    return s->kind == SURFACE_CONE ? s->radius + height * s->lean.y / s->lean.x : s->radius;
}
static inline double surface_height(const surface *s, vec3 p) {
    return dot(sub(p, s->origin), s->axis);
}

double surface_worst_distance(const surface *s, const vec3 *points, uint32_t count);
/* A map that does not keep angles gives SURFACE_FREE. */
surface surface_mapped(const surface *s, const affine *map);

#endif
