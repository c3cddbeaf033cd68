#include "read/brep/curve.h"

enum { MOST_HALVINGS = 7 };

vec3 curve_point(const curve *c, double t) {
    if (c->kind == CURVE_LINE) {
        return along(c->frame.origin, c->frame.x, t);
    }
    if (c->kind == CURVE_ELLIPSE) {
        return map_flat(&c->frame, polar(1, t));
    }
    if (c->kind == CURVE_NURBS) {
        return map_point(&c->frame, nurbs_point(&c->spline, t, 0));
    }
    const curve *part = c->parts;
    for (; part + 1 < c->parts + c->part_count && t > part->end - part->start; part++) {
        t -= part->end - part->start;
    }
    return map_point(&c->frame, curve_point(part, part->start + t));
}

typedef struct {
    pool *pool;
    const curve *curve;
    const curve_lens *lens;
    vec3_array *out;
} divider;

static vec3 seen_at(const divider *d, double t) {
    vec3 p = curve_point(d->curve, t);
    return d->lens ? d->lens->apply(d->lens->user, p) : p;
}

static bool bends(vec3 a, vec3 b, vec3 c) {
    double noise = 1e-11 * (norm(a) + norm(c));
    return distance(a, b) > noise && distance(b, c) > noise && angle_between(sub(b, a), sub(c, b)) > CHORD_TURN / 2;
}

/* Appends the points after `from`. Testing at a third as well catches a curve that bends both ways. */
static void divide_span(const divider *d, double from, double to, int halvings) {
    vec3 first = seen_at(d, from);
    vec3 last = seen_at(d, to);
    double middle = (from + to) / 2;
    bool is_closed = halvings == 0 && distance(first, last) < 1e-3 * distance(first, seen_at(d, middle));
    if (halvings < MOST_HALVINGS &&
        (is_closed || bends(first, seen_at(d, middle), last) || bends(first, seen_at(d, (2 * from + to) / 3), last))) {
        divide_span(d, from, middle, halvings + 1);
        divide_span(d, middle, to, halvings + 1);
    } else {
        PUSH(d->pool, *d->out, curve_point(d->curve, to));
    }
}

void curve_divide(pool *owner, const curve *c, const curve_lens *lens, vec3_array *out) {
    for (uint32_t i = 0; c->kind == CURVE_COMPOSITE && i < c->part_count; i++) {
        curve part = c->parts[i];
        part.frame = compose(&c->frame, &part.frame);
        curve_divide(owner, &part, lens, out);
    }
    if (c->kind == CURVE_COMPOSITE) {
        return;
    }
    divider d = {owner, c, lens, out};
    double from = c->start;
    double least = 1e-5 * (c->end - c->start); /* rounding leaves knots a hair from the ends */
    PUSH(owner, *out, curve_point(c, from));
    for (uint32_t i = 0; c->kind == CURVE_NURBS && i < c->spline.u.count; i++) {
        double knot = c->spline.u.knots[i];
        if (knot > from + least && knot < c->end - least) {
            divide_span(&d, from, knot, 0);
            from = knot;
        }
    }
    divide_span(&d, from, c->end, 0);
}
