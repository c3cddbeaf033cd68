#include "read/brep/chart.h"

#include "base/linear.h"
#include "base/order.h"

enum { SEARCH_CELLS = 16, MOST_STARTS = 8, MOST_NEWTON_STEPS = 24 };

static vec2 swapped(vec2 uv) {
    return (vec2){uv.y, uv.x};
}

chart chart_of_surface(const affine *frame, surface s) {
    s.origin = ZERO3;
    s.axis = UNIT_Z;
    chart c = {.kind = CHART_ANALYTIC,
               .frame = *frame,
               .surface = s,
               .low = {0, -INFINITY},
               .high = {TURN, INFINITY},
               .wraps_u = true};
    if (s.kind == SURFACE_CONE) { /* v is the height */
        int apex = s.lean.y < 0;
        *(apex ? &c.high.y : &c.low.y) = -s.radius * s.lean.x / s.lean.y;
        c.has_pole[apex] = true;
    } else if (s.kind == SURFACE_SPHERE || s.kind == SURFACE_TORUS) { /* v is the angle up from the equator */
        c.wraps_v = s.kind == SURFACE_TORUS && s.radius >= s.minor;
        c.high.y = s.kind == SURFACE_SPHERE ? PI / 2 : acos(clamp(-s.radius / s.minor, -1, 1));
        c.low.y = -c.high.y;
        c.has_pole[0] = c.has_pole[1] = !c.wraps_v;
    }
    return c;
}

static vec3 analytic_point(const surface *s, vec2 uv) {
    vec2 m = {cone_radius_at(s, uv.y), uv.y};
    if (s->kind == SURFACE_SPHERE) {
        m = polar(s->radius, uv.y);
    }
    if (s->kind == SURFACE_TORUS) {
        m = add2((vec2){s->radius, 0}, polar(s->minor, uv.y));
    }
    return (vec3){m.x * cos(uv.x), m.x * sin(uv.x), m.y};
}

static vec3 curve_at_fraction(const curve *c, double fraction) {
    return curve_point(c, c->start + fraction * (c->end - c->start));
}

static vec3 local_point(const chart *c, vec2 uv) {
    switch (c->kind) {
    case CHART_ANALYTIC:
        return analytic_point(&c->surface, uv);
    case CHART_NURBS:
        return nurbs_point(&c->spline, uv.x, uv.y);
    case CHART_EXTRUDED:
        return along(curve_at_fraction(&c->first, uv.x), c->shift, uv.y);
    case CHART_RULED:
        return along(scale(curve_at_fraction(&c->first, uv.x), 1 - uv.y), curve_at_fraction(&c->second, uv.x), uv.y);
    case CHART_REVOLVED:
        break;
    }
    const affine *axis = &c->second.frame;
    return add(axis->origin, rotate_about(sub(curve_point(&c->first, uv.x), axis->origin), unit(axis->x), uv.y));
}

vec3 chart_point(const chart *c, vec2 uv) {
    uv = (vec2){c->wraps_u ? wrapped(uv.x, c->low.x, c->high.x) : uv.x,
                c->wraps_v ? wrapped(uv.y, c->low.y, c->high.y) : uv.y};
    return map_point(&c->frame, local_point(c, c->is_swapped ? swapped(uv) : uv));
}

static vec2 at_fraction(const chart *c, double u, double v) {
    return (vec2){c->low.x + u * (c->high.x - c->low.x), c->low.y + v * (c->high.y - c->low.y)};
}

void chart_swap(chart *c) {
    bool wrapped_u = c->wraps_u;
    c->is_swapped = !c->is_swapped;
    c->low = swapped(c->low);
    c->high = swapped(c->high);
    c->wraps_u = c->wraps_v;
    c->wraps_v = wrapped_u;
}

/* Whether the two edges at the ends of u are one, and whether each edge at an end of v is a point. */
static void probe_edges(chart *c) {
    const double fractions[] = {0, 0.29, 0.5, 0.83, 1};
    double slack = 2e-5 * c->size;
    bool wraps = c->has_pole[0] = c->has_pole[1] = true;
    for (size_t i = 0; i < COUNT_OF(fractions); i++) {
        double t = fractions[i];
        wraps &= distance(chart_point(c, at_fraction(c, 0, t)), chart_point(c, at_fraction(c, 1, t))) <= slack;
        for (int end = 0; end < 2; end++) {
            c->has_pole[end] &=
                distance(chart_point(c, at_fraction(c, t, end)), chart_point(c, at_fraction(c, 0, end))) <= slack;
        }
    }
    c->wraps_u = wraps;
}

void chart_prepare(chart *c) {
    bounds box = EMPTY_BOUNDS;
    for (int i = 0; i <= 4; i++) {
        for (int j = 0; j <= 4; j++) {
            bounds_add(&box, chart_point(c, at_fraction(c, i / 4.0, j / 4.0)));
        }
    }
    c->size = norm(bounds_size(box));
    probe_edges(c);
    chart_swap(c);
    probe_edges(c);
    bool suits = c->has_pole[0] || c->has_pole[1] || (c->wraps_u && !c->wraps_v);
    if (!suits) {
        chart_swap(c);
        probe_edges(c);
    }
}

static vec2 within(const chart *c, vec2 uv) {
    return (vec2){c->wraps_u ? uv.x : clamp(uv.x, c->low.x, c->high.x),
                  c->wraps_v ? uv.y : clamp(uv.y, c->low.y, c->high.y)};
}

/* Gauss-Newton with differences for derivatives. Returns the distance that is left. */
static double descend(const chart *c, vec3 p, vec2 *uv) {
    vec2 range = sub2(c->high, c->low);
    vec3 at = chart_point(c, *uv);
    for (int step = 0; step < MOST_NEWTON_STEPS && distance(at, p) > 1e-10 * c->size; step++) {
        vec2 nudge = {(uv->x > c->low.x + range.x / 2 ? -1e-6 : 1e-6) * range.x,
                      (uv->y > c->low.y + range.y / 2 ? -1e-6 : 1e-6) * range.y};
        vec3 du = sub(chart_point(c, (vec2){uv->x + nudge.x, uv->y}), at);
        vec3 dv = sub(chart_point(c, (vec2){uv->x, uv->y + nudge.y}), at);
        least_squares problem = {.size = 2};
        for (int k = 0; k < 3; k++) {
            least_squares_add(&problem, (double[]){component(du, k), component(dv, k)}, component(sub(p, at), k));
        }
        double x[2];
        least_squares_solve(&problem, 0, x);
        vec2 move = {clamp(x[0] * nudge.x, -range.x / 8, range.x / 8),
                     clamp(x[1] * nudge.y, -range.y / 8, range.y / 8)};
        vec2 next = within(c, add2(*uv, move));
        vec3 reached = chart_point(c, next);
        if (!(distance(reached, p) < distance(at, p))) {
            break;
        }
        *uv = next;
        at = reached;
    }
    return distance(at, p);
}

static vec2 cell_middle(const chart *c, uint32_t cell) {
    uint32_t column = cell / SEARCH_CELLS;
    return at_fraction(c, (column + 0.5) / SEARCH_CELLS, (cell % SEARCH_CELLS + 0.5) / SEARCH_CELLS);
}

/* The nearest sample may be on another turn of a coiled surface, such as a thread, so several are tried. */
static vec2 search(const chart *c, vec3 p, const vec2 *near) {
    double slack = 1e-4 * c->size;
    vec2 best = near ? *near : c->low;
    double left = near ? descend(c, p, &best) : INFINITY;
    if (left <= slack) {
        return best;
    }
    ranked samples[SEARCH_CELLS * SEARCH_CELLS];
    for (uint32_t i = 0; i < COUNT_OF(samples); i++) {
        samples[i] = (ranked){distance(chart_point(c, cell_middle(c, i)), p), i};
    }
    sort_ranked(samples, COUNT_OF(samples));
    for (uint32_t i = 0; i < MOST_STARTS && left > slack; i++) {
        vec2 uv = cell_middle(c, samples[i * SEARCH_CELLS / 2].index);
        double reached = descend(c, p, &uv);
        best = reached < left ? uv : best;
        left = lesser(left, reached);
    }
    return best;
}

vec2 chart_parameters(const chart *c, vec3 p, const vec2 *near) {
    if (c->kind != CHART_ANALYTIC) {
        return search(c, p, near);
    }
    affine inverse = invert(&c->frame);
    vec3 local = map_point(&inverse, p);
    double reach = norm2(flatten(local)) - (c->surface.kind == SURFACE_TORUS ? c->surface.radius : 0);
    vec2 uv = {positive_angle(heading(flatten(local))), is_ruled(&c->surface) ? local.z : atan2(local.z, reach)};
    return c->is_swapped ? swapped(uv) : uv;
}

surface chart_surface(const chart *c) {
    return c->kind == CHART_ANALYTIC ? surface_mapped(&c->surface, &c->frame) : (surface){.kind = SURFACE_FREE};
}
