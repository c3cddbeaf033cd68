/* A swept line or circle, and a flat control net, as a plane, cylinder, cone, sphere or torus. */
#include "read/brep/simplify.h"

/* Fractions of the size of a profile or a net. Between the two, rounding and intent cannot be told apart. */
#define EXACT 1e-7
#define DISTINCT 1e-2

static bool simplify_spline(const nurbs *n, parametric *out) {
    uint32_t count = nurbs_point_count(n);
    vec3 normal = ZERO3;
    for (uint32_t i = 0; i + n->u.count + 1 < count; i++) {
        const vec3 *p = &n->points[i];
        if ((i + 1) % n->u.count) {
            normal = add(normal, cross(sub(p[n->u.count + 1], p[0]), sub(p[n->u.count], p[1])));
        }
    }
    surface plane = {.kind = SURFACE_PLANE, .origin = n->points[0], .axis = unit(normal)};
    double size = norm(bounds_size(bounds_of(n->points, count)));
    *out = parametric_plane(plane.origin, plane.axis);
    return norm(normal) > square(EXACT * size) && surface_worst_distance(&plane, n->points, count) <= EXACT * size;
}

static bool simplify_extrusion(const parametric *s, parametric *out) {
    const affine *own = &s->profile->frame;
    if (s->profile->kind == CURVE_LINE) {
        *out = parametric_plane(own->origin, cross(own->x, s->direction));
        return norm(cross(own->x, s->direction)) > 0;
    }
    double radius = norm(own->x);
    affine frame = {scale(own->x, 1 / radius), scale(own->y, 1 / radius), unit(s->direction), own->origin};
    frame.z = scale(frame.z, determinant(&frame) < 0 ? -1 : 1);
    if (s->profile->kind != CURVE_ELLIPSE || !keeps_angles(&frame, EXACT)) {
        return false;
    }
    frame = frame_from(frame.origin, frame.z, frame.x);
    *out = parametric_cone(&frame, radius, 0);
    return true;
}

static bool simplify_revolved_line(const parametric *s, parametric *out) {
    const surface axis = {.origin = s->origin, .axis = s->direction};
    vec3 ends[2] = {curve_point(s->profile, s->low.x), curve_point(s->profile, s->high.x)};
    vec3 radials[2];
    vec2 a = meridian_of(&axis, ends[0], &radials[0]);
    vec2 b = meridian_of(&axis, ends[1], &radials[1]);
    double size = distance(ends[0], ends[1]) + greater(a.x, b.x);
    affine frame = frame_from(along(s->origin, s->direction, a.y), s->direction, radials[b.x > a.x]);
    vec3 first = point_in(&frame, ends[0]);
    vec3 run = sub(point_in(&frame, ends[1]), first);
    if (fabs(run.z) <= EXACT * size) {
        *out = parametric_plane(frame.origin, frame.z);
        return true;
    }
    bool is_parallel = fabs(run.x) <= EXACT * size;
    *out = parametric_cone(&frame, first.x, is_parallel ? 0 : atan(run.x / run.z));
    return fabs(first.y) + fabs(run.y) <= EXACT * size &&
           (is_parallel || s->is_endless || lesser(fabs(run.x), fabs(run.z)) >= DISTINCT * norm(run));
}

static bool simplify_revolved_arc(const parametric *s, parametric *out) {
    const affine *own = &s->profile->frame;
    double radius = norm(own->x);
    vec3 normal = unit(cross(own->x, own->y));
    vec3 radial = reject(sub(own->origin, s->origin), s->direction);
    bool is_circle = fabs(norm(own->y) - radius) + fabs(dot(own->x, own->y)) / radius <= EXACT * radius;
    bool holds_axis = fabs(dot(normal, s->direction)) + fabs(dot(normal, radial)) / (radius + norm(radial)) <= EXACT;
    bool is_sphere = norm(radial) <= EXACT * radius;
    bool is_beyond_axis = fabs(s->high.x - s->low.x) < PI && /* as the profile of a lemon is */
                          dot(sub(curve_at_fraction(s->profile, 0.5), s->origin), radial) < 0;
    double major = is_beyond_axis ? -norm(radial) : norm(radial);
    affine frame = frame_about(sub(own->origin, radial), s->direction);
    *out = parametric_analytic(&frame, is_sphere ? (surface){.kind = SURFACE_SPHERE, .radius = radius}
                                                 : (surface){.kind = SURFACE_TORUS, .radius = major, .minor = radius});
    return is_circle && holds_axis && (is_sphere || norm(radial) >= DISTINCT * radius);
}

static bool simplify_in_frame(const parametric *s, parametric *out) {
    if (s->kind == PARAMETRIC_REVOLVED) {
        return s->profile->kind == CURVE_LINE ? simplify_revolved_line(s, out)
                                              : s->profile->kind == CURVE_ELLIPSE && simplify_revolved_arc(s, out);
    }
    return s->kind == PARAMETRIC_NURBS ? simplify_spline(&s->spline, out)
                                       : s->kind == PARAMETRIC_EXTRUDED && simplify_extrusion(s, out);
}

/* Compares the normals somewhere inside, away from any seam or pole. */
static bool faces_other_way(const parametric *s, const parametric *simple) {
    const double inside = 0.43;
    const double nudge = 1e-3;
    vec2 range = sub2(s->high, s->low);
    vec2 uv = add2(s->low, scale2(range, inside));
    vec3 p = parametric_point(s, uv);
    vec3 normal = cross(sub(parametric_point(s, (vec2){uv.x + nudge * range.x, uv.y}), p),
                        sub(parametric_point(s, (vec2){uv.x, uv.y + nudge * range.y}), p));
    affine inverse = invert(&simple->frame);
    return dot(map_vector(&inverse, normal), surface_normal(&simple->analytic, map_point(&inverse, p))) < 0;
}

parametric simplify_surface(const parametric *s, bool *is_flipped) {
    parametric simple;
    *is_flipped = false;
    if (!simplify_in_frame(s, &simple)) {
        return *s;
    }
    parametric unplaced = *s;
    unplaced.frame = IDENTITY;
    *is_flipped = faces_other_way(&unplaced, &simple);
    simple.frame = compose(&s->frame, &simple.frame);
    return simple;
}
