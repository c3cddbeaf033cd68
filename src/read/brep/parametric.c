/* Makes and evaluates surfaces. */
#include "read/brep/parametric.h"

#define NO_TAPER 1e-12       /* radians */
#define MATRIX_ROUNDING 2e-6 /* a matrix written with six digits stretches by this much */

parametric parametric_analytic(const affine *frame, surface s) {
    s.origin = ZERO3;
    s.axis = UNIT_Z;
    parametric made = {
        .kind = PARAMETRIC_ANALYTIC, .frame = *frame, .low = {0, -INFINITY}, .high = {TURN, INFINITY}, .analytic = s};
    if (s.kind == SURFACE_CONE) { /* it ends at its apex */
        *(s.lean.y < 0 ? &made.high.y : &made.low.y) = -s.radius * s.lean.x / s.lean.y;
    } else if (s.kind == SURFACE_SPHERE || s.kind == SURFACE_TORUS) { /* a torus ends where it crosses its axis */
        made.high.y = s.kind == SURFACE_SPHERE ? PI / 2 : acos(clamp(-s.radius / s.minor, -1, 1));
        made.low.y = -made.high.y;
    }
    return made;
}

parametric parametric_plane(vec3 origin, vec3 normal) {
    affine frame = frame_about(origin, normal);
    return parametric_analytic(&frame, (surface){.kind = SURFACE_PLANE});
}

parametric parametric_cone(const affine *frame, double radius, double half_angle) {
    bool tapers = fabs(half_angle) > NO_TAPER;
    return parametric_analytic(frame, (surface){.kind = tapers ? SURFACE_CONE : SURFACE_CYLINDER,
                                                .radius = radius,
                                                .lean = polar(1, tapers ? half_angle : 0)});
}

parametric parametric_of_spline(nurbs spline) {
    vec2 u = nurbs_range(&spline.u);
    vec2 v = nurbs_range(&spline.v);
    return (parametric){
        .kind = PARAMETRIC_NURBS, .frame = IDENTITY, .low = {u.x, v.x}, .high = {u.y, v.y}, .spline = spline};
}

parametric parametric_revolved(const curve *profile, vec3 origin, vec3 axis, double from, double to) {
    return (parametric){.kind = PARAMETRIC_REVOLVED,
                        .frame = IDENTITY,
                        .low = {profile->start, from},
                        .high = {profile->end, to},
                        .profile = profile,
                        .origin = origin,
                        .direction = unit(axis)};
}

parametric parametric_extruded(const curve *profile, vec3 shift) {
    return (parametric){
        .kind = PARAMETRIC_EXTRUDED, .frame = IDENTITY, .high = {1, 1}, .profile = profile, .direction = shift};
}

parametric parametric_ruled(const curve *first, const curve *second) {
    return (parametric){
        .kind = PARAMETRIC_RULED, .frame = IDENTITY, .high = {1, 1}, .profile = first, .second_rail = second};
}

static vec3 analytic_point(const surface *s, vec2 uv) {
    if (s->kind == SURFACE_PLANE) {
        return (vec3){uv.x, uv.y, 0};
    }
    vec2 m = s->kind == SURFACE_SPHERE  ? polar(s->radius, uv.y)
             : s->kind == SURFACE_TORUS ? add2((vec2){s->radius, 0}, polar(s->minor, uv.y))
                                        : (vec2){cone_radius_at(s, uv.y), uv.y};
    return (vec3){m.x * cos(uv.x), m.x * sin(uv.x), m.y};
}

static vec3 point_in_frame(const parametric *s, vec2 uv) {
    switch (s->kind) {
    case PARAMETRIC_ANALYTIC:
        return analytic_point(&s->analytic, uv);
    case PARAMETRIC_NURBS:
        return nurbs_point(&s->spline, uv.x, uv.y);
    case PARAMETRIC_EXTRUDED:
        return along(curve_at_fraction(s->profile, uv.x), s->direction, uv.y);
    case PARAMETRIC_RULED:
        return along(scale(curve_at_fraction(s->profile, uv.x), 1 - uv.y), curve_at_fraction(s->second_rail, uv.x),
                     uv.y);
    case PARAMETRIC_REVOLVED:
        break;
    }
    return add(s->origin, rotate_about(sub(curve_point(s->profile, uv.x), s->origin), s->direction, uv.y));
}

vec3 parametric_point(const parametric *s, vec2 uv) {
    return map_point(&s->frame, point_in_frame(s, uv));
}

static vec3 lift(const void *on, vec3 uv) {
    return parametric_point(on, flatten(uv));
}

curve parametric_lift(const parametric *s, curve in_parameters) {
    in_parameters.lift = lift;
    in_parameters.surface = s;
    return in_parameters;
}

affine parametric_turn(vec3 origin, vec3 axis, double angle) {
    return (affine){rotate_about(UNIT_X, axis, angle), rotate_about(UNIT_Y, axis, angle),
                    rotate_about(UNIT_Z, axis, angle), sub(origin, rotate_about(origin, axis, angle))};
}

static curve isocurve(pool *owner, const parametric *s, bool along_u, double at) {
    if (s->kind == PARAMETRIC_NURBS) {
        curve c = curve_of_spline(nurbs_isocurve(owner, &s->spline, along_u, at));
        c.start = along_u ? s->low.x : s->low.y;
        c.end = along_u ? s->high.x : s->high.y;
        return c;
    }
    if (!along_u) {
        return s->kind == PARAMETRIC_REVOLVED
                   ? curve_arc_about(curve_point(s->profile, at), s->origin, s->direction, s->low.y, s->high.y)
                   : curve_line(point_in_frame(s, (vec2){at, s->low.y}), point_in_frame(s, (vec2){at, s->high.y}));
    }
    if (s->kind == PARAMETRIC_RULED) {
        return at == 0 ? *s->profile : *s->second_rail;
    }
    affine motion = s->kind == PARAMETRIC_REVOLVED ? parametric_turn(s->origin, s->direction, at)
                                                   : (affine){UNIT_X, UNIT_Y, UNIT_Z, scale(s->direction, at)};
    return curve_mapped(*s->profile, &motion);
}

uint32_t parametric_isocurves(pool *owner, const parametric *s, bool along_u, curve out[MOST_DIVIDED_TOGETHER]) {
    bool is_straight_across = s->kind == PARAMETRIC_NURBS ? (along_u ? s->spline.v.count : s->spline.u.count) == 2
                                                          : along_u && s->kind != PARAMETRIC_REVOLVED;
    uint32_t count = is_straight_across ? 2 : MOST_DIVIDED_TOGETHER;
    vec2 across = along_u ? (vec2){s->low.y, s->high.y} : (vec2){s->low.x, s->high.x};
    for (uint32_t i = 0; i < count; i++) {
        double at = i + 1 == count ? across.y : across.x + (across.y - across.x) * i / (count - 1);
        out[i] = curve_mapped(isocurve(owner, s, along_u, at), &s->frame);
    }
    return count;
}

surface parametric_stated(const parametric *s) {
    if (parametric_is(s, SURFACE_PLANE)) { /* which no map bends */
        return (surface){.kind = SURFACE_PLANE, .origin = s->frame.origin, .axis = unit(cross(s->frame.x, s->frame.y))};
    }
    if (s->kind != PARAMETRIC_ANALYTIC || !keeps_angles(&s->frame, MATRIX_ROUNDING)) {
        return (surface){.kind = SURFACE_FREE};
    }
    double factor = norm(s->frame.x);
    affine square_frame = frame_about(s->frame.origin, s->frame.z);
    affine stretch = scaling(fabs(factor - 1) <= MATRIX_ROUNDING ? (vec3){1, 1, 1} : (vec3){factor, factor, factor});
    square_frame = compose(&square_frame, &stretch);
    return surface_mapped(&s->analytic, &square_frame);
}
