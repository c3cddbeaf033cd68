/* Evaluates curves, finds points on them, and trims them between vertices. */
#include "read/brep/curve.h"

#include "base/order.h"

/* Fractions of a curve's size. */
#define SAME_POINT 1e-7  /* a vertex this near to an end is at it */
#define CLOSING_GAP 1e-4 /* a curve whose ends are this near is closed */

#define MOST_BOW 0.3    /* of a sampled piece from its chord, as a fraction of that */
#define DIFFERENCE 1e-4 /* of a piece: the step over which a tangent is taken */
#define NO_ANGLE 1e-9   /* radians; an arc of less between two vertices is a whole turn */
enum { LEAST_SAMPLES = 16, SAMPLES_PER_SPAN = 2, NEWTON_STEPS = 6, ROUGH_SAMPLES = 7 };

curve curve_line(vec3 from, vec3 to) {
    return (curve){.kind = CURVE_LINE, .end = 1, .frame = {.x = sub(to, from), .origin = from}};
}

curve curve_arc_about(vec3 from, vec3 origin, vec3 axis, double start, double end) {
    vec3 radial = reject(sub(from, origin), axis);
    return (curve){.kind = CURVE_ELLIPSE,
                   .start = start,
                   .end = end,
                   .frame = {radial, cross(axis, radial), axis, sub(from, radial)}};
}

curve curve_of_spline(nurbs spline) {
    vec2 range = nurbs_range(&spline.u);
    return (curve){.kind = CURVE_NURBS, .start = range.x, .end = range.y, .frame = IDENTITY, .spline = spline};
}

curve curve_mapped(curve c, const affine *map) {
    c.frame = compose(map, &c.frame);
    return c;
}

curve curve_reversed(curve c) {
    double start = c.start;
    c.start = c.end;
    c.end = start;
    return c;
}

void curve_flatten(pool *owner, const curve *c, curve_array *out) {
    if (c->kind != CURVE_COMPOSITE) {
        PUSH(owner, *out, *c);
        return;
    }
    bool is_backward = c->end < c->start;
    for (uint32_t i = 0; i < c->part_count; i++) {
        curve part = is_backward ? curve_reversed(c->parts[c->part_count - 1 - i]) : c->parts[i];
        part = curve_mapped(part, &c->frame);
        part.lift = c->lift;
        part.surface = c->surface;
        curve_flatten(owner, &part, out);
    }
}

static double extent_of(const curve *c) {
    return fabs(c->end - c->start);
}

static vec3 composite_point(const curve *c, double t) {
    const curve *part = c->parts;
    for (; part + 1 < c->parts + c->part_count && t > extent_of(part); part++) {
        t -= extent_of(part);
    }
    return curve_point(part, part->end < part->start ? part->start - t : part->start + t);
}

static vec3 point_in_frame(const curve *c, double t) {
    switch (c->kind) {
    case CURVE_LINE:
        return (vec3){t, 0, 0};
    case CURVE_ELLIPSE:
        return (vec3){cos(t), sin(t), 0};
    case CURVE_HYPERBOLA:
        return (vec3){cosh(t), sinh(t), 0};
    case CURVE_PARABOLA:
        return (vec3){t * t, 2 * t, 0};
    case CURVE_NURBS:
        return nurbs_point(&c->spline, t, 0);
    case CURVE_COMPOSITE:
        break;
    }
    return composite_point(c, t);
}

vec3 curve_point(const curve *c, double t) {
    vec3 p = map_point(&c->frame, point_in_frame(c, t));
    return c->lift ? c->lift(c->surface, p) : p;
}

bounds curve_rough_bounds(const curve *c) {
    int steps = c->kind == CURVE_LINE && !c->lift ? 1 : ROUGH_SAMPLES;
    bounds box = EMPTY_BOUNDS;
    for (int i = 0; i <= steps; i++) {
        bounds_add(&box, curve_at_fraction(c, (double)i / steps));
    }
    return box;
}

static void add_joint(pool *owner, const curve *c, double t, real_array *out) {
    const double hair = 1e-6; /* rounding leaves knots this near to the ends */
    double fraction = (t - c->start) / (c->end - c->start);
    if (fraction > hair && fraction < 1 - hair) {
        PUSH(owner, *out, fraction);
    }
}

void curve_list_joints(pool *owner, const curve *c, real_array *out) {
    const knot_vector *k = &c->spline.u;
    for (uint32_t i = k->degree; c->kind == CURVE_NURBS && i < k->count; i++) {
        double period = k->knots[k->count] - k->knots[k->degree];
        double lowest = lesser(c->start, c->end);
        if (k->knots[i] < k->knots[i + 1]) {
            add_joint(owner, c, k->repeats ? wrapped(k->knots[i], lowest, lowest + period) : k->knots[i], out);
        }
    }
    double reached = 0;
    for (uint32_t i = 0; c->kind == CURVE_COMPOSITE && i < c->part_count; i++) {
        real_array inner = {0};
        curve_list_joints(owner, &c->parts[i], &inner);
        for (uint32_t j = 0; j < inner.count; j++) {
            add_joint(owner, c, reached + inner.at[j] * extent_of(&c->parts[i]), out);
        }
        pool_free(inner.at);
        reached += extent_of(&c->parts[i]);
        add_joint(owner, c, reached, out);
    }
}

typedef struct {
    double fraction;
    vec3 point;
} curve_sample;

/* Newton's method on the foot of the perpendicular, within one piece. */
static curve_sample nearest_between(const curve *c, vec3 p, curve_sample a, curve_sample b) {
    double nudge = DIFFERENCE * (b.fraction - a.fraction);
    curve_sample at = a;
    vec3 tangent = scale(sub(b.point, a.point), DIFFERENCE);
    for (int step = 0; step < NEWTON_STEPS && dot(tangent, tangent) > 0; step++) {
        double move = nudge * dot(sub(p, at.point), tangent) / dot(tangent, tangent);
        at.fraction = clamp(at.fraction + move, a.fraction, b.fraction);
        at.point = curve_at_fraction(c, at.fraction);
        double side = at.fraction + nudge > b.fraction ? -1 : 1;
        tangent = scale(sub(curve_at_fraction(c, at.fraction + side * nudge), at.point), side);
    }
    return at;
}

static double distance_from_chord(vec3 p, vec3 a, vec3 b) {
    vec3 run = sub(b, a);
    return distance(p, along(a, run, dot(run, run) > 0 ? clamp(dot(sub(p, a), run) / dot(run, run), 0, 1) : 0));
}

/* Every piece that may hold a nearer point is searched, since a hairpin comes close to itself. */
static double search(pool *scratch, const curve *c, vec3 p) {
    real_array joints = {0};
    PUSH(scratch, joints, 0);
    curve_list_joints(scratch, c, &joints);
    ranked *order = NEW(scratch, ranked, joints.count + 1);
    for (uint32_t i = 0; i <= joints.count; i++) {
        order[i] = (ranked){i < joints.count ? joints.at[i] : 1, i};
    }
    sort_ranked(order, joints.count);
    uint32_t each = LEAST_SAMPLES / (joints.count > 1 ? joints.count : 1) + SAMPLES_PER_SPAN;
    uint32_t count = joints.count * each + 1;
    curve_sample *samples = NEW(scratch, curve_sample, count);
    curve_sample best = {0, curve_point(c, c->start)};
    for (uint32_t i = 0; i < count; i++) {
        const ranked *span = &order[i / each];
        double fraction = i % each ? span[0].key + (span[1].key - span[0].key) * (i % each) / each : span->key;
        samples[i] = (curve_sample){fraction, curve_at_fraction(c, fraction)};
        best = distance(samples[i].point, p) < distance(best.point, p) ? samples[i] : best;
    }
    for (uint32_t i = 1; i < count; i++) {
        vec3 a = samples[i - 1].point;
        vec3 b = samples[i].point;
        if (distance_from_chord(p, a, b) - MOST_BOW * distance(a, b) < distance(best.point, p)) {
            curve_sample found = nearest_between(c, p, samples[i - 1], samples[i]);
            best = distance(found.point, p) < distance(best.point, p) ? found : best;
        }
    }
    pool_free(joints.at);
    pool_free(order);
    pool_free(samples);
    return curve_parameter(c, best.fraction);
}

double curve_locate(pool *scratch, const curve *c, vec3 p) {
    const affine *f = &c->frame;
    if (c->lift || c->kind == CURVE_NURBS || c->kind == CURVE_COMPOSITE) {
        return search(scratch, c, p);
    }
    vec3 offset = sub(p, f->origin);
    if (c->kind == CURVE_LINE) {
        return dot(f->x, f->x) > 0 ? dot(offset, f->x) / dot(f->x, f->x) : 0;
    }
    vec3 normal = cross(f->x, f->y);
    vec2 local = {dot(cross(offset, f->y), normal), dot(cross(f->x, offset), normal)};
    local = scale2(local, dot(normal, normal) > 0 ? 1 / dot(normal, normal) : 0);
    if (c->kind == CURVE_ELLIPSE) {
        double middle = curve_parameter(c, 0.5);
        return middle + signed_angle(heading(local) - middle);
    }
    return c->kind == CURVE_HYPERBOLA ? asinh(local.y) : local.y / 2;
}

static void trim_spline(pool *scratch, curve *c, vec3 from, vec3 to, bool is_loop) {
    vec3 first = curve_point(c, c->start);
    vec3 last = curve_point(c, c->end);
    double size = norm(bounds_size(curve_rough_bounds(c)));
    bool is_closed = distance(first, last) <= CLOSING_GAP * size;
    double slack = (is_closed ? CLOSING_GAP : SAME_POINT) * size;
    bool is_from_end = distance(from, first) <= slack;
    if (is_loop && (is_from_end || !is_closed)) {
        return;
    }
    double period = c->end - c->start;
    double start = is_from_end ? c->start : curve_locate(scratch, c, from);
    double end = is_loop ? start : distance(to, last) <= slack ? c->end : curve_locate(scratch, c, to);
    if (is_closed && c->kind == CURVE_NURBS && (end - start) * period <= 0) {
        c->spline.u.repeats = true;
        end += period;
    }
    if (start != end) {
        c->start = start;
        c->end = end;
    }
}

void curve_trim(pool *scratch, curve *c, vec3 from, vec3 to, bool is_loop) {
    if (c->kind == CURVE_NURBS || c->kind == CURVE_COMPOSITE) {
        trim_spline(scratch, c, from, to, is_loop);
        return;
    }
    double way = c->end < c->start ? -1 : 1;
    double start = curve_locate(scratch, c, from);
    c->end = curve_locate(scratch, c, to);
    c->start = start;
    if (c->kind == CURVE_ELLIPSE) {
        double swept = positive_angle(way * (c->end - start));
        c->end = start + way * (is_loop || swept < NO_ANGLE ? TURN : swept);
    }
}
