/* Each pattern is proposed from a few of the points, and then verified on all of them, in linear time. */
#include "write/report/arrangement.h"

#include <string.h>

enum { FEWEST_POINTS = 3 }; /* any two are a row, and a bolt circle too */

static vec3 member_point(const point_set *set, uint32_t i) {
    return set->points[set->members[i]];
}

vec3 arrangement_center(const point_set *set) {
    vec3 sum = ZERO3;
    for (uint32_t i = 0; i < set->count; i++) {
        sum = add(sum, sub(member_point(set, i), member_point(set, 0)));
    }
    return along(member_point(set, 0), sum, 1.0 / set->count);
}

/* Seats member i in `place`, if it stands at `ideal` and nothing else does. */
static bool take_place(const point_set *set, uint32_t *seated, uint32_t i, double place, vec3 ideal) {
    bool is_free = place >= 0 && place < set->count && seated[(uint32_t)place] == NONE;
    if (!is_free || !(norm(reject(sub(member_point(set, i), ideal), set->axis)) <= set->slack)) {
        return false;
    }
    seated[(uint32_t)place] = set->members[i];
    return true;
}

arrangement arrangement_as_circle(pool *owner, const point_set *set) {
    affine plane = frame_about(arrangement_center(set), upward(set->axis));
    double radius = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        radius += norm2(flatten(point_in(&plane, member_point(set, i)))) / set->count;
    }
    double step = TURN / set->count;
    if (set->count < FEWEST_POINTS || !(radius * step > 2 * set->slack)) {
        return (arrangement){0};
    }
    double start = heading(flatten(point_in(&plane, member_point(set, 0))));
    start -= step * floor((start + set->slack / radius) / step);
    uint32_t *seated = pool_indices(owner, set->count);
    for (uint32_t i = 0; i < set->count; i++) {
        double angle = heading(flatten(point_in(&plane, member_point(set, i))));
        double place = floor(positive_angle(angle - start + step / 2) / step);
        if (!take_place(set, seated, i, place, map_flat(&plane, polar(radius, start + place * step)))) {
            return (arrangement){0};
        }
    }
    memcpy(set->members, seated, set->count * sizeof *seated);
    return (arrangement){.kind = ARRANGEMENT_CIRCLE, .center = plane.origin, .diameter = 2 * radius};
}

static vec3 farthest_point(const point_set *set, vec3 from) {
    vec3 found = from;
    for (uint32_t i = 0; i < set->count; i++) {
        found = distance(member_point(set, i), from) > distance(found, from) ? member_point(set, i) : found;
    }
    return found;
}

/* The side of a grid that runs from a corner through its nearest neighbour. Returns how many points are on it. */
static uint32_t find_side(const point_set *set, vec3 corner, vec3 *side) {
    vec3 step = sub(farthest_point(set, corner), corner);
    for (uint32_t i = 0; i < set->count; i++) {
        vec3 way = sub(member_point(set, i), corner);
        step = norm(way) > 0 && norm(way) < norm(step) ? way : step;
    }
    uint32_t count = 0;
    *side = step;
    for (uint32_t i = 0; i < set->count; i++) {
        vec3 way = sub(member_point(set, i), corner);
        if (norm(reject(way, unit(step))) < norm(step) / 2) {
            *side = norm(way) > norm(*side) ? way : *side;
            count++;
        }
    }
    return count;
}

/* Fills in the counts and directions, with the one nearer to X first. */
static bool propose_grid(const point_set *set, arrangement *grid) {
    vec3 side = ZERO3;
    uint32_t count = find_side(set, farthest_point(set, arrangement_center(set)), &side);
    if (count < 2 || set->count % count) {
        return false;
    }
    vec3 first = upward(unit(reject(side, set->axis)));
    vec3 second = upward(cross(set->axis, first));
    bool is_swapped = count < set->count && fabs(second.x) + fabs(second.y) / 2 > fabs(first.x) + fabs(first.y) / 2;
    grid->kind = count < set->count ? ARRANGEMENT_GRID : ARRANGEMENT_ROW;
    grid->counts[is_swapped] = count;
    grid->counts[!is_swapped] = set->count / count;
    grid->directions[is_swapped] = first;
    grid->directions[!is_swapped] = second;
    return true;
}

arrangement arrangement_as_grid(pool *owner, const point_set *set) {
    arrangement grid = {0};
    if (set->count < FEWEST_POINTS || !propose_grid(set, &grid)) {
        return (arrangement){0};
    }
    affine plane = {grid.directions[0], grid.directions[1], set->axis, member_point(set, 0)};
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < set->count; i++) {
        bounds_add(&box, point_in(&plane, member_point(set, i)));
    }
    bool is_row = grid.kind == ARRANGEMENT_ROW;
    plane.origin = map_flat(&plane, (vec2){box.low.x, is_row ? bounds_center(box).y : box.low.y});
    grid.pitches[0] = bounds_size(box).x / (grid.counts[0] - 1);
    grid.pitches[1] = is_row ? 0 : bounds_size(box).y / (grid.counts[1] - 1);
    uint32_t *seated = pool_indices(owner, set->count);
    for (uint32_t i = 0; i < set->count; i++) {
        vec3 at = point_in(&plane, member_point(set, i));
        vec2 cell = {round(at.x / grid.pitches[0]), is_row ? 0 : round(at.y / grid.pitches[1])};
        vec3 ideal = map_flat(&plane, (vec2){cell.x * grid.pitches[0], cell.y * grid.pitches[1]});
        if (!take_place(set, seated, i, cell.y * grid.counts[0] + cell.x, ideal)) {
            return (arrangement){0};
        }
    }
    memcpy(set->members, seated, set->count * sizeof *seated);
    return grid;
}
