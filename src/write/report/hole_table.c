#include "write/report/hole_table.h"

#include "base/names.h"
#include "write/report/runs.h"

/* Lengths agree within twice their uncertainty, as each of two may be out. As shares of the part's size: */
#define LEAST_SLACK 1e-6 /* the noise of single precision */
#define MOST_SLACK 2e-4  /* however rough the file, more than this is a difference that was meant */
#define DEGREE_SLACK 0.02

enum { KEY_STEP = 2 }; /* keys that count something differ by this, which is more than their tolerance */

typedef struct {
    feature_places places;
    real_array *keys;
    name_table patterns;
} folding;

static void add_count(folding *f, uint32_t i, double count) {
    PUSH(f->places.pool, f->keys[i], KEY_STEP * count);
}

static void add_length_key(folding *f, uint32_t i, double length) {
    PUSH(f->places.pool, f->keys[i], length / f->places.slack);
}

/* Two lengths that tell outlines of one size apart. */
static void add_outline_keys(folding *f, uint32_t i, const outline *loop) {
    double perimeter = loop->count ? outline_perimeter(loop) : 0;
    add_length_key(f, i, perimeter / TURN);
    add_length_key(f, i, perimeter > 0 ? fabs(outline_area(loop)) / perimeter : 0);
}

/* What a hole's callout says. That leaves out how long the bore of a through hole is. */
static void add_hole_keys(folding *f, uint32_t i, const feature *hole) {
    uint32_t bore = callout_bore(hole, f->places.how);
    add_count(f, i, hole->sections.count);
    for (uint32_t k = 0; k < hole->sections.count; k++) {
        const hole_section *it = &hole->sections.at[k];
        add_length_key(f, i, it->diameter);
        add_length_key(f, i, it->end_diameter);
        add_length_key(f, i, k == bore && hole->end == END_OPEN ? 0 : it->depth);
    }
}

static void add_size_keys(folding *f, uint32_t i, const feature *it) {
    for (size_key key = SIZE_LENGTH; key < SIZE_KEYS; key++) {
        PUSH(f->places.pool, f->keys[i], it->sizes[key] / (key == SIZE_ANGLE ? DEGREE_SLACK : f->places.slack));
    }
    add_outline_keys(f, i, &it->profile);
    add_count(f, i, it->islands.count);
}

static vec3 length_direction(const feature *it) {
    for (int k = 0; k < 2; k++) {
        if (it->spans[k] == SIZE_LENGTH) {
            return frame_axis(&it->frame, k);
        }
    }
    return ZERO3;
}

static bool is_reversible(const feature *hole, double slack) {
    bool is_alike = hole->end == END_OPEN;
    for (uint32_t i = 0; i < hole->sections.count; i++) {
        const hole_section *upper = &hole->sections.at[i];
        const hole_section *lower = &hole->sections.at[hole->sections.count - 1 - i];
        is_alike &= fabs(upper->diameter - lower->end_diameter) <= slack && fabs(upper->depth - lower->depth) <= slack;
    }
    return is_alike;
}

/* A hole stands at its mouth. What is the same from both ends is taken from above. */
static void add_feature(folding *f, uint32_t i, const feature *it) {
    bool is_hole = it->style != HOLE_NONE;
    bool is_two_way = is_hole ? is_reversible(it, f->places.slack) : it->profile.count && !it->has_floor;
    vec3 axis = f->places.axes[i] = is_two_way ? upward(it->frame.z) : it->frame.z;
    f->places.points[i] = along(it->frame.origin, axis, is_hole ? it->sizes[SIZE_DEPTH] / 2 : 0);
    f->places.lengthwise[i] = length_direction(it);
    add_count(f, i, !is_hole);
    add_length_key(f, i, is_hole ? it->sizes[SIZE_DIAMETER] : 0);
    add_count(f, i, names_add(&f->patterns, it->pattern));
    add_count(f, i, it->end);
    add_count(f, i, it->blend_count > 0);
    (is_hole ? add_hole_keys : add_size_keys)(f, i, it);
}

static void add_cutout(folding *f, uint32_t i, const shape *loop, const outline *profile) {
    bool is_regular = loop->kind == SHAPE_CIRCLE || loop->kind == SHAPE_POLYGON;
    f->places.axes[i] = loop->frame.z;
    f->places.points[i] = loop->frame.origin;
    f->places.lengthwise[i] = !is_regular && loop->size.x - loop->size.y > f->places.slack ? loop->frame.x : ZERO3;
    add_count(f, i, loop->kind == SHAPE_CIRCLE ? 0 : loop->kind);
    add_count(f, i, loop->sides);
    add_length_key(f, i, is_regular ? 2 * loop->radius : loop->size.x);
    add_length_key(f, i, is_regular ? 0 : loop->size.y);
    add_length_key(f, i, loop->second_radius);
    if (loop->kind == SHAPE_OUTLINE) {
        add_outline_keys(f, i, profile);
    }
}

static hole_entry entry_of(const folding *f, const shape *s, item_run run) {
    text callout = {.pool = f->places.pool};
    if (run.count > 1) {
        text_format(&callout, "%u x ", run.count);
    }
    uint32_t first = run.members[0];
    if (f->places.is_flat) {
        callout_loop(&callout, f->places.how, &s->cutouts[first]);
    } else {
        callout_feature(&callout, f->places.how, &s->features.at[first]);
    }
    bool are_holes =
        f->places.is_flat ? s->cutouts[first].kind == SHAPE_CIRCLE : s->features.at[first].style != HOLE_NONE;
    line_array places = places_describe(&f->places, run.members, run.count, are_holes);
    return (hole_entry){text_string(&callout), places, run.members, run.count};
}

hole_table hole_table_of(pool *owner, const notation *how, const shape *s) {
    hole_table table = {0};
    uint32_t count = shape_is_flat_part(s) ? s->cutout_count : s->features.count;
    if (count == 0) {
        return table;
    }
    double size = greater(norm(s->size), how->size);
    folding f = {{owner, how, clamp(2 * how->uncertainty, LEAST_SLACK * size, MOST_SLACK * size), shape_is_flat_part(s),
                  NEW(owner, vec3, count), NEW(owner, vec3, count), NEW(owner, vec3, count)},
                 NEW(owner, real_array, count),
                 {.pool = owner}};
    uint32_t *members = NEW(owner, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        members[i] = i;
        if (f.places.is_flat) {
            add_cutout(&f, i, &s->cutouts[i], &s->form.profile.at[i + 1]);
        } else {
            add_feature(&f, i, &s->features.at[i]);
        }
    }
    item_runs runs = runs_of_equal_keys(owner, members, f.keys, count);
    for (uint32_t i = 0; i < runs.count; i++) {
        PUSH(owner, table, entry_of(&f, s, runs.at[i]));
    }
    return table;
}
