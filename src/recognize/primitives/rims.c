/* Most round bodies in drawings are such cylinders, and segmenting one takes five times as long as this. */
#include "recognize/primitives/rims.h"

#include "recognize/segment/fit.h"

#define SAME_LEVEL 1e-3 /* of the diagonal: an axis that is guessed from one triangle is no better */
#define EVEN_SIDES 1.05 /* ratio: a longer side of a rim may be a flat */
enum { LEAST_SIDES = 8 };

typedef struct {
    const body *body;
    uint8_t *level; /* for each point: 0 at the end where the first is, and 1 at the other */
    vec3 rise;      /* from end 0 to end 1, as a sum of the caps' area vectors */
    sample rims;
    uint32_t sides[2];
    double shortest, longest; /* squared, of those sides */
} rim_finder;

/* Sorts the points into two levels along a direction, which it turns to run from the first to the second. */
static bool has_two_levels(rim_finder *r, vec3 *axis) {
    const shell *s = r->body->shell;
    double slack = SAME_LEVEL * s->diagonal;
    double other = 0;
    for (uint32_t v = 0; v < s->point_count; v++) {
        double height = dot(sub(s->points[v], s->points[0]), *axis);
        r->level[v] = fabs(height) > slack;
        other = other == 0 && r->level[v] ? height : other;
        if (r->level[v] && fabs(height - other) > slack) {
            return false;
        }
    }
    *axis = other < 0 ? negate(*axis) : *axis;
    return other != 0;
}

/* Edge e of a wall's triangle is a side of a rim. The corner across from it must be straight over one of its ends. */
static bool add_side(rim_finder *r, uint32_t e, vec3 axis) {
    const shell *s = r->body->shell;
    vec3 from = edge_start(s, e);
    vec3 side = sub(edge_end(s, e), from);
    double length = dot(side, side);
    vec3 over = reject(sub(s->points[edge_apex(s->triangles, e)], from), axis);
    r->rims.points.at[r->rims.points.count++] = from;
    r->sides[r->level[edge_from(s->triangles, e)]]++;
    r->shortest = lesser(r->shortest, length);
    r->longest = greater(r->longest, length);
    return lesser(dot(over, over), dot(sub(over, side), sub(over, side))) <= square(SAME_FIT * r->body->tolerance);
}

/* A triangle with all its corners at one end is part of a cap, and must face outward. */
static bool sort_triangles(rim_finder *r, vec3 axis) {
    const shell *s = r->body->shell;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        const uint32_t *v = s->triangles[t].v;
        const uint8_t ends[3] = {r->level[v[0]], r->level[v[1]], r->level[v[2]]};
        if (ends[0] == ends[1] && ends[1] == ends[2]) {
            vec3 upward_area = scale(triangle_vector(s->points, s->triangles[t]), ends[0] ? 1 : -1);
            r->rise = add(r->rise, upward_area);
            if (dot(upward_area, axis) < 0) {
                return false;
            }
        } else if (!add_side(r, 3 * t + (ends[0] == ends[1] ? 0 : ends[1] == ends[2] ? 1 : 2), axis)) {
            return false;
        }
    }
    return r->sides[0] == r->sides[1] && r->sides[0] >= LEAST_SIDES && r->longest <= square(EVEN_SIDES) * r->shortest;
}

/* Sets the ends at their rims' mean heights, and raises the deviation to the worst point of a rim or cap. */
static void measure_ends(const rim_finder *r, const surface *wall, turned_body *out) {
    const shell *s = r->body->shell;
    double middle = surface_height(wall, mean_of(r->rims.points.at, r->rims.points.count));
    double half = 0;
    for (uint32_t i = 0; i < r->rims.points.count; i++) {
        half += fabs(surface_height(wall, r->rims.points.at[i]) - middle);
    }
    half /= r->rims.points.count;
    for (uint32_t v = 0; v < s->point_count; v++) {
        out->deviation = greater(out->deviation, fabs(fabs(surface_height(wall, s->points[v]) - middle) - half));
    }
    out->low = middle - half;
    out->high = middle + half;
}

/* The first triangle is part of a cap, or has an edge along the axis. */
static bool guess_axis(rim_finder *r, vec3 *axis) {
    const shell *s = r->body->shell;
    for (uint32_t k = 0; k < 4; k++) {
        *axis = k == 3 ? shell_normal(s, 0) : unit(edge_vector(s, k));
        if (has_two_levels(r, axis)) {
            return true;
        }
    }
    return false;
}

static bool fit_wall(rim_finder *r, vec3 axis, surface *wall, turned_body *out) {
    RESERVE(r->body->pool, r->rims.points, r->body->shell->triangle_count);
    if (!sort_triangles(r, axis)) {
        return false;
    }
    *wall = fit_estimate_ruled(SURFACE_CYLINDER, unit(r->rise), &r->rims);
    out->deviation = fit_refine(wall, r->rims.points.at, r->rims.points.count, r->body->tolerance);
    measure_ends(r, wall, out);
    bool goes_round_once = r->sides[0] * sqrt(r->shortest) <= TURN * wall->radius;
    return goes_round_once && out->deviation <= r->body->tolerance;
}

bool rims_find(const body *b, face *wall, turned_body *out) {
    const shell *s = b->shell;
    if (s->patch_of || !s->is_closed || s->genus > 0 || s->point_count < 2 * LEAST_SIDES) {
        return false;
    }
    rim_finder r = {.body = b, .level = pool_resize(b->pool, NULL, s->point_count, 1), .shortest = INFINITY};
    *out = (turned_body){.walls = {wall}, .has_rim = {true, true}};
    vec3 axis;
    bool is_found = guess_axis(&r, &axis) && fit_wall(&r, axis, &wall->surface, out);
    pool_free(r.level);
    pool_free(r.rims.points.at);
    return is_found;
}
