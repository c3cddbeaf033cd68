/* Rows are hashed by two lengths that no pose changes. How well those are known differs from file to file, so there are
   bins of several widths: a row is in its own, and in each wider one for less sure parts to find it there. */
#include "write/cut_list/tally.h"

#include "base/number.h"
#include "base/order.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#define EQUAL_FRACTION 2e-6 /* of a size: single precision, with room for a few steps of arithmetic */
#define EQUAL_VOLUME 2e-3   /* what is left of a mesh's error when its round faces are counted as round */
#define EQUAL_AREA 0.01     /* a coarse mesh has a little less area than the solid that it was made from */
#define FINEST_BIN 1e-5     /* as a fraction of the length */
#define UNEVEN 0.6180339887 /* a weight by which different whole sizes do not make equal sums */
enum { BIN_LEVELS = 6, LEVEL_RATIO = 8, NEAR_BINS = 9 };

typedef struct {
    vec2 logarithms;
    int level;
} bin_place;

static double bin_width(bin_place place) {
    return FINEST_BIN * pow(LEVEL_RATIO, place.level);
}

static bool is_compared_by_sizes(const part_row *row) {
    return row->landmarks.count < 2 || !(row->body.shape.signature || shape_is_flat_part(&row->body.shape));
}

static bin_place place_of(const part_row *row) {
    const landmark_set *set = &row->landmarks;
    vec2 lengths = {row->sizes[0].value + UNEVEN * (row->sizes[1].value + UNEVEN * row->sizes[2].value),
                    row->sizes[1].value + UNEVEN * (row->sizes[2].value + UNEVEN * row->sizes[0].value)};
    double slack = 4 * MOST_CUT_SIZES * row->body.shape.uncertainty;
    if (set->count >= 2) {
        lengths = (vec2){set->mean_reach + UNEVEN * set->mean_tag, set->spread + UNEVEN * set->mean_tag};
        slack = (2 + UNEVEN) * set->rms_slack;
    }
    bin_place place = {{log(greater(lengths.x, DBL_MIN)), log(greater(lengths.y, DBL_MIN))}, 0};
    while (place.level + 1 < BIN_LEVELS && slack > bin_width(place) * lesser(lengths.x, lengths.y)) {
        place.level++;
    }
    return place;
}

/* `near` is 0 for the place's own bin, and up to 8 for those round it. `is_own` chooses between the rows whose own
   level this is, and those from finer ones. NULL when there is no bin. */
static uint32_t *bin_of(tally *t, const part_row *row, bin_place place, int near, bool is_own, bool makes) {
    static const int steps[3] = {0, -1, 1};
    char key[80];
    snprintf(key, sizeof key, "%d %u %d %d %ld %ld", (int)row->body.shape.kind, row->landmarks.count, place.level,
             is_own, lround(place.logarithms.x / bin_width(place)) + steps[near % 3],
             lround(place.logarithms.y / bin_width(place)) + steps[near / 3]);
    uint32_t bin = makes ? names_add(&t->bins, key) : names_find(&t->bins, key);
    if (bin == t->first_in_bin.count) {
        PUSH(t->pool, t->first_in_bin, NONE);
    }
    return bin == NONE ? NULL : &t->first_in_bin.at[bin];
}

static bool have_equal_measures(const tally *t, const part_row *first, const part_row *second) {
    const shape *a = &first->body.shape;
    const shape *b = &second->body.shape;
    double slack = 2 * (a->uncertainty + b->uncertainty);
    bool same = a->sides == b->sides && a->is_flat == b->is_flat && equal(first->body.units, second->body.units) &&
                (!t->is_by_layer || same_name(first->body.layer, second->body.layer));
    /* The tight box of a free-form part is only the best of those tried, so its landmarks decide. */
    double fraction = is_compared_by_sizes(first) ? EQUAL_FRACTION : INFINITY;
    for (int k = 0; k < MOST_CUT_SIZES; k++) {
        same &= !(fabs(first->sizes[k].value - second->sizes[k].value) > slack + fraction * first->sizes[k].value);
    }
    if (!same || a->kind < SHAPE_OTHER) {
        return same;
    }
    return fabs(a->volume - b->volume) <= slack * a->area + EQUAL_VOLUME * a->volume &&
           fabs(a->area - b->area) <= EQUAL_AREA * a->area;
}

/* Also notes in `wanted` a row that is its mirror image. */
static part_row *search_bin(const tally *t, const uint32_t *bin, part_row *wanted) {
    for (uint32_t i = bin ? *bin : NONE; i != NONE; i = t->entries.at[i].next) {
        part_row *row = t->entries.at[i].row;
        if (!have_equal_measures(t, row, wanted)) {
            continue;
        }
        if (landmark_sets_match(&row->landmarks, &wanted->landmarks, false)) {
            return row;
        }
        wanted->mirror =
            !wanted->mirror && landmark_sets_match(&row->landmarks, &wanted->landmarks, true) ? row : wanted->mirror;
    }
    return NULL;
}

static part_row *find_row(tally *t, part_row *wanted, bin_place own) {
    part_row *found = NULL;
    for (bin_place place = own; place.level < BIN_LEVELS && !found; place.level++) {
        bool has_own = t->levels_in_use >> place.level & 1;
        bool has_finer = place.level == own.level && t->levels_in_use % (1U << place.level);
        for (int k = has_own ? 0 : NEAR_BINS; k < (has_finer ? 2 : 1) * NEAR_BINS && !found; k++) {
            found = search_bin(t, bin_of(t, wanted, place, k % NEAR_BINS, k < NEAR_BINS, false), wanted);
        }
    }
    return found;
}

static void describe_row(pool *owner, const body_record *body, part_row *row) {
    row->body = *body;
    memset(row->sizes, 0, sizeof row->sizes);
    shape_type_of(&body->shape)->cut_sizes(&body->shape, row->sizes);
    row->landmarks = landmark_set_of(owner, &body->shape);
}

static void keep_body(tally *t, const body_record *body, part_row *row) {
    body_record kept;
    record_decode(t->pool, clone_value(t->pool, body->tree), &(logger){0}, 0, &kept);
    describe_row(t->pool, &kept, row);
}

static part_row *add_row(tally *t, const part_row *wanted, bin_place own) {
    part_row *row = NEW(t->pool, part_row, 1);
    *row = (part_row){.order = t->rows.count, .mirror = wanted->mirror};
    row->names.pool = row->layers.pool = row->blocks.pool = row->files.pool = t->pool;
    keep_body(t, &wanted->body, row);
    PUSH(t->pool, t->rows, row);
    t->levels_in_use |= 1U << own.level;
    if (row->mirror) {
        t->rows.at[row->mirror->order]->mirror = row;
    }
    for (bin_place place = own; place.level < BIN_LEVELS; place.level++) {
        uint32_t *bin = bin_of(t, row, place, 0, place.level == own.level, true);
        PUSH(t->pool, t->entries, (bin_entry){row, *bin});
        *bin = t->entries.count - 1;
    }
    return row;
}

static void add_name(name_table *names, const char *name) {
    if (*name) {
        names_add(names, name);
    }
}

const part_row *tally_add(tally *t, pool *scratch, const body_record *body) {
    part_row own = {0};
    describe_row(scratch, body, &own);
    bin_place place = place_of(&own);
    part_row *row = find_row(t, &own, place);
    if (!row) {
        row = add_row(t, &own, place);
    } else if (body->shape.uncertainty < row->body.shape.uncertainty / 2) {
        keep_body(t, body, row);
    }
    row->count++;
    bool is_anonymous = body->block[0] == '*';
    add_name(&row->names, *body->name || is_anonymous ? body->name : body->block);
    add_name(&row->files, body->file);
    add_name(&row->layers, body->layer);
    add_name(&row->blocks, body->block);
    return row;
}

/* Parts of one form and section stand together, and those with no form last. */
static int form_rank(const form *made) {
    return (made->kind == FORM_NONE ? FORM_KINDS : (int)made->kind) * SECTION_KINDS + (int)made->section;
}

static int compare_rows(const void *left, const void *right) {
    const part_row *first = *(const part_row *const *)left;
    const part_row *second = *(const part_row *const *)right;
    const shape *a = &first->body.shape;
    const shape *b = &second->body.shape;
    if (!equal(first->body.units, second->body.units)) {
        return strcmp(first->body.units, second->body.units);
    }
    const double differences[] = {(double)a->kind - (double)b->kind,
                                  (double)b->sides - (double)a->sides,
                                  (double)form_rank(&a->form) - (double)form_rank(&b->form),
                                  second->sizes[0].value - first->sizes[0].value,
                                  second->sizes[1].value - first->sizes[1].value,
                                  second->sizes[2].value - first->sizes[2].value,
                                  tidy(b->volume, EQUAL_VOLUME * b->volume) - tidy(a->volume, EQUAL_VOLUME * a->volume),
                                  (double)first->order - (double)second->order};
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        if (differences[i] != 0) {
            return differences[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

void tally_sort(tally *t) {
    for (uint32_t i = 0; i < t->rows.count; i++) {
        part_row *row = t->rows.at[i];
        for (int k = 0; k < MOST_CUT_SIZES; k++) {
            row->sizes[k].value = tidy(row->sizes[k].value, row->body.shape.uncertainty);
        }
        if (row->mirror && row->mirror->order < row->order) { /* so that the two stand together, and look alike */
            memcpy(row->sizes, row->mirror->sizes, sizeof row->sizes);
        }
    }
    if (t->rows.count) {
        qsort(t->rows.at, t->rows.count, sizeof *t->rows.at, compare_rows);
    }
}
