/* First guesses. Circles and spheres are algebraic fits (Kasa, 1976). A cylinder's normals lie on a great
   circle and a cone's on a small one. A torus's all meet its axis: Pottmann and Randrup, "Rotational and
   helical surface approximation for reverse engineering" (1998). */
#include "recognize/segment/fit.h"

#include "base/linear.h"

/* Times the tolerance. From a mesh's facets, the estimate of a true cylinder, cone or sphere is nearly always closer.
 */
#define WORTH_REFINING 100

surface fit_estimate_sphere(const vec3 *points, uint32_t count) {
    least_squares problem = {.size = 4};
    for (uint32_t i = 0; i < fitted_count(count); i++) {
        vec3 p = sub(points[fitted_index(i, count)], points[0]);
        least_squares_add(&problem, (double[]){1, 2 * p.x, 2 * p.y, 2 * p.z}, dot(p, p));
    }
    double x[4];
    least_squares_solve(&problem, 0, x);
    vec3 center = {x[1], x[2], x[3]};
    return (surface){.kind = SURFACE_SPHERE,
                     .origin = add(points[0], center),
                     .axis = UNIT_Z,
                     .radius = sqrt(greater(0, x[0] + dot(center, center)))};
}

surface fit_estimate_torus(vec3 origin, vec3 axis, const vec3 *points, uint32_t count) {
    surface s = {.kind = SURFACE_TORUS, .origin = origin, .axis = axis};
    vec2 first = meridian_of(&s, points[0], NULL);
    least_squares problem = {.size = 3};
    for (uint32_t i = 0; i < fitted_count(count); i++) {
        vec2 m = sub2(meridian_of(&s, points[fitted_index(i, count)], NULL), first);
        least_squares_add(&problem, (double[]){1, 2 * m.x, 2 * m.y}, dot2(m, m));
    }
    double x[3];
    least_squares_solve(&problem, 0, x);
    s.radius = first.x + x[1];
    s.origin = along(origin, axis, first.y + x[2]);
    s.minor = sqrt(greater(0, x[0] + square(x[1]) + square(x[2])));
    return s;
}

static vec3 ruled_axis(const sample *data, bool is_cone) {
    vec3 mean = ZERO3;
    double weight = 0;
    for (uint32_t i = 0; i < data->facets.count && is_cone; i++) {
        mean = along(mean, data->facets.at[i].normal, data->facets.at[i].area);
        weight += data->facets.at[i].area;
    }
    mean = weight > 0 ? scale(mean, 1 / weight) : mean;
    matrix3 spread = {{{0}}};
    for (uint32_t i = 0; i < data->facets.count; i++) {
        vec3 n = sub(data->facets.at[i].normal, mean);
        matrix3_add_outer(&spread, n, scale(n, data->facets.at[i].area));
    }
    return eigen_frame(spread, NULL).z;
}

/* The straight profile through the points of a cone whose axis is known. */
static void estimate_lean(surface *s, const vec3 *points, uint32_t count) {
    vec2 mean = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        mean = add2(mean, scale2(meridian_of(s, points[i], NULL), 1.0 / count));
    }
    vec2 doubled = {0, 0}; /* the direction of most spread, at twice its angle from the axis */
    for (uint32_t i = 0; i < count; i++) {
        vec2 m = sub2(meridian_of(s, points[i], NULL), mean);
        doubled = add2(doubled, (vec2){m.y * m.y - m.x * m.x, 2 * m.x * m.y});
    }
    s->lean = polar(1, heading(doubled) / 2);
    s->radius = mean.x;
    s->origin = along(s->origin, s->axis, mean.y);
}

surface fit_estimate_ruled(surface_kind kind, vec3 axis, const sample *data) {
    vec3 room[MOST_FITTED];
    const vec3 *points = fitted_points(data->points.at, data->points.count, axis, room);
    uint32_t count = fitted_count(data->points.count);
    affine frame = frame_about(mean_of(points, count), axis);
    least_squares problem = {.size = kind == SURFACE_CONE ? 5 : 3};
    for (uint32_t i = 0; i < count; i++) {
        vec3 p = point_in(&frame, points[i]);
        least_squares_add(&problem, (double[]){1, 2 * p.x, 2 * p.y, p.z, p.z * p.z}, p.x * p.x + p.y * p.y);
    }
    double x[5];
    least_squares_solve(&problem, kind == SURFACE_CONE ? 1e-9 : 0, x);
    surface s = {.kind = kind, .origin = map_flat(&frame, (vec2){x[1], x[2]}), .axis = frame.z, .lean = {1, 0}};
    s.radius = sqrt(greater(0, x[0] + square(x[1]) + square(x[2])));
    if (kind == SURFACE_CONE) {
        estimate_lean(&s, points, count);
    }
    return s;
}

static affine as_affine(const matrix3 *m) {
    return (affine){{m->at[0][0], m->at[1][0], m->at[2][0]},
                    {m->at[0][1], m->at[1][1], m->at[2][1]},
                    {m->at[0][2], m->at[1][2], m->at[2][2]},
                    ZERO3};
}

/* In Pluecker coordinates a normal (n, m) meets the axis (a, b) when a.m + b.n = 0. The best b is linear in a. */
static surface estimate_revolved(const sample *data) {
    vec3 middle = mean_of(data->points.at, data->points.count);
    matrix3 normals = {{{0}}};
    matrix3 mixed = {{{0}}};
    matrix3 moments = {{{0}}};
    for (uint32_t i = 0; i < data->facets.count; i++) {
        const facet *f = &data->facets.at[i];
        vec3 moment = cross(sub(f->center, middle), f->normal);
        matrix3_add_outer(&normals, scale(f->normal, f->area), f->normal);
        matrix3_add_outer(&mixed, scale(f->normal, f->area), moment);
        matrix3_add_outer(&moments, scale(moment, f->area), moment);
    }
    affine inverse = as_affine(&normals);
    inverse = invert(&inverse);
    affine coupling = as_affine(&mixed);
    affine best_moment = compose(&inverse, &coupling);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            moments.at[i][j] -= dot(frame_axis(&coupling, i), frame_axis(&best_moment, j));
        }
    }
    vec3 axis = eigen_frame(moments, NULL).z;
    return fit_estimate_torus(sub(middle, cross(axis, map_vector(&best_moment, axis))), axis, data->points.at,
                              data->points.count);
}

double fit_surface(surface_kind kind, const sample *data, double tolerance, surface *out) {
    const vec3_array *points = &data->points;
    if (points->count < 3) {
        return INFINITY;
    }
    if (kind == SURFACE_PLANE) {
        affine frame = principal_frame(points->at, points->count);
        *out = (surface){.kind = kind, .origin = frame.origin, .axis = frame.z};
        return surface_worst_distance(out, points->at, points->count);
    }
    *out = kind == SURFACE_SPHERE  ? fit_estimate_sphere(points->at, points->count)
           : kind == SURFACE_TORUS ? estimate_revolved(data)
                                   : fit_estimate_ruled(kind, ruled_axis(data, kind == SURFACE_CONE), data);
    double reach = data->has_true_normals && kind != SURFACE_TORUS ? WORTH_REFINING * tolerance : INFINITY;
    return fit_refine_if_within(out, points->at, points->count, tolerance, reach);
}
