/* A loop that goes round its surface is a ring. A face has two rings or none, where a pole or the surface's own end
   counts as one. They are joined into one outline by cuts, which pass through any holes that are in the way. */
#include "read/brep/unfold.h"

#define AT_POLE 5e-4            /* of a loop's size: a point this near to a pole has no direction from it */
#define LEAST_POLE_RUN 1e-4     /* of a turn: a loop that leaves a pole where it came has gone all the way round */
#define OFF_THE_CUT 1.37e-5     /* cells: a landmark is moved by this, since it may lie on a cut or a pole */
#define CHORD_BOW 0.05          /* cells: a landmark this near to a loop may be across its chords */
#define MOST_STEPS 4096.0       /* along one cut or pole */
#define HAIR 1e-9               /* so that rounding cannot put a point just past an end */
#define GOLDEN_SECTION 0.618034 /* spreads the places that are tried evenly */
enum { MOST_TURNS = 1000, RING_PLACES = 16 };

typedef struct {
    flat_points points; /* their places run on without a jump */
    int turns_x, turns_y;
    bool passes_pole[2];
} ring;

typedef struct {
    pool *pool;
    const surface_grid *grid;
    mesh *mesh;
    vec2 period; /* 0 in a direction that does not wrap */
    ARRAY(ring) rings;
    bool is_completed; /* by a ring that the face did not have */
} unfolder;

static int pole_at(const surface_grid *g, vec3 p, double slack) {
    for (int end = 0; end < 2; end++) {
        if (g->y.has_pole[end] && distance(p, g->y.pole[end]) <= slack) {
            return end;
        }
    }
    return -1;
}

static double pole_slack(const surface_grid *g, const mesh *m, const flat_point *points, uint32_t count) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < count && (g->y.has_pole[0] || g->y.has_pole[1]); i++) {
        bounds_add(&box, m->points.at[points[i].point]);
    }
    return AT_POLE * norm(bounds_size(box));
}

double unfold_locate(surface_grid *g, const mesh *m, flat_loops *loops, pool *owner, vec3_array *feet) {
    double worst = 0;
    for (uint32_t loop = 0, first = 0; loop < loops->ends.count; first = loops->ends.at[loop++]) {
        double slack = pole_slack(g, m, loops->points.at + first, loops->ends.at[loop] - first);
        const vec2 *near = NULL;
        for (flat_point *it = loops->points.at + first; it < loops->points.at + loops->ends.at[loop]; it++) {
            vec3 p = m->points.at[it->point];
            int pole = pole_at(g, p, slack);
            double miss = 0;
            vec3 foot = p;
            it->is_pole = pole >= 0;
            it->place = pole >= 0 ? (vec2){0, pole ? g->y.high : g->y.low} : grid_locate(g, p, near, &miss, &foot);
            near = it->is_pole ? NULL : &it->place;
            worst = isfinite(miss + it->place.x + it->place.y) ? greater(worst, miss) : INFINITY;
            if (g->surface.kind != PARAMETRIC_ANALYTIC && !it->is_pole) {
                PUSH(owner, *feet, foot);
            }
        }
    }
    return worst;
}

/* ---- Tracing ---- */

static double nearest_copy(double t, double near, double period) {
    return period > 0 ? t - period * round((t - near) / period) : t;
}

static vec2 unwrapped(const unfolder *u, vec2 place, vec2 near) {
    return (vec2){nearest_copy(place.x, near.x, u->period.x), nearest_copy(place.y, near.y, u->period.y)};
}

/* A pole is a whole side of the grid, along which the loop runs to where it leaves: backward at the high end.
   Returns that x. The points at the pole are usually one. */
static double cross_pole(const unfolder *u, ring *r, const flat_points *at_pole, double leaving) {
    bool is_high = at_pole->at[0].place.y == u->grid->y.high;
    double from = LAST(r->points).place.x;
    double way = is_high ? -1 : 1;
    leaving = nearest_copy(leaving, from + way * (0.5 + LEAST_POLE_RUN) * u->period.x, u->period.x);
    uint32_t steps = at_pole->count + (uint32_t)lesser(MOST_STEPS, fabs(leaving - from));
    for (uint32_t i = 0; i <= steps; i++) {
        flat_point p = at_pole->at[(uint64_t)i * at_pole->count / (steps + 1)];
        p.place.x = from + (leaving - from) * i / steps;
        PUSH(u->pool, r->points, p);
    }
    r->passes_pole[is_high] = true;
    return leaving;
}

static int whole_turns(double drift, double period) {
    return period > 0 ? (int)clamp(round(drift / period), -MOST_TURNS, MOST_TURNS) : 0;
}

static ring trace_ring(const unfolder *u, const flat_point *points, uint32_t count, bool is_backward) {
    ring r = {0};
    flat_points at_pole = {0};
    uint32_t first = 0;
    while (first + 1 < count && points[first].is_pole) {
        first++;
    }
    RESERVE(u->pool, r.points, count + 1);
    for (uint32_t i = 0; i <= count; i++) {
        flat_point p = points[(is_backward ? first + count - i : first + i) % count];
        if (p.is_pole && i % count) {
            PUSH(u->pool, at_pole, p);
            continue;
        }
        if (at_pole.count) {
            p.place.x = cross_pole(u, &r, &at_pole, p.place.x);
        } else if (i) {
            p.place = unwrapped(u, p.place, LAST(r.points).place);
        }
        at_pole.count = 0;
        PUSH(u->pool, r.points, p);
    }
    vec2 drift = sub2(r.points.at[--r.points.count].place, r.points.at[0].place);
    r.turns_x = whole_turns(drift.x, u->period.x);
    r.turns_y = whole_turns(drift.y, u->period.y);
    return r;
}

/* Point i, going on round the ring for up to two turns. */
static flat_point ring_point(const unfolder *u, const ring *r, uint32_t i) {
    flat_point p = r->points.at[i < r->points.count ? i : i - r->points.count];
    p.place.x += i < r->points.count ? 0 : r->turns_x * u->period.x;
    return p;
}

/* The area that a loop encloses anticlockwise; of a ring, less that between it and y = 0. */
static double signed_area(const unfolder *u, const ring *r) {
    double base = r->turns_x ? 0 : r->points.at[0].place.y;
    double area = 0;
    for (uint32_t i = 0; i < r->points.count; i++) {
        vec2 a = r->points.at[i].place;
        vec2 b = ring_point(u, r, i + 1).place;
        area += (a.x - b.x) * ((a.y + b.y) / 2 - base);
    }
    return area;
}

static double mean_height(const unfolder *u, const ring *r) {
    return -signed_area(u, r) / (r->turns_x * u->period.x);
}

static void reverse_ring(ring *r) {
    for (uint32_t i = 0, k = r->points.count - 1; i < k; i++, k--) {
        flat_point p = r->points.at[i];
        r->points.at[i] = r->points.at[k];
        r->points.at[k] = p;
    }
    r->turns_x = -r->turns_x;
}

static void shift_ring(ring *r, vec2 by) {
    for (uint32_t i = 0; i < r->points.count; i++) {
        r->points.at[i].place = add2(r->points.at[i].place, by);
    }
}

static bounds range_of(const ring *r) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < r->points.count; i++) {
        bounds_add(&box, (vec3){r->points.at[i].place.x, r->points.at[i].place.y, 0});
    }
    return box;
}

static bool encloses(const ring *outline, vec2 p) {
    bool is_inside = false;
    vec2 a = LAST(outline->points).place;
    for (uint32_t i = 0; i < outline->points.count; i++) {
        vec2 b = outline->points.at[i].place;
        is_inside ^= (a.y > p.y) != (b.y > p.y) && (cross2(sub2(b, a), sub2(p, a)) > 0) == (b.y > a.y);
        a = b;
    }
    return is_inside;
}

/* Moves a place by whole periods to where the outline encloses it. False when there is no such copy. */
static bool move_inside(const unfolder *u, const ring *outline, bounds range, vec2 *place) {
    vec2 first = unwrapped(u, *place, add2(flatten(range.low), scale2(u->period, 0.5)));
    int columns = whole_turns(range.high.x - first.x, u->period.x);
    int rows = whole_turns(range.high.y - first.y, u->period.y);
    *place = unwrapped(u, *place, flatten(bounds_center(range)));
    for (int row = 0; row <= rows; row++) {
        for (int column = 0; column <= columns; column++) {
            vec2 copy = add2(first, (vec2){column * u->period.x, row * u->period.y});
            if (encloses(outline, copy)) {
                *place = copy;
                return true;
            }
        }
    }
    return false;
}

/* ---- Cutting ---- */

static flat_point new_point(const unfolder *u, vec2 place) {
    PUSH(u->mesh->pool, u->mesh->points, grid_point(u->grid, place));
    return (flat_point){place, u->mesh->points.count - 1, false};
}

typedef struct {
    uint32_t ring, index;
    vec2 offset; /* from where the cut starts */
} cut_end;

/* Where a line straight up from `from` first meets one of the other rings: the two ends of that side. */
static bool find_side_above(const unfolder *u, const ring *own, vec2 from, cut_end ends[2]) {
    double least = INFINITY;
    for (uint32_t r = 0; r < u->rings.count; r++) {
        const ring *it = &u->rings.at[r];
        for (uint32_t i = 0; it != own && i < it->points.count; i++) {
            vec2 a = sub2(it->points.at[i].place, from);
            vec2 run = sub2(ring_point(u, it, i + 1).place, it->points.at[i].place);
            a.x = nearest_copy(a.x, -run.x / 2, u->period.x);
            double height = a.y - a.x * run.y / run.x;
            if (fabs(a.x + run.x / 2) <= fabs(run.x) * (0.5 + HAIR) && height > 0 && height < least) {
                least = height;
                ends[0] = (cut_end){r, i, a};
                ends[1] = (cut_end){r, (i + 1) % it->points.count, add2(a, run)};
            }
        }
    }
    return isfinite(least);
}

/* A point of another ring that can be seen from the top of this one: Eberly, "Triangulation by ear clipping" (2002).
   Rings that touch there need no cut. */
static bool find_cut(const unfolder *u, const ring *own, flat_point top, cut_end *best) {
    cut_end ends[2] = {{0}};
    bool is_found = find_side_above(u, own, top.place, ends);
    vec2 a = ends[0].offset;
    vec2 run = sub2(ends[1].offset, a);
    *best = ends[a.y <= 0 || (ends[1].offset.y > 0 && fabs(ends[1].offset.x) < fabs(a.x))];
    for (uint32_t r = 0; r < u->rings.count; r++) {
        const ring *it = &u->rings.at[r];
        for (uint32_t i = 0; it != own && i < it->points.count; i++) {
            vec2 v = sub2(it->points.at[i].place, top.place);
            v.x = nearest_copy(v.x, 0, u->period.x);
            if (it->points.at[i].point == top.point && fabs(v.y) < 1) {
                *best = (cut_end){r, i, v};
                return true;
            }
            bool is_below_side = cross2(run, sub2(v, a)) * run.x < 0;
            if (v.y > 0 && v.x * best->offset.x > 0 && is_below_side &&
                fabs(v.x) * best->offset.y < fabs(best->offset.x) * v.y) {
                *best = (cut_end){r, i, v};
            }
        }
    }
    return is_found;
}

static uint32_t highest_point(const flat_points *points, uint32_t first, uint32_t end) {
    uint32_t top = first;
    for (uint32_t i = first; i < end; i++) {
        top = points->at[i].place.y > points->at[top].place.y ? i : top;
    }
    return top;
}

/* Goes round `lower` from its point `top`, up the cut, round the other ring, and down again. That one is left
   empty. Returns its highest point. */
static uint32_t splice(const unfolder *u, ring *lower, uint32_t top, cut_end cut) {
    ring *other = &u->rings.at[cut.ring];
    flat_points joined = {0};
    RESERVE(u->pool, joined, lower->points.count + other->points.count + 2);
    for (uint32_t i = 0; i <= lower->points.count; i++) {
        PUSH(u->pool, joined, ring_point(u, lower, top + i));
    }
    vec2 foot = LAST(joined).place;
    uint32_t first_of_cut = joined.count;
    uint32_t steps = u->grid->y.is_straight ? 1 : (uint32_t)clamp(round(cut.offset.y), 1, MOST_STEPS);
    for (uint32_t i = 1; i < steps; i++) {
        PUSH(u->pool, joined, new_point(u, add2(foot, scale2(cut.offset, (double)i / steps))));
    }
    uint32_t first_of_other = joined.count;
    double shift = foot.x + cut.offset.x - other->points.at[cut.index].place.x;
    shift_ring(other, (vec2){u->period.x * round(shift / u->period.x), 0});
    for (uint32_t i = 0; i <= other->points.count; i++) {
        PUSH(u->pool, joined, ring_point(u, other, cut.index + i));
    }
    uint32_t next_top = highest_point(&joined, first_of_other, joined.count);
    for (uint32_t i = first_of_other; i-- > first_of_cut;) {
        flat_point p = joined.at[i];
        p.place.x += other->turns_x * u->period.x;
        PUSH(u->pool, joined, p);
    }
    pool_free(lower->points.at);
    *lower = (ring){.points = joined, .turns_x = lower->turns_x + other->turns_x};
    other->points.count = 0;
    return next_top;
}

/* ---- Completing ---- */

static void add_ring_at(unfolder *u, double y, int pole) {
    ring r = {.turns_x = 1};
    uint32_t tip = u->mesh->points.count;
    if (pole >= 0) {
        PUSH(u->mesh->pool, u->mesh->points, u->grid->y.pole[pole]);
    }
    for (uint32_t i = 0; i < u->period.x; i++) {
        PUSH(u->pool, r.points, pole >= 0 ? (flat_point){{i, y}, tip, true} : new_point(u, (vec2){i, y}));
    }
    PUSH(u->pool, u->rings, r);
    u->is_completed = true;
}

static bool add_end_ring(unfolder *u, bool is_high) {
    const grid_axis *y = &u->grid->y;
    bool has_end = isfinite(is_high ? y->high : y->low) && !y->wraps;
    if (has_end) {
        add_ring_at(u, is_high ? y->high : y->low, y->has_pole[is_high] ? is_high : -1);
    }
    return has_end;
}

/* A whole torus is cut along a ring that misses its holes. */
static void add_ring_twice(unfolder *u) {
    double y = 0;
    bool is_clear = false;
    for (int attempt = 0; attempt < RING_PLACES && !is_clear; attempt++) {
        y = floor(u->period.y * fmod(attempt * GOLDEN_SECTION, 1));
        is_clear = true;
        for (uint32_t i = 0; i < u->rings.count; i++) {
            bounds range = range_of(&u->rings.at[i]);
            double middle = bounds_center(range).y;
            is_clear &= fabs(nearest_copy(y, middle, u->period.y) - middle) > bounds_size(range).y / 2 + CHORD_BOW;
        }
    }
    add_ring_at(u, y, -1);
    ring copy = LAST(u->rings);
    copy.points.at = pool_copy(u->pool, copy.points.at, copy.points.count, sizeof *copy.points.at);
    copy.points.capacity = copy.points.count;
    PUSH(u->pool, u->rings, copy);
}

/* Adds rings until there are two, and returns their indices. */
static bool complete_rings(unfolder *u, uint32_t pair[2], uint32_t count) {
    const grid_axis *y = &u->grid->y;
    for (uint32_t k = count; k < 2; k++) {
        pair[k] = u->rings.count + k - count;
    }
    if (count == 1) {
        const ring *only = &u->rings.at[pair[0]];
        bool is_high = y->has_pole[0] == y->has_pole[1] ? only->turns_x > 0 : y->has_pole[1];
        return !only->passes_pole[is_high] && add_end_ring(u, is_high);
    }
    if (count == 0 && y->wraps) {
        add_ring_twice(u);
        return true;
    }
    return count == 2 || (add_end_ring(u, false) && add_end_ring(u, true));
}

/* Returns the outline of the band between two rings, or NULL. */
static ring *cut_band(unfolder *u, const uint32_t pair[2]) {
    ring *first = &u->rings.at[pair[0]];
    ring *second = &u->rings.at[pair[1]];
    bool is_first_lower = u->period.y > 0 ? first->turns_x > 0 : mean_height(u, first) < mean_height(u, second);
    ring *lower = is_first_lower ? first : second;
    ring *upper = is_first_lower ? second : first;
    double base = mean_height(u, lower);
    for (ring *r = u->rings.at; r < u->rings.at + u->rings.count; r++) {
        double height = r->turns_x ? mean_height(u, r) : bounds_center(range_of(r)).y;
        if (r != lower) {
            shift_ring(r, (vec2){0, nearest_copy(height, base + u->period.y * (0.5 + HAIR), u->period.y) - height});
        }
        if (r->turns_x ? (r == lower) != (r->turns_x > 0) : signed_area(u, r) > 0) {
            reverse_ring(r);
        }
    }
    for (uint32_t top = highest_point(&lower->points, 0, lower->points.count); upper->points.count;) {
        cut_end cut;
        if (!find_cut(u, lower, lower->points.at[top], &cut)) {
            return NULL;
        }
        top = splice(u, lower, top, cut);
    }
    return lower;
}

/* The largest loop, unless that runs the wrong way on a closed surface: then it is a hole too. */
static ring *find_outer(const unfolder *u, bool has_outer) {
    const grid_axis *y = &u->grid->y;
    ring *largest = NULL;
    double area = 0;
    for (ring *r = u->rings.at; r < u->rings.at + u->rings.count; r++) {
        double own = signed_area(u, r);
        largest = !largest || fabs(own) > fabs(area) ? r : largest;
        area = largest == r ? own : area;
    }
    bool is_closed = u->period.x > 0 && (y->wraps || (y->has_pole[0] && y->has_pole[1]));
    if (!largest || (is_closed && !has_outer && area < 0)) {
        return NULL;
    }
    for (ring *r = u->rings.at; r < u->rings.at + u->rings.count; r++) {
        if (r == largest ? area < 0 : signed_area(u, r) > 0) {
            reverse_ring(r);
        }
    }
    return largest;
}

/* Returns the outline, or NULL. The other rings that have points are its holes. */
static ring *find_outline(unfolder *u, bool has_outer) {
    uint32_t pair[2] = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < u->rings.count; i++) {
        const ring *r = &u->rings.at[i];
        if (r->turns_y || r->turns_x * r->turns_x > 1 || (r->turns_x && count == 2)) {
            return NULL;
        }
        if (r->turns_x) {
            pair[count++] = i;
        }
    }
    ring *outer = count ? NULL : find_outer(u, has_outer);
    return outer || u->period.x == 0 || !complete_rings(u, pair, count) ? outer : cut_band(u, pair);
}

static void append_loop(pool *owner, const ring *r, flat_loops *out) {
    RESERVE(owner, out->points, (size_t)out->points.count + r->points.count);
    for (uint32_t i = 0; i < r->points.count; i++) {
        out->points.at[out->points.count++] = r->points.at[i];
    }
    PUSH(owner, out->ends, out->points.count);
}

static flat_loops gather_loops(const unfolder *u, const ring *outline) {
    flat_loops out = {0};
    bounds range = range_of(outline);
    append_loop(u->pool, outline, &out);
    for (ring *hole = u->rings.at; hole < u->rings.at + u->rings.count; hole++) {
        if (hole == outline || hole->points.count == 0) {
            continue;
        }
        if (u->period.x > 0 || u->period.y > 0) {
            vec2 from = hole->points.at[hole->points.count / 3].place;
            vec2 to = from;
            move_inside(u, outline, range, &to);
            shift_ring(hole, sub2(to, from));
        }
        append_loop(u->pool, hole, &out);
    }
    return out;
}

static unfolder trace_rings(const surface_grid *g, mesh *m, const flat_loops *loops, bool is_backward) {
    unfolder u = {.pool = g->pool, .grid = g, .mesh = m, .period = {grid_period(&g->x), grid_period(&g->y)}};
    RESERVE(u.pool, u.rings, loops->ends.count + 2);
    for (uint32_t i = 0, first = 0; i < loops->ends.count; first = loops->ends.at[i++]) {
        ring r = trace_ring(&u, loops->points.at + first, loops->ends.at[i] - first, is_backward);
        PUSH(u.pool, u.rings, r);
    }
    return u;
}

/* On a torus it may be y that the rings go round. */
static void make_x_go_round(surface_grid *g, mesh *m, flat_loops *loops) {
    unfolder u = trace_rings(g, m, loops, false);
    bool goes_round_y = false;
    for (uint32_t i = 0; i < u.rings.count; i++) {
        goes_round_y |= u.rings.at[i].turns_y != 0;
    }
    for (uint32_t i = 0; i < loops->points.count && goes_round_y; i++) {
        vec2 *place = &loops->points.at[i].place;
        *place = (vec2){place->y, place->x};
    }
    if (goes_round_y) {
        grid_swap(g);
    }
}

static bool is_near_loops(const unfolder *u, const flat_loops *loops, vec2 place) {
    bool is_near = false;
    for (uint32_t loop = 0, i = 0; loop < loops->ends.count; loop++) {
        for (const flat_point *a = &loops->points.at[loops->ends.at[loop] - 1]; i < loops->ends.at[loop];
             a = &loops->points.at[i++]) {
            vec2 run = sub2(unwrapped(u, loops->points.at[i].place, a->place), a->place);
            vec2 offset = sub2(unwrapped(u, place, a->place), a->place);
            double fraction = dot2(run, run) > 0 ? clamp(dot2(offset, run) / dot2(run, run), 0, 1) : 0;
            is_near |=
                !a->is_pole && !loops->points.at[i].is_pole && norm2(sub2(offset, scale2(run, fraction))) < CHORD_BOW;
        }
    }
    return is_near;
}

/* A face whose landmark is hard by its loops is a sliver, and so the smaller of the two. */
static bool agrees_with_landmark(const unfolder *u, surface_grid *g, const flat_loops *loops, const ring *outline,
                                 const landmark *mark) {
    double miss = 0;
    vec3 foot;
    vec2 place = grid_locate(g, mark->point, NULL, &miss, &foot);
    if (mark->kind == LANDMARK_INSIDE && is_near_loops(u, loops, place)) {
        return signed_area(u, outline) < g->x.high * g->y.high / 2;
    }
    place.x += OFF_THE_CUT;
    place.y = g->y.wraps ? place.y + OFF_THE_CUT : clamp(place.y, g->y.low + OFF_THE_CUT, g->y.high - OFF_THE_CUT);
    return move_inside(u, outline, range_of(outline), &place) == (mark->kind == LANDMARK_INSIDE);
}

bool unfold_face(surface_grid *g, mesh *m, const brep_face *face, flat_loops *loops, flat_loops *out) {
    if (g->y.wraps) {
        make_x_go_round(g, m, loops);
    }
    bool has_two_sides = g->x.wraps && (g->y.wraps || (g->y.has_pole[0] && g->y.has_pole[1]));
    bool has_landmark = has_two_sides && face->landmark.kind != LANDMARK_NONE && loops->ends.count;
    /* Writers differ on the normal of a torus that crosses its axis. A sphere's poles are not the file's. */
    bool crosses_axis = parametric_is(&g->surface, SURFACE_TORUS) && !g->y.wraps;
    bool has_outer = (face->has_outer || crosses_axis) && !has_landmark && !parametric_is(&g->surface, SURFACE_SPHERE);
    *out = (flat_loops){0};
    for (int attempt = 0; attempt < 2; attempt++) { /* with the loops running as they should, and the other way */
        unfolder u = trace_rings(g, m, loops, (face->is_reversed != g->is_swapped) != attempt);
        const ring *outline = find_outline(&u, has_outer);
        bool is_meant = outline && (has_landmark ? agrees_with_landmark(&u, g, loops, outline, &face->landmark)
                                                 : !(has_outer && has_two_sides && u.is_completed));
        if (is_meant || (outline && !out->ends.count)) {
            *out = gather_loops(&u, outline);
        }
        if (is_meant) {
            break;
        }
    }
    return out->ends.count > 0;
}
