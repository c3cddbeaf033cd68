#include "read/brep/unfold.h"

enum { MOST_CELLS = 96, MOST_IN_ALL = 64 * 64 };

typedef struct {
    flat_loop points;
    int turns_u, turns_v;
} ring;

typedef struct {
    pool *pool;
    const chart *chart;
    vec2 period;
    double sense; /* 1 when the face lies to the left of its loops */
    ARRAY(ring) rings;
} unfolder;

/* Enough for the sharpest bend on any of three lines across the area. */
static double cells_across(const chart *c, vec2 corner, vec2 run, vec2 beside) {
    const int samples = 48;
    double most = 0;
    for (int line = 0; line < 3; line++) {
        vec2 from = add2(corner, scale2(beside, 0.05 + 0.45 * line));
        vec3 at = chart_point(c, from);
        vec3 direction = ZERO3;
        double turning = 0;
        for (int i = 1; i <= samples; i++) {
            vec3 next = chart_point(c, add2(from, scale2(run, (double)i / samples)));
            turning = greater(turning, i > 1 ? angle_between(direction, sub(next, at)) : 0);
            direction = sub(next, at);
            at = next;
        }
        most = greater(most, turning * samples);
    }
    /* A free-form face has no surface to correct its volume by, so it gets finer cells. */
    return clamp(ceil(most / CHORD_TURN * (c->kind == CHART_ANALYTIC ? 1 : 2)), 2, MOST_CELLS);
}

vec2 cells_between(const chart *c, vec2 low, vec2 high) {
    vec2 across = {high.x - low.x, 0};
    vec2 up = {0, high.y - low.y};
    vec2 cells = {cells_across(c, low, across, up), cells_across(c, low, up, across)};
    double shrink = lesser(1, sqrt(MOST_IN_ALL / (cells.x * cells.y)));
    return (vec2){ceil(cells.x * shrink), ceil(cells.y * shrink)};
}

/* Adds the points strictly between the loop's last and `to`. */
static void add_between(const unfolder *u, flat_loop *loop, vec2 to, int steps) {
    vec2 from = LAST(*loop).uv;
    for (int i = 1; i < steps; i++) {
        vec2 uv = add2(from, scale2(sub2(to, from), (double)i / steps));
        PUSH(u->pool, *loop, (flat_point){uv, chart_point(u->chart, uv)});
    }
}

static double nearest_to(double t, double near, double period, bool wraps) {
    return wraps ? t - period * round((t - near) / period) : t;
}

static vec2 unwrapped(const unfolder *u, vec2 uv, vec2 near) {
    return (vec2){nearest_to(uv.x, near.x, u->period.x, u->chart->wraps_u),
                  nearest_to(uv.y, near.y, u->period.y, u->chart->wraps_v)};
}

/* 0 or 1 for the pole that a point is at, or -1. */
static int pole_at(const unfolder *u, vec3 p, double slack) {
    const chart *c = u->chart;
    for (int end = 0; end < 2; end++) {
        if (c->has_pole[end] && distance(p, chart_point(c, (vec2){c->low.x, end ? c->high.y : c->low.y})) <= slack) {
            return end;
        }
    }
    return -1;
}

/* A pole is a whole edge in the parameters, along which the loop runs to where it leaves. */
static void cross_pole(const unfolder *u, flat_loop *loop, vec3 pole, int end, double leaving) {
    double v = end ? u->chart->high.y : u->chart->low.y;
    double from = LAST(*loop).uv.x;
    int steps = (int)clamp(64 * fabs(leaving - from) / u->period.x, 1, 64);
    for (int i = 0; i <= steps; i++) {
        PUSH(u->pool, *loop, (flat_point){{from + (leaving - from) * i / steps, v}, pole});
    }
}

static ring trace_ring(const unfolder *u, const vec3 *points, uint32_t count) {
    double slack = 1e-4 * norm(bounds_size(bounds_of(points, count)));
    uint32_t first = 0;
    for (uint32_t i = 0; i < count; i++) {
        first = pole_at(u, points[i], slack) < 0 && pole_at(u, points[(i + count - 1) % count], slack) >= 0 ? i : first;
    }
    ring r = {0};
    vec3 pole = ZERO3;
    int end = -1; /* of the pole that was just passed */
    for (uint32_t i = 0; i < count; i++) {
        vec3 p = points[(first + i) % count];
        if (pole_at(u, p, slack) >= 0) {
            end = pole_at(u, pole = p, slack);
            continue;
        }
        const vec2 *near = r.points.count ? &LAST(r.points).uv : NULL;
        vec2 uv = chart_parameters(u->chart, p, end < 0 ? near : NULL);
        uv = near ? unwrapped(u, uv, *near) : uv;
        if (near && end >= 0) {
            double way = end ? -u->sense : u->sense;
            uv.x += u->chart->wraps_u && way * (uv.x - near->x) < 1e-4 * u->period.x ? way * u->period.x : 0;
            cross_pole(u, &r.points, pole, end, uv.x);
        }
        end = -1;
        PUSH(u->pool, r.points, (flat_point){uv, p});
    }
    if (r.points.count && end >= 0) {
        cross_pole(u, &r.points, pole, end, r.points.at[0].uv.x);
    }
    if (r.points.count && end < 0) {
        vec2 drift = sub2(unwrapped(u, r.points.at[0].uv, LAST(r.points).uv), r.points.at[0].uv);
        r.turns_u = u->chart->wraps_u ? (int)clamp(round(drift.x / u->period.x), -9, 9) : 0;
        r.turns_v = u->chart->wraps_v ? (int)clamp(round(drift.y / u->period.y), -9, 9) : 0;
    }
    return r;
}

static bounds range_of(const flat_loop *loop) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < loop->count; i++) {
        bounds_add(&box, (vec3){loop->at[i].uv.x, loop->at[i].uv.y, 0});
    }
    return box;
}

static double area_of(const flat_loop *loop) {
    double area = 0;
    for (uint32_t i = 2; i < loop->count; i++) {
        area += cross2(sub2(loop->at[i - 1].uv, loop->at[0].uv), sub2(loop->at[i].uv, loop->at[0].uv)) / 2;
    }
    return area;
}

static void shift_loop(flat_loop *loop, vec2 by) {
    for (uint32_t i = 0; i < loop->count; i++) {
        loop->at[i].uv = add2(loop->at[i].uv, by);
    }
}

static ring ring_at(const unfolder *u, double v) {
    ring r = {.turns_u = 1};
    vec2 start = {u->chart->low.x, v};
    PUSH(u->pool, r.points, (flat_point){start, chart_point(u->chart, start)});
    add_between(u, &r.points, (vec2){u->chart->high.x, v}, 64);
    return r;
}

/* Appends one whole turn from point `first` back to it, forward in u or backward. */
static void add_turn(const unfolder *u, flat_loop *loop, const ring *r, uint32_t first, bool forward, double shift) {
    uint32_t count = r->points.count;
    bool in_order = forward == (r->turns_u > 0);
    for (uint32_t i = 0; i <= count; i++) {
        flat_point p = r->points.at[(in_order ? first + i : first + count - i) % count];
        bool has_wrapped = in_order ? first + i >= count : i > first;
        p.uv.x += shift + (has_wrapped ? (forward ? u->period.x : -u->period.x) : 0);
        PUSH(u->pool, *loop, p);
    }
}

/* Joins two rings by a seam, which the outline runs up on one side and down on the other. */
static flat_loop band_between(const unfolder *u, const ring *lower, const ring *upper, int attempt) {
    uint32_t first = (uint32_t)(fmod(attempt * 0.381966, 1) * lower->points.count);
    vec2 foot = lower->points.at[first].uv;
    uint32_t top = 0;
    double least = INFINITY;
    for (uint32_t i = 0; i < upper->points.count; i++) {
        double apart = fabs(nearest_to(upper->points.at[i].uv.x, foot.x, u->period.x, true) - foot.x);
        top = apart < least ? i : top;
        least = lesser(least, apart);
    }
    vec2 head = {nearest_to(upper->points.at[top].uv.x, foot.x, u->period.x, true), upper->points.at[top].uv.y};
    int steps = (int)cells_between(u->chart, foot, (vec2){foot.x + u->period.x, head.y}).y;
    flat_loop band = {0};
    add_turn(u, &band, lower, first, true, 0);
    add_between(u, &band, (vec2){head.x + u->period.x, head.y}, steps);
    add_turn(u, &band, upper, top, false, head.x + u->period.x - upper->points.at[top].uv.x);
    add_between(u, &band, foot, steps);
    return band;
}

/* The rings that go round, completed by the surface's own ends where there are fewer than two. */
static bool find_band(const unfolder *u, ring *round, uint32_t count, int attempt, flat_loop *out) {
    const chart *c = u->chart;
    double start = c->low.y + (c->wraps_v ? u->period.y * fmod(attempt * 0.618034, 1) : 0);
    if (count == 0) {
        round[0] = ring_at(u, start);
    }
    if (count < 2) {
        bool goes_up =
            count == 0 || (c->has_pole[0] == c->has_pole[1] ? round[0].turns_u * u->sense > 0 : c->has_pole[1]);
        double end = goes_up ? (c->wraps_v ? start + u->period.y : c->high.y) : c->low.y;
        if (!isfinite(end) || (count == 0 ? !isfinite(start) : c->wraps_v)) {
            return false;
        }
        round[1] = ring_at(u, end);
    }
    double rise = bounds_center(range_of(&round[1].points)).y - bounds_center(range_of(&round[0].points)).y;
    int lower = c->wraps_v && count == 2 ? round[0].turns_u * u->sense < 0 : rise < 0;
    if (c->wraps_v && count == 2) {
        shift_loop(&round[1 - lower].points,
                   (vec2){0, -u->period.y * floor((lower ? -rise : rise) / u->period.y - 1e-6)});
    }
    *out = band_between(u, &round[lower], &round[1 - lower], attempt);
    return true;
}

/* On a closed surface the largest loop may be a hole: then it runs the wrong way. */
static const ring *find_outer(const unfolder *u, bool has_outer) {
    const chart *c = u->chart;
    const ring *largest = NULL;
    for (uint32_t i = 0; i < u->rings.count; i++) {
        largest = !largest || fabs(area_of(&u->rings.at[i].points)) > fabs(area_of(&largest->points)) ? &u->rings.at[i]
                                                                                                      : largest;
    }
    bool is_closed = c->wraps_u && (c->wraps_v || (c->has_pole[0] && c->has_pole[1]));
    if (!largest || !is_closed || has_outer) {
        return largest;
    }
    vec3 range = bounds_size(range_of(&largest->points));
    bool spans_surface = range.x > 0.99 * u->period.x || range.y > 0.99 * u->period.y;
    return spans_surface || area_of(&largest->points) * u->sense > 0 ? largest : NULL;
}

static bool assemble(const unfolder *u, bool has_outer, int attempt, flat_loops *out) {
    ring round[2];
    uint32_t count = 0;
    for (uint32_t i = 0; i < u->rings.count; i++) {
        const ring *r = &u->rings.at[i];
        if (r->turns_v || r->turns_u * r->turns_u > 1 || (r->turns_u && count == 2)) {
            return false;
        }
        if (r->turns_u) {
            round[count++] = *r;
        }
    }
    const ring *outer = count ? NULL : find_outer(u, has_outer);
    flat_loop outline = outer ? outer->points : (flat_loop){0};
    if (!outer && !(u->chart->wraps_u && find_band(u, round, count, attempt, &outline))) {
        return false;
    }
    PUSH(u->pool, *out, outline);
    vec2 middle = flatten(bounds_center(range_of(&outline)));
    for (uint32_t i = 0; i < u->rings.count; i++) {
        ring *hole = &u->rings.at[i];
        if (hole == outer || hole->turns_u) {
            continue;
        }
        vec2 place = flatten(bounds_center(range_of(&hole->points)));
        shift_loop(&hole->points, sub2(unwrapped(u, place, middle), place));
        PUSH(u->pool, *out, hole->points);
    }
    return true;
}

static bool trace_rings(unfolder *u, const boundary *b) {
    bool goes_round_v = false;
    u->period = sub2(u->chart->high, u->chart->low);
    u->sense = b->is_reversed != u->chart->is_swapped ? -1 : 1;
    u->rings.count = 0;
    for (uint32_t i = 0, first = 0; i < b->ends.count; first = b->ends.at[i++]) {
        ring r = trace_ring(u, b->points.at + first, b->ends.at[i] - first);
        goes_round_v |= r.turns_v != 0;
        if (r.points.count >= 3) {
            PUSH(u->pool, u->rings, r);
        }
    }
    return !goes_round_v;
}

bool unfold(pool *owner, chart *c, const boundary *b, int attempt, flat_loops *out) {
    unfolder u = {.pool = owner, .chart = c};
    if (!trace_rings(&u, b)) {
        chart_swap(c);
        trace_rings(&u, b);
    }
    bool is_sphere =
        c->kind == CHART_ANALYTIC && c->surface.kind == SURFACE_SPHERE; /* whose poles are not the file's */
    return assemble(&u, b->has_outer && !is_sphere, attempt, out);
}
