/* Fits a surface of a given kind: a closed-form estimate, then least squares. */
#ifndef SEGMENT_FIT_H
#define SEGMENT_FIT_H

#include "model/surface.h"

/* A flat piece of a mesh. The normal is a unit vector, or for a curved patch the mean of its normals. */
typedef struct {
    vec3 center, normal;
    double area;
} facet;

/* Points that lie on the surface, and facets that roughly follow it. */
typedef struct {
    vec3_array points;
    ARRAY(facet) facets;
    bool has_true_normals; /* the facets are whole flats of a mesh, and not means over curved patches */
} sample;

/* Each returns the distance of the worst point from the result, or infinity when there is none.
   `tolerance` only tells when a fit is hopeless. */
double fit_surface(surface_kind kind, const sample *data, double tolerance, surface *out);
double fit_refine(surface *s, const vec3 *points, uint32_t count, double tolerance);
/* Leaves the surface as it is, if a point is further from it than `reach`. */
double fit_refine_if_within(surface *s, const vec3 *points, uint32_t count, double tolerance, double reach);

/* Estimates that need no normals. */
surface fit_estimate_sphere(const vec3 *points, uint32_t count);
surface fit_estimate_ruled(surface_kind kind, vec3 axis, const sample *data);
surface fit_estimate_torus(vec3 origin, vec3 axis, const vec3 *points, uint32_t count);

/* A large set is fitted through this many of its members, spread by a stride that no grid lines up with. */
enum { MOST_FITTED = 384 };
static inline uint32_t fitted_count(uint32_t count) {
    return count < MOST_FITTED ? count : MOST_FITTED;
}
static inline uint32_t fitted_index(uint32_t i, uint32_t count) {
    return count <= MOST_FITTED ? i : (uint32_t)((uint64_t)(i * 2654435769U) * count >> 32);
}

/* Those members as an array, in `room` if need be. The ends along `axis` are kept: a cone has only one apex. */
const vec3 *fitted_points(const vec3 *points, uint32_t count, vec3 axis, vec3 room[MOST_FITTED]);

#endif
