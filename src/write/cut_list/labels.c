/* Puts a row's type and size in words, and finds the rows whose words are the same. */
#include "write/cut_list/labels.h"

#include "base/number.h"
#include "base/order.h"
#include "write/record/words.h"

static void write_sizes(text *out, const part_row *row, const notation *how) {
    char buffer[NUMBER_SIZE];
    notation exact = {.precision = how->precision, .fractions = how->fractions}; /* tally_sort dropped the noise */
    exact.uncertainty = how->fractions ? how->uncertainty : 0;
    for (int k = 0; k < MOST_CUT_SIZES && row->sizes[k].key; k++) {
        const char *key = row->sizes[k].key;
        if (k > 0 && row->sizes[k].value == 0 && row->body.shape.kind == SHAPE_CONE) {
            continue;
        }
        text_add(out, k == 0 ? "" : strstr(key, "_diameter") ? " / " : " x ");
        text_format(out, "%s%s", strstr(key, "diameter") ? "dia " : "",
                    format_quantity(buffer, &exact, QUANTITY_LENGTH, row->sizes[k].value));
    }
    if (row->body.shape.sides > 0) {
        text_format(out, ", %u sides", row->body.shape.sides);
    }
}

void label_row(text *type, text *size, const part_row *row, const notation *how) {
    if (row->body.shape.form.kind == FORM_NONE) {
        text_add(type, shape_name(row->body.shape.kind));
        write_sizes(size, row, how);
        return;
    }
    text words = {.pool = size->pool};
    words_for_form(&words, how, &row->body.shape.form);
    const char *sizes = strstr(words.at, " dia ");
    size_t length = sizes ? (size_t)(sizes - words.at) : strcspn(words.at, "~0123456789") - 1;
    text_append(type, words.at, length);
    text_add(size, words.at + length + 1);
    pool_free(words.at);
}

typedef enum { LOOK_OF_SIZES, LOOK_OF_LABEL } look_kind;

/* For each row, the first that looks like it. */
static uint32_t *first_lookalikes(pool *owner, const tally *t, look_kind kind, int precision, int fractions) {
    pool *scratch = pool_child(owner);
    name_table looks = {.pool = scratch};
    text look = {.pool = scratch};
    uint32_t *first_with = NEW(scratch, uint32_t, t->rows.count);
    uint32_t *firsts = NEW(owner, uint32_t, t->rows.count);
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const part_row *row = t->rows.at[i];
        notation how = quantity_notation_for(&row->body.shape, precision);
        how.fractions = equal(row->body.units, "in") ? fractions : 0;
        look.length = 0;
        text_format(&look, "%d\n%s\n%s\n", (int)row->body.shape.kind, row->body.units,
                    t->is_by_layer ? row->body.layer : "");
        if (kind == LOOK_OF_LABEL) {
            label_row(&look, &look, row, &how);
        } else {
            write_sizes(&look, row, &how);
        }
        uint32_t known = looks.spelling.count;
        uint32_t at = names_add(&looks, look.at);
        first_with[at] = at == known ? i : first_with[at];
        firsts[i] = first_with[at];
    }
    pool_destroy(scratch);
    return firsts;
}

/* CSV shows a row's sizes and text its form, and a variant has one number in both. */
void label_variants(pool *scratch, const tally *t) {
    const uint32_t *by_sizes = first_lookalikes(scratch, t, LOOK_OF_SIZES, -1, 0);
    const uint32_t *by_label = first_lookalikes(scratch, t, LOOK_OF_LABEL, -1, 0);
    uint32_t *sets = sets_create(scratch, t->rows.count);
    uint32_t *seen = NEW(scratch, uint32_t, t->rows.count);
    for (uint32_t i = 0; i < t->rows.count; i++) {
        sets_join(sets, i, by_sizes[i]);
        sets_join(sets, i, by_label[i]);
    }
    for (uint32_t i = 0; i < t->rows.count; i++) {
        t->rows.at[i]->variant = ++seen[sets_find(sets, i)];
    }
    for (uint32_t i = 0; i < t->rows.count; i++) {
        t->rows.at[i]->variant = seen[sets_find(sets, i)] > 1 ? t->rows.at[i]->variant : 0;
    }
}

const bool *label_find_blurred(pool *owner, const tally *t, int precision, int fractions) {
    bool *is_blurred = NEW(owner, bool, t->rows.count);
    if (precision < 0 && !fractions) {
        return is_blurred;
    }
    const uint32_t *shown = first_lookalikes(owner, t, LOOK_OF_LABEL, precision, fractions);
    const uint32_t *exact = first_lookalikes(owner, t, LOOK_OF_LABEL, -1, 0);
    for (uint32_t i = 0; i < t->rows.count; i++) {
        is_blurred[shown[i]] |= exact[i] != exact[shown[i]];
    }
    for (uint32_t i = 0; i < t->rows.count; i++) {
        is_blurred[i] = is_blurred[shown[i]];
    }
    return is_blurred;
}
