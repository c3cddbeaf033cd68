#include "write/report/tally.h"

#include "base/number.h"
#include "base/order.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

#define BIN_RATIO 0.002 /* between the sizes of neighbouring bins; more than equal parts ever differ by */
#define EQUAL_FRACTION 2e-6

static part_row row_of(const body_record *body) {
    const shape *s = &body->shape;
    part_row row = {.kind = s->kind,
                    .units = body->units,
                    .reason = s->reason,
                    .sides = s->sides,
                    .volume = s->volume,
                    .area = s->area,
                    .is_flat = s->is_flat,
                    .notation = notation_for(s, -1)};
    shape_type_of(s)->cut_sizes(s, row.sizes);
    for (uint32_t i = 0; i < s->features.count; i++) { /* the same features in other places make another part */
        const feature *f = &s->features.at[i];
        row.feature_count++;
        row.feature_spread += distance(f->frame.origin, s->frame.origin) + f->sizes[SIZE_DIAMETER] +
                              f->sizes[SIZE_DEPTH] + f->sizes[SIZE_LENGTH] + f->sizes[SIZE_WIDTH];
    }
    return row;
}

static bool are_equal(const part_row *a, const part_row *b) {
    double slack = 2 * (a->notation.uncertainty + b->notation.uncertainty);
    bool same = a->sides == b->sides && a->feature_count == b->feature_count && a->is_flat == b->is_flat &&
                equal(a->units, b->units);
    for (int k = 0; k < MOST_CUT_SIZES; k++) {
        same &= fabs(a->sizes[k].value - b->sizes[k].value) <= slack + EQUAL_FRACTION * a->sizes[k].value;
    }
    if (!same || a->kind != SHAPE_OTHER) {
        return same;
    }
    /* A coarse mesh has a little less area than the solid that it was made from. */
    slack += EQUAL_FRACTION * a->sizes[0].value;
    return fabs(a->volume - b->volume) <= slack * a->area + 2e-4 * a->volume &&
           fabs(a->area - b->area) <= 0.01 * a->area &&
           fabs(a->feature_spread - b->feature_spread) <= 4 * slack * a->feature_count;
}

static uint32_t *bin_of(tally *t, const part_row *row, int step) {
    char key[48];
    double sum = row->sizes[0].value + row->sizes[1].value + row->sizes[2].value;
    snprintf(key, sizeof key, "%d %ld", (int)row->kind, lround(log(greater(sum, 1e-300)) / BIN_RATIO) + step);
    uint32_t bin = names_add(&t->bins, key);
    if (bin == t->first_in_bin.count) {
        PUSH(t->pool, t->first_in_bin, NONE);
    }
    return &t->first_in_bin.at[bin];
}

static part_row *find_row(tally *t, part_row *wanted) {
    static const int steps[3] = {0, -1, 1};
    for (int k = 0; k < 3; k++) {
        for (uint32_t i = *bin_of(t, wanted, steps[k]); i != NONE; i = t->rows.at[i].next_in_bin) {
            if (are_equal(&t->rows.at[i], wanted)) {
                return &t->rows.at[i];
            }
        }
    }
    uint32_t *bin = bin_of(t, wanted, 0);
    wanted->next_in_bin = *bin;
    wanted->units = pool_string(t->pool, wanted->units);
    wanted->reason = pool_string(t->pool, wanted->reason);
    wanted->layers.pool = wanted->blocks.pool = t->pool;
    PUSH(t->pool, t->rows, *wanted);
    *bin = t->rows.count - 1;
    return &LAST(t->rows);
}

void tally_add(tally *t, const body_record *body) {
    part_row own = row_of(body);
    part_row *row = find_row(t, &own);
    if (own.notation.uncertainty < row->notation.uncertainty) { /* the best measured copy speaks for all */
        memcpy(row->sizes, own.sizes, sizeof own.sizes);
        row->volume = own.volume;
        row->notation = own.notation;
    }
    row->count++;
    if (*body->layer) {
        names_add(&row->layers, body->layer);
    }
    if (*body->block) {
        names_add(&row->blocks, body->block);
    }
}

static int compare_rows(const void *left, const void *right) {
    const part_row *a = left;
    const part_row *b = right;
    if (!equal(a->units, b->units)) {
        return strcmp(a->units, b->units);
    }
    const double differences[] = {(double)a->kind - (double)b->kind,
                                  b->sides - a->sides,
                                  b->sizes[0].value - a->sizes[0].value,
                                  b->sizes[1].value - a->sizes[1].value,
                                  b->sizes[2].value - a->sizes[2].value,
                                  b->volume - a->volume,
                                  b->area - a->area,
                                  b->feature_spread - a->feature_spread,
                                  b->feature_count - a->feature_count};
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        if (differences[i] != 0) {
            return differences[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

void tally_sort(tally *t) {
    for (uint32_t i = 0; i < t->rows.count; i++) {
        part_row *row = &t->rows.at[i];
        for (int k = 0; k < MOST_CUT_SIZES; k++) {
            row->sizes[k].value = tidy(row->sizes[k].value, row->notation.uncertainty);
        }
    }
    if (t->rows.count) {
        qsort(t->rows.at, t->rows.count, sizeof *t->rows.at, compare_rows);
    }
}
