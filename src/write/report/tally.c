#include "write/report/tally.h"

#include "base/number.h"
#include "base/order.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

#define BIN_RATIO 0.002 /* between the sizes of neighbouring bins; more than equal parts ever differ by */
#define EQUAL_FRACTION 2e-6

static void set_block_sizes(part_row *row, vec3 size) {
    static const char *const keys[3] = {"length", "width", "thickness"};
    ranked order[3] = {{-size.x, 0}, {-size.y, 1}, {-size.z, 2}};
    sort_ranked(order, 3);
    for (int k = 0; k < 3; k++) {
        row->sizes[k] = (named_size){keys[k], -order[k].key};
    }
}

static void set_sizes(part_row *row, const value *body) {
    named_size *sizes = row->sizes;
    vec3 edges = {number_of(body, "length"), number_of(body, "width"), number_of(body, "height")};
    if (row->kind == SHAPE_BOX || row->kind == SHAPE_ELLIPSOID || row->kind == SHAPE_OTHER) {
        set_block_sizes(row, row->kind == SHAPE_BOX     ? edges
                             : row->kind == SHAPE_OTHER ? vector_of(body, "size")
                                                        : scale(vector_of(body, "radii"), 2));
    } else if (row->kind == SHAPE_WEDGE || row->sides == 4) {
        sizes[0] = (named_size){"length", row->kind == SHAPE_WEDGE ? greater(edges.x, edges.z) : edges.x};
        sizes[1] = (named_size){"width", edges.y};
        sizes[2] = (named_size){"height", row->kind == SHAPE_WEDGE ? lesser(edges.x, edges.z) : edges.z};
    } else {
        *sizes++ = (named_size){"diameter", 2 * number_of(body, row->kind == SHAPE_TORUS ? "outer_radius" : "radius")};
        if (row->kind == SHAPE_TORUS) {
            *sizes++ = (named_size){"tube_diameter", 2 * number_of(body, "tube_radius")};
        }
        if (row->kind == SHAPE_TUBE) {
            *sizes++ = (named_size){"inner_diameter", 2 * number_of(body, "inner_radius")};
        }
        if (row->kind == SHAPE_CONE) {
            *sizes++ = (named_size){"top_diameter", 2 * number_of(body, "top_radius")};
        }
        if (edges.z > 0) {
            *sizes = (named_size){row->kind == SHAPE_DOME || row->kind == SHAPE_PYRAMID ? "height" : "length", edges.z};
        }
    }
}

static part_row row_of(const value *body) {
    part_row row = {.kind = kind_of(body),
                    .units = text_of(body, "units"),
                    .reason = text_of(body, "reason"),
                    .sides = number_of(body, "sides"),
                    .volume = number_of(body, "volume"),
                    .area = number_of(body, "area"),
                    .is_flat = item_of(body, "flat"),
                    .notation = notation_for(body, -1)};
    set_sizes(&row, body);
    FOR_ITEMS (feature, item_of(body, "features")) { /* the same features in other places make another part */
        row.feature_count++;
        row.feature_spread += norm(vector_of(feature, "offset")) + number_of(feature, "diameter") +
                              number_of(feature, "depth") + number_of(feature, "length") + number_of(feature, "width");
    }
    return row;
}

static bool are_equal(const part_row *a, const part_row *b) {
    double slack = 2 * (a->notation.uncertainty + b->notation.uncertainty);
    bool same = a->sides == b->sides && a->feature_count == b->feature_count && a->is_flat == b->is_flat &&
                equal(a->units, b->units);
    for (int k = 0; k < PART_SIZES; k++) {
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

void tally_add(tally *t, const value *body) {
    part_row own = row_of(body);
    part_row *row = find_row(t, &own);
    if (own.notation.uncertainty < row->notation.uncertainty) { /* the best measured copy speaks for all */
        memcpy(row->sizes, own.sizes, sizeof own.sizes);
        row->volume = own.volume;
        row->notation = own.notation;
    }
    row->count++;
    if (*text_of(body, "layer")) {
        names_add(&row->layers, text_of(body, "layer"));
    }
    if (*text_of(body, "block")) {
        names_add(&row->blocks, text_of(body, "block"));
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
        for (int k = 0; k < PART_SIZES; k++) {
            row->sizes[k].value = tidy(row->sizes[k].value, row->notation.uncertainty);
        }
    }
    if (t->rows.count) {
        qsort(t->rows.at, t->rows.count, sizeof *t->rows.at, compare_rows);
    }
}
