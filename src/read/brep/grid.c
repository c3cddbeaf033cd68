/* Lays a grid over a surface, finds its seams and poles, and finds the places of points on it. */
#include "read/brep/grid.h"

#include "base/order.h"

#define SEAM_GAP 1e-3          /* of an isocurve's size: it is closed when its ends are this near */
#define POLE_SIZE 2e-5         /* of a surface's size: a side this small is a point */
#define NEAR_ENOUGH 1e-5       /* of that size: a point this near needs no wider search */
#define SETTLED 1e-5           /* cells; a Newton step this short is the last */
#define DIFFERENCE 1e-5        /* cells; the step over which derivatives are taken */
#define LONGEST_STEP 4.0       /* cells */
#define DAMPING 1e-14          /* keeps the step finite at a pole, where one derivative vanishes */
#define GOLDEN_ANGLE 2.39996   /* radians; spreads the axes that are tried evenly */
#define LEAST_ANGULAR_CELLS 12 /* from pole to pole of a slender lemon, whose radius changes faster than its angle */
enum {
    MOST_NEWTON_STEPS = 24,
    MOST_STARTS = 12,
    LEAST_SEEDS = 4,
    MOST_SEEDS = 4096,
    SPHERE_AXES = 24,
    SHEET_PROBES = 8
};

static double parameter_at(const grid_axis *a, double place) {
    if (!a->fractions) {
        return a->first + place * a->per_cell;
    }
    double turns = a->wraps ? floor(place / a->high) : 0;
    place -= turns * a->high;
    uint32_t cell = (uint32_t)clamp(place, 0, a->high - 1);
    double fraction = a->fractions[cell] + (place - cell) * (a->fractions[cell + 1] - a->fractions[cell]);
    return a->first + (turns + fraction) * a->high * a->per_cell;
}

static double within_range(const grid_axis *a, double t) {
    if (!a->wraps || !a->fractions) {
        return t;
    }
    double range = a->high * a->per_cell;
    return t - range * floor((t - a->first) / range);
}

static vec3 point_at(const surface_grid *g, double x, double y) {
    x = within_range(&g->x, x);
    y = within_range(&g->y, y);
    return parametric_point(&g->surface, g->is_swapped ? (vec2){y, x} : (vec2){x, y});
}

vec3 grid_point(const surface_grid *g, vec2 place) {
    return point_at(g, parameter_at(&g->x, place.x), parameter_at(&g->y, place.y));
}

vec3 grid_middle(const surface_grid *g, vec2 a, vec2 b) {
    return point_at(g, (parameter_at(&g->x, a.x) + parameter_at(&g->x, b.x)) / 2,
                    (parameter_at(&g->y, a.y) + parameter_at(&g->y, b.y)) / 2);
}

void grid_swap(surface_grid *g) {
    grid_axis x = g->x;
    g->x = g->y;
    g->y = x;
    g->is_swapped = !g->is_swapped;
    g->seeds.count = 0;
}

/* ---- Finding points ---- */

static vec2 within(const surface_grid *g, vec2 place) {
    return (vec2){g->x.wraps ? place.x : clamp(place.x, 0, g->x.high),
                  g->y.wraps ? place.y : clamp(place.y, 0, g->y.high)};
}

/* Towards the foot of the perpendicular on the tangent plane, or along a side that the step would cross. */
static vec2 newton_step(const surface_grid *g, const grid_node *at, vec3 p) {
    vec2 nudge = {at->place.x > g->x.high / 2 ? -DIFFERENCE : DIFFERENCE,
                  at->place.y > g->y.high / 2 ? -DIFFERENCE : DIFFERENCE};
    vec3 dx = scale(sub(grid_point(g, (vec2){at->place.x + nudge.x, at->place.y}), at->point), 1 / nudge.x);
    vec3 dy = scale(sub(grid_point(g, (vec2){at->place.x, at->place.y + nudge.y}), at->point), 1 / nudge.y);
    vec3 miss = sub(p, at->point);
    double damping = DAMPING * (dot(dx, dx) + dot(dy, dy)) + 1 / square(LARGEST_COORDINATE);
    double xx = dot(dx, dx) + damping;
    double yy = dot(dy, dy) + damping;
    double xy = dot(dx, dy);
    vec2 move = {dot(dx, miss) * yy - dot(dy, miss) * xy, dot(dy, miss) * xx - dot(dx, miss) * xy};
    move = scale2(move, 1 / (xx * yy - xy * xy));
    vec2 wanted = add2(at->place, move);
    vec2 allowed = within(g, wanted);
    if (allowed.x != wanted.x) {
        move.x = allowed.x - at->place.x;
        move.y = (dot(dy, miss) - xy * move.x) / yy;
    } else if (allowed.y != wanted.y) {
        move.y = allowed.y - at->place.y;
        move.x = (dot(dx, miss) - xy * move.y) / xx;
    }
    return scale2(move, lesser(1, LONGEST_STEP / norm2(move)));
}

/* Gauss-Newton, with a step that fails halved. */
static grid_node descend(const surface_grid *g, grid_node at, vec3 p) {
    vec2 move = newton_step(g, &at, p);
    for (int step = 0; step < MOST_NEWTON_STEPS && norm2(move) > square(SETTLED); step++) {
        grid_node next = {.place = within(g, add2(at.place, move))};
        next.point = grid_point(g, next.place);
        bool is_nearer = distance(next.point, p) < distance(at.point, p);
        at = is_nearer ? next : at;
        if (norm2(move) < SETTLED || distance(at.point, p) < square(SETTLED) * g->size) {
            break;
        }
        move = is_nearer ? newton_step(g, &at, p) : scale2(move, 0.5);
    }
    return at;
}

static void sow_seeds(surface_grid *g) {
    vec2 counts = {greater(LEAST_SEEDS, g->x.high / 2), greater(LEAST_SEEDS, g->y.high / 2)};
    counts = scale2(counts, lesser(1, sqrt(MOST_SEEDS / (counts.x * counts.y))));
    uint32_t columns = (uint32_t)ceil(counts.x);
    uint32_t rows = (uint32_t)ceil(counts.y);
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < columns; column++) {
            vec2 place = {(column + 0.5) / columns * g->x.high, (row + 0.5) / rows * g->y.high};
            PUSH(g->pool, g->seeds, (grid_node){place, grid_point(g, place)});
        }
    }
}

/* The nearest seed may be on another turn of a coiled surface, such as a thread, so several are tried. */
static grid_node search(surface_grid *g, vec3 p, const vec2 *near) {
    grid_node best = {near ? *near : (vec2){0, 0}, {INFINITY, 0, 0}};
    if (near) {
        best = descend(g, (grid_node){*near, grid_point(g, *near)}, p);
    }
    if (distance(best.point, p) <= g->slack) {
        return best;
    }
    if (g->seeds.count == 0) {
        sow_seeds(g);
    }
    ranked *order = NEW(g->pool, ranked, g->seeds.count);
    for (uint32_t i = 0; i < g->seeds.count; i++) {
        order[i] = (ranked){distance(g->seeds.at[i].point, p), i};
    }
    sort_ranked(order, g->seeds.count);
    for (uint32_t i = 0; i < MOST_STARTS && i * (i + 1) / 2 < g->seeds.count; i++) {
        grid_node found = descend(g, g->seeds.at[order[i * (i + 1) / 2].index], p);
        best = distance(found.point, p) < distance(best.point, p) - NEAR_ENOUGH * g->size / 2 ? found : best;
        if (distance(best.point, p) <= g->slack) {
            break;
        }
    }
    pool_free(order);
    g->slack = greater(g->slack, 2 * distance(best.point, p)); /* this face's edges are that loose */
    return best;
}

static vec2 analytic_parameters(const surface *s, vec3 local, double *miss) {
    if (s->kind == SURFACE_PLANE) {
        *miss = fabs(local.z);
        return flatten(local);
    }
    vec2 meridian = {norm2(flatten(local)), local.z};
    vec2 normal;
    *miss = fabs(profile_distance(s, meridian, &normal));
    return (vec2){heading(flatten(local)), is_ruled(s) ? local.z : heading(normal)};
}

vec2 grid_locate(surface_grid *g, vec3 p, const vec2 *near, double *miss, vec3 *foot) {
    if (g->surface.kind != PARAMETRIC_ANALYTIC) {
        grid_node found = search(g, p, near);
        *miss = distance(found.point, p);
        *foot = found.point;
        return found.place;
    }
    vec2 uv = analytic_parameters(&g->surface.analytic, map_point(&g->inverse, p), miss);
    *miss *= norm(g->surface.frame.z);
    uv = g->is_swapped ? (vec2){uv.y, uv.x} : uv;
    return (vec2){(uv.x - g->x.first) / g->x.per_cell, (uv.y - g->y.first) / g->y.per_cell};
}

/* ---- Laying the grid ---- */

/* Any axis suits a sphere, so it gets the one whose poles are farthest from the boundary. */
static void turn_poles_away(parametric *s, const vec3 *points, uint32_t count) {
    affine inverse = invert(&s->frame);
    vec3 best = UNIT_Z;
    double least = INFINITY;
    for (int i = 0; i < SPHERE_AXES; i++) {
        double z = 1 - (double)i / SPHERE_AXES;
        vec2 around = polar(sqrt(1 - z * z), GOLDEN_ANGLE * i);
        vec3 axis = {around.x, around.y, z};
        double nearest = 0;
        for (uint32_t k = 0; k < count && nearest < least; k++) {
            nearest = greater(nearest, fabs(dot(axis, map_point(&inverse, points[k]))));
        }
        best = nearest < least ? axis : best;
        least = lesser(least, nearest);
    }
    affine turned = frame_about(ZERO3, best);
    s->frame = compose(&s->frame, &turned);
}

/* A cone goes on beyond its apex, and a torus that crosses its axis has an inner sheet. Where they meet, a point
   tells nothing. */
static void choose_sheet(parametric *s, const vec3 *points, uint32_t count) {
    surface other = s->analytic;
    other.radius = -other.radius;
    other.lean.y = -other.lean.y;
    affine inverse = invert(&s->frame);
    double gain = 0;
    for (uint32_t i = 0; i < count; i += count / SHEET_PROBES + 1) {
        vec3 local = map_point(&inverse, points[i]);
        gain += fabs(surface_distance(&s->analytic, local)) - fabs(surface_distance(&other, local));
    }
    *s = gain > POLE_SIZE * other.minor ? parametric_analytic(&s->frame, other) : *s;
}

static grid_axis angular_axis(double low, double high) {
    double cells = greater(LEAST_ANGULAR_CELLS, ceil((high - low) / PIECE_TURN));
    return (grid_axis){.high = cells, .first = low, .per_cell = (high - low) / cells};
}

static void lay_analytic(surface_grid *g, const vec3 *points, uint32_t count) {
    parametric *s = &g->surface;
    const surface *own = &s->analytic;
    if (own->kind == SURFACE_SPHERE) {
        turn_poles_away(s, points, count);
    } else if (own->kind == SURFACE_CONE || (own->kind == SURFACE_TORUS && fabs(own->radius) < own->minor)) {
        choose_sheet(s, points, count);
    }
    g->inverse = invert(&s->frame);
    g->x = g->y = (grid_axis){.low = s->low.y, .high = s->high.y, .per_cell = 1, .is_straight = true};
    if (own->kind == SURFACE_PLANE) {
        return;
    }
    g->x = angular_axis(0, TURN);
    g->x.wraps = true;
    if (!is_ruled(own)) {
        g->y = angular_axis(s->low.y, s->high.y);
        g->y.wraps = own->kind == SURFACE_TORUS && own->radius > own->minor * (1 + POLE_SIZE);
        g->size = 2 * (fabs(own->radius) + own->minor) * norm(s->frame.x);
    }
    for (int end = 0; end < 2; end++) {
        double v = end ? s->high.y : s->low.y;
        g->y.has_pole[end] = isfinite(v) && !g->y.wraps;
        g->y.pole[end] = g->y.has_pole[end] ? parametric_point(s, (vec2){0, v}) : ZERO3;
    }
}

static void bound_extrusion(parametric *s, const vec3 *points, uint32_t count) {
    affine inverse = invert(&s->frame);
    vec3 per_shift = scale(s->direction, 1 / dot(s->direction, s->direction));
    bounds profile = curve_rough_bounds(s->profile);
    double margin = norm(bounds_size(profile)) * norm(per_shift);
    s->low.y = INFINITY;
    s->high.y = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        double v = dot(sub(map_point(&inverse, points[i]), bounds_center(profile)), per_shift);
        s->low.y = lesser(s->low.y, v - margin);
        s->high.y = greater(s->high.y, v + margin);
    }
}

/* The line is askew to the axis, and no two of its points are at one height. */
static void bound_revolved_line(pool *owner, parametric *s, const vec3 *points, uint32_t count) {
    affine inverse = invert(&s->frame);
    curve *line = pool_copy(owner, s->profile, 1, sizeof *line);
    line->start = INFINITY;
    line->end = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        double t = dot(sub(map_point(&inverse, points[i]), line->frame.origin), s->direction) /
                   dot(line->frame.x, s->direction);
        line->start = lesser(line->start, t);
        line->end = greater(line->end, t);
    }
    s->profile = line;
    s->low.x = line->start;
    s->high.x = line->end;
}

/* Divides one direction, and notes in `across` which of its outermost curves are points. */
static void lay_direction(surface_grid *g, bool along_u, grid_axis *a, grid_axis *across) {
    const parametric *s = &g->surface;
    curve curves[MOST_DIVIDED_TOGETHER];
    double sizes[MOST_DIVIDED_TOGETHER] = {0};
    uint32_t count = parametric_isocurves(g->pool, s, along_u, curves);
    double largest = 0;
    double widest_gap = 0;
    for (uint32_t i = 0; i < count; i++) {
        sizes[i] = norm(bounds_size(curve_rough_bounds(&curves[i])));
        largest = greater(largest, sizes[i]);
        widest_gap = greater(widest_gap, distance(curve_at_fraction(&curves[i], 0), curve_at_fraction(&curves[i], 1)));
    }
    real_array fractions = {0};
    divide_curves(g->pool, &(division){.curves = curves, .count = count}, &fractions);
    a->high = fractions.count - 1;
    a->first = along_u ? s->low.x : s->low.y;
    a->per_cell = ((along_u ? s->high.x : s->high.y) - a->first) / a->high;
    a->fractions = fractions.at;
    a->wraps = widest_gap <= SEAM_GAP * largest && a->high > 2;
    for (uint32_t end = 0; end < 2; end++) {
        across->has_pole[end] = sizes[end ? count - 1 : 0] <= POLE_SIZE * largest;
        across->pole[end] = curve_at_fraction(&curves[end ? count - 1 : 0], 0);
    }
    g->size = greater(g->size, largest);
}

surface_grid grid_create(pool *owner, const parametric *s, const vec3 *points, uint32_t count) {
    surface_grid g = {.pool = owner, .surface = *s};
    if (s->kind == PARAMETRIC_ANALYTIC) {
        lay_analytic(&g, points, count);
        return g;
    }
    if (s->is_endless && count && s->kind == PARAMETRIC_EXTRUDED) {
        bound_extrusion(&g.surface, points, count);
    } else if (s->is_endless && count) {
        bound_revolved_line(owner, &g.surface, points, count);
    }
    lay_direction(&g, true, &g.x, &g.y);
    lay_direction(&g, false, &g.y, &g.x);
    g.slack = NEAR_ENOUGH * g.size;
    bool ends_in_pole = g.y.has_pole[0] || g.y.has_pole[1];
    if (!ends_in_pole && (g.x.has_pole[0] || g.x.has_pole[1] || (g.y.wraps && !g.x.wraps))) {
        grid_swap(&g);
    }
    return g;
}
