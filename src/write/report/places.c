#include "write/report/places.h"

#include "base/number.h"
#include "write/report/runs.h"

#define DIRECTION_SLACK 1e-4   /* radians: 0.01 in 100, finer than a drill runs true */
#define POSITION_FRACTION 2e-5 /* of the part's size: a thousandth of a millimetre in 50 */

enum { MOST_LISTED = 12 }; /* of a larger pattern, only the first position is given */

static void write_numbers(text *out, const notation *how, quantity kind, vec3 v, int count) {
    char buffer[NUMBER_SIZE];
    for (int k = 0; k < count; k++) {
        text_add(out, k ? ", " : "(");
        text_add(out, format_quantity(buffer, how, kind, component(v, k)));
    }
    text_char(out, ')');
}

void places_write_point(text *out, const notation *how, vec3 point, bool is_flat) {
    notation rounder = *how;
    rounder.uncertainty = greater(how->uncertainty, POSITION_FRACTION * how->size);
    write_numbers(out, &rounder, how->fractions ? QUANTITY_LENGTH : QUANTITY_POINT, point,
                  is_flat && point.z == 0 ? 2 : 3);
}

/* 0, 1 or 2 for a direction along X, Y or Z; else -1. */
static int world_axis(vec3 direction) {
    const affine world = IDENTITY;
    for (int k = 0; k < 3; k++) {
        if (norm(reject(direction, frame_axis(&world, k))) <= DIRECTION_SLACK) {
            return k;
        }
    }
    return -1;
}

static void write_direction(text *out, const notation *how, const char *before, vec3 direction) {
    int k = world_axis(direction);
    text_add(out, before);
    if (k < 0) {
        write_numbers(out, how, QUANTITY_DIRECTION, direction, 3);
    } else {
        text_format(out, "%s%c", component(direction, k) < 0 ? "-" : "", "XYZ"[k]);
    }
}

/* Whether every position is given. Those of a grid along the world's axes follow from the first by adding. */
static bool is_listed(const arrangement *it, uint32_t count) {
    bool is_square_on = it->kind != ARRANGEMENT_CIRCLE && world_axis(it->directions[0]) >= 0 &&
                        (it->kind == ARRANGEMENT_ROW || world_axis(it->directions[1]) >= 0);
    return it->kind == ARRANGEMENT_NONE || (count <= MOST_LISTED && !is_square_on);
}

/* The axis, and the direction of the length where all have the same. */
static void write_bearing(text *out, const feature_places *all, const point_set *set) {
    vec3 lengthwise = all->lengthwise[set->members[0]];
    bool is_shared = norm(lengthwise) > 0;
    for (uint32_t i = 1; i < set->count; i++) {
        is_shared &= norm(cross(lengthwise, all->lengthwise[set->members[i]])) <= DIRECTION_SLACK;
    }
    if (!all->is_flat) {
        write_direction(out, all->how, "axis ", set->axis);
        text_add(out, ", ");
    }
    if (is_shared) {
        write_direction(out, all->how, "length along ", upward(lengthwise));
        text_add(out, ", ");
    }
}

static void write_arrangement(text *out, const feature_places *all, const arrangement *it, bool are_holes) {
    if (it->kind == ARRANGEMENT_CIRCLE) {
        text_add(out, are_holes ? "on a bolt circle dia " : "on a circle dia ");
        words_for_length(out, all->how, it->diameter);
        text_add(out, " about ");
        places_write_point(out, all->how, it->center, all->is_flat);
        return;
    }
    if (it->kind == ARRANGEMENT_GRID) {
        text_format(out, "on a %u x %u grid", it->counts[0], it->counts[1]);
    } else {
        text_add(out, "in a row");
    }
    for (int k = 0; k < 2 && it->counts[k] > 1; k++) {
        text_add(out, k ? " and " : ", pitch ");
        words_for_length(out, all->how, it->pitches[k]);
        if (!is_listed(it, it->counts[0] * it->counts[1])) {
            write_direction(out, all->how, " along ", it->directions[k]);
        }
    }
}

typedef struct {
    const feature_places *all;
    uint32_t total; /* of equal features */
    bool are_holes;
    line_array lines;
} description;

static void add_line(description *d, const point_set *set, const arrangement *pattern) {
    text line = {.pool = d->all->pool};
    bool lists_all = is_listed(pattern, set->count);
    write_bearing(&line, d->all, set);
    if (pattern->kind) {
        if (set->count < d->total) {
            text_format(&line, "%u ", set->count);
        }
        write_arrangement(&line, d->all, pattern, d->are_holes);
        text_add(&line, ", ");
    }
    text_add(&line, lists_all ? "at" : "from");
    for (uint32_t i = 0; i < (lists_all ? set->count : 1); i++) {
        text_char(&line, ' ');
        places_write_point(&line, d->all->how, set->points[set->members[i]], d->all->is_flat);
    }
    PUSH(d->all->pool, d->lines, line.at);
}

static size_t digit_count(double length, double slack) {
    char buffer[NUMBER_SIZE];
    return write_real(buffer, tidy(length, 2 * slack));
}

/* The corners of a square are both a grid and a bolt circle. Their designer chose the rounder number. */
static arrangement find_arrangement(pool *owner, const point_set *set) {
    arrangement circle = arrangement_as_circle(owner, set);
    arrangement grid = arrangement_as_grid(owner, set);
    bool is_grid = grid.kind && digit_count(grid.pitches[0], set->slack) <= digit_count(circle.diameter, set->slack);
    return circle.kind && !is_grid ? arrangement_as_circle(owner, set) : grid;
}

typedef vec3 measure(const feature_places *all, const point_set *set, uint32_t member);

static vec3 measure_axis(const feature_places *all, const point_set *set, uint32_t member) {
    (void)set;
    return scale(all->axes[member], -1 / DIRECTION_SLACK);
}

static vec3 measure_level(const feature_places *all, const point_set *set, uint32_t member) {
    return (vec3){dot(sub(all->points[member], all->points[set->members[0]]), set->axis) / all->slack, 0, 0};
}

static vec3 measure_position(const feature_places *all, const point_set *set, uint32_t member) {
    (void)set;
    return scale(all->points[member], 1 / all->slack);
}

/* By z, then y, then x of what is measured. */
static item_runs split_by(const feature_places *all, const point_set *set, measure *key_of) {
    real_array *keys = NEW(all->pool, real_array, set->count);
    double *numbers = NEW(all->pool, double, 3 * (size_t)set->count);
    for (uint32_t i = 0; i < set->count; i++) {
        vec3 key = key_of(all, set, set->members[i]);
        keys[i] = (real_array){numbers + 3 * (size_t)i, 3, 3};
        for (int k = 0; k < 3; k++) {
            keys[i].at[k] = component(key, 2 - k);
        }
    }
    return runs_of_equal_keys(all->pool, set->members, keys, set->count);
}

static point_set set_of(const feature_places *all, item_run run) {
    return (point_set){all->points, run.members, run.count, all->axes[run.members[0]], all->slack};
}

static item_runs split_into_rings(const feature_places *all, const point_set *set) {
    vec3 center = arrangement_center(set);
    real_array *keys = NEW(all->pool, real_array, set->count);
    for (uint32_t i = 0; i < set->count; i++) {
        PUSH(all->pool, keys[i], distance(all->points[set->members[i]], center) / (2 * all->slack));
    }
    return runs_of_equal_keys(all->pool, set->members, keys, set->count);
}

/* Patterns about one centre, with perhaps one more feature at it. Adds nothing unless they account for all. */
static bool add_rings(description *d, const point_set *set) {
    pool *owner = d->all->pool;
    item_runs rings = split_into_rings(d->all, set);
    arrangement *patterns = NEW(owner, arrangement, rings.count);
    for (uint32_t i = 0; i < rings.count; i++) {
        point_set ring = set_of(d->all, rings.at[i]);
        patterns[i] = find_arrangement(owner, &ring);
        if (!patterns[i].kind && (i > 0 || ring.count > 1 || rings.count == 1)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < rings.count; i++) {
        point_set ring = set_of(d->all, rings.at[i]);
        add_line(d, &ring, &patterns[i]);
    }
    return true;
}

static void add_parallel_features(description *d, const point_set *parallel) {
    const feature_places *all = d->all;
    item_runs levels = split_by(all, parallel, measure_level);
    index_array loose = {0};
    for (uint32_t i = 0; i < levels.count; i++) {
        point_set level = set_of(all, levels.at[i]);
        arrangement pattern = find_arrangement(all->pool, &level);
        if (pattern.kind) {
            add_line(d, &level, &pattern);
        } else if (!add_rings(d, &level)) {
            for (uint32_t m = 0; m < level.count; m++) {
                PUSH(all->pool, loose, level.members[m]);
            }
        }
    }
    if (loose.count) {
        point_set rest = set_of(all, (item_run){loose.at, loose.count});
        split_by(all, &rest, measure_position);
        add_line(d, &rest, &(arrangement){0});
    }
}

line_array places_describe(const feature_places *all, uint32_t *members, uint32_t count, bool are_holes) {
    description d = {all, count, are_holes, {0}};
    point_set whole = set_of(all, (item_run){members, count});
    item_runs axes = split_by(all, &whole, measure_axis);
    for (uint32_t i = 0; i < axes.count; i++) {
        point_set parallel = set_of(all, axes.at[i]);
        add_parallel_features(&d, &parallel);
    }
    return d.lines;
}
