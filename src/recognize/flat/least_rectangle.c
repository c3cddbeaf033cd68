/* The rectangle of least area has a side on the convex hull (Freeman and Shapira, 1975). The hull is Andrew's monotone
   chain (1979), and its sides are tried by rotating calipers (Toussaint, 1983). */
#include "recognize/flat/least_rectangle.h"

#include "model/outline.h"

#include <stdlib.h>

/* Arcs are divided this finely, which misses under 0.004% of their radius. */
#define ARC_STEP DEGREE
/* Areas this close are a tie, which the longer side of the hull wins: a right triangle then stands on a real side. */
#define TIED_AREA 1e-6

static int compare_points(const void *left, const void *right) {
    const vec2 *a = left;
    const vec2 *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* Anticlockwise, with the first point again at the end. Sorts the points. */
static uint32_t convex_hull(vec2 *points, uint32_t n, vec2 *hull) {
    qsort(points, n, sizeof *points, compare_points);
    uint32_t count = 0;
    for (uint32_t i = 0, least = 2; i < 2 * n - 1; i++) {
        vec2 p = points[i < n ? i : 2 * n - 2 - i];
        least = i == n ? count + 1 : least;
        while (count >= least && cross2(sub2(hull[count - 1], hull[count - 2]), sub2(p, hull[count - 2])) <= 0) {
            count--;
        }
        hull[count++] = p;
    }
    return count - 1;
}

/* Moves a caliper on to the farthest corner in a direction, and returns its reach. The caliper stops by the side's
   heading, which rises steadily, since distances can stall on corners that are a rounding error apart. */
static double advance(const vec2 *hull, const double *headings, uint32_t n, uint32_t *at, double limit, vec2 toward) {
    while (*at < 2 * n && headings[*at % n] + (*at >= n ? TURN : 0) < limit) {
        ++*at;
    }
    return dot2(hull[*at % n], toward);
}

static vec2 best_side(pool *scratch, const vec2 *hull, uint32_t n) {
    double *headings = NEW(scratch, double, n);
    for (uint32_t i = 0; i < n; i++) {
        vec2 side = sub2(hull[i + 1], hull[i]);
        headings[i] = heading(side) + (side.x <= 0 && side.y < 0 ? TURN : 0);
    }
    uint32_t calipers[3] = {0};
    double least = INFINITY;
    vec2 best = {0, 0};
    for (uint32_t i = 0; i < n; i++) {
        vec2 side = sub2(hull[i + 1], hull[i]);
        vec2 x = unit2(side);
        double ahead = advance(hull, headings, n, &calipers[0], headings[i] + PI / 2, x);
        double across = advance(hull, headings, n, &calipers[1], headings[i] + PI, left_of2(x));
        double behind = advance(hull, headings, n, &calipers[2], headings[i] + 3 * PI / 2, x);
        double area = (ahead - behind) * (across - cross2(x, hull[i]));
        bool wins_tie = area <= least * (1 + TIED_AREA) && dot2(side, side) > dot2(best, best);
        if (norm2(side) > 0 && (area < least * (1 - TIED_AREA) || wins_tie)) {
            least = lesser(least, area);
            best = side;
        }
    }
    pool_free(headings);
    return norm2(best) > 0 ? unit2(best) : (vec2){1, 0};
}

vec2 least_rectangle_axis(pool *scratch, const outline *loop) {
    vec2_array points = {0};
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        int steps = e.bulge == 0 ? 1 : (int)ceil(4 * atan(fabs(e.bulge)) / ARC_STEP);
        for (int k = 0; k < steps; k++) {
            PUSH(scratch, points, sub2(k ? edge2_point(e, (double)k / steps) : e.from, loop->at[0].point));
        }
    }
    if (points.count == 0) {
        return (vec2){1, 0};
    }
    vec2 *hull = pool_resize(scratch, NULL, 2 * (size_t)points.count, sizeof *hull);
    vec2 axis = best_side(scratch, hull, convex_hull(points.at, points.count, hull));
    pool_free(hull);
    pool_free(points.at);
    return axis;
}
