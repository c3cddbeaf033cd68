/* The cut list, as a table, CSV or JSON Lines. */
#include "base/number.h"
#include "write/cut_list/tally.h"
#include "write/report/report.h"

#include <inttypes.h>

static const char *const COLUMNS[] = {"count",         "type",   "sides",    "length",         "width",
                                      "thickness",     "height", "diameter", "inner_diameter", "top_diameter",
                                      "tube_diameter", "units",  "volume",   "total_volume",   "layers",
                                      "blocks",        "reason", "variant",  "mirror_of"};
static const char *const HEADINGS[] = {"count", "type", "size", "units", "total volume", "layers", "blocks", "note"};
enum { COUNT, TYPE, SIZE, UNITS, VOLUME, LAYERS, BLOCKS, NOTE, CELLS };

typedef struct {
    text cells[CELLS];
} table_row;

static void write_size(text *out, const part_row *row, const notation *how) {
    char buffer[NUMBER_SIZE];
    out->length = 0;
    for (int k = 0; k < MOST_CUT_SIZES && row->sizes[k].key; k++) {
        const char *key = row->sizes[k].key;
        if (k > 0 && row->sizes[k].value == 0 && row->body.shape.kind == SHAPE_CONE) {
            continue;
        }
        text_add(out, k == 0 ? "" : strstr(key, "_diameter") ? " / " : " x ");
        text_format(out, "%s%s", strstr(key, "diameter") ? "dia " : "",
                    format_quantity(buffer, how, QUANTITY_LENGTH, row->sizes[k].value));
    }
    if (row->body.shape.sides > 0) {
        text_format(out, ", %s sides", format_real(buffer, row->body.shape.sides));
    }
}

static void add_names(pool *owner, value *record, const char *key, const name_table *names) {
    value *list = add_value(owner, record, key, VALUE_LIST);
    for (uint32_t i = 0; i < names->spelling.count; i++) {
        add_text(owner, list, NULL, names->spelling.at[i]);
    }
}

static value *record_of(pool *owner, const part_row *row) {
    value *record = add_value(owner, NULL, NULL, VALUE_OBJECT);
    add_number(owner, record, "count", (double)row->count);
    add_text(owner, record, "type", shape_name(row->body.shape.kind));
    if (row->body.shape.sides > 0) {
        add_number(owner, record, "sides", row->body.shape.sides);
    }
    for (int k = 0; k < MOST_CUT_SIZES && row->sizes[k].key; k++) {
        add_number(owner, record, row->sizes[k].key, row->sizes[k].value);
    }
    add_text(owner, record, "units", *row->body.units ? row->body.units : NULL);
    if (row->body.shape.volume > 0) {
        add_number(owner, record, "volume", row->body.shape.volume);
        add_number(
            owner, record, "total_volume",
            tidy(row->body.shape.volume * (double)row->count, 1e-11 * row->body.shape.volume * (double)row->count));
    }
    add_names(owner, record, "layers", &row->layers);
    add_names(owner, record, "blocks", &row->blocks);
    add_text(owner, record, "reason", *row->body.shape.reason ? row->body.shape.reason : NULL);
    if (row->variant) {
        add_number(owner, record, "variant", row->variant);
    }
    if (row->mirror) {
        add_number(owner, record, "mirror_of", row->mirror->variant);
    }
    return record;
}

/* Numbers the rows that look the same from 1, and the others 0. */
static void number_lookalikes(pool *owner, const tally *t, const table_row *table) {
    name_table looks = {.pool = owner};
    uint32_t *look_of = NEW(owner, uint32_t, t->rows.count);
    uint32_t *seen = NEW(owner, uint32_t, t->rows.count);
    text look = {.pool = owner};
    for (uint32_t i = 0; i < t->rows.count; i++) {
        look.length = 0;
        text_format(&look, "%d %s %s", (int)t->rows.at[i]->body.shape.kind, text_string(&table[i].cells[SIZE]),
                    t->rows.at[i]->body.units);
        look_of[i] = names_add(&looks, look.at);
        t->rows.at[i]->variant = ++seen[look_of[i]];
    }
    for (uint32_t i = 0; i < t->rows.count; i++) {
        t->rows.at[i]->variant = seen[look_of[i]] > 1 ? t->rows.at[i]->variant : 0;
    }
}

/* Rows that the precision makes alike get all their digits. What is still alike differs in more than its size. */
static void tell_apart(const report *r, const tally *t, table_row *table) {
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < t->rows.count; i++) {
            if (pass == 0 || t->rows.at[i]->variant) {
                write_size(&table[i].cells[SIZE], t->rows.at[i], &(notation){.precision = pass ? -1 : r->precision});
            }
        }
        number_lookalikes(r->pool, t, table);
    }
}

static void fill_cells(const report *r, const part_row *row, const value *record, text *cells) {
    static const char *const keys[CELLS] = {"count",        "type",   NULL,     "units",
                                            "total_volume", "layers", "blocks", "reason"};
    notation how = notation_for(&row->body.shape, r->precision);
    for (int c = 0; c < CELLS; c++) {
        const value *v = keys[c] ? item_of(record, keys[c]) : NULL;
        if (v) {
            text_value(&cells[c], &how, v, quantity_of(keys[c]));
        }
    }
    if (row->variant) {
        text_format(&cells[NOTE], "%svariant %u", cells[NOTE].length ? "; " : "", row->variant);
    }
    if (row->mirror) {
        text_format(&cells[NOTE], ", mirror image of variant %u", row->mirror->variant);
    }
}

static void write_line(text *out, const char *const *cells, const size_t *widths) {
    size_t line = out->length;
    for (int c = 0; c < CELLS; c++) {
        if (widths[c] == 0) {
            continue;
        }
        size_t start = out->length;
        if (c == COUNT || c == VOLUME) {
            text_pad(out, start, widths[c] - utf8_width(cells[c]));
        }
        text_add(out, cells[c]);
        text_pad(out, start, widths[c] + 2);
    }
    while (out->length > line && out->at[out->length - 1] == ' ') {
        out->length--;
    }
    text_char(out, '\n');
}

static void write_table(report *r, const tally *t, const table_row *table) {
    size_t widths[CELLS] = {0}; /* a column that is all empty is left out */
    uint64_t sheets = 0;
    for (uint32_t i = 0; i < t->rows.count; i++) {
        sheets += t->rows.at[i]->body.shape.is_flat ? t->rows.at[i]->count : 0;
        for (int c = 0; c < CELLS && !t->rows.at[i]->body.shape.is_flat; c++) {
            size_t width = utf8_width(text_string(&table[i].cells[c]));
            width = width && width < strlen(HEADINGS[c]) ? strlen(HEADINGS[c]) : width;
            widths[c] = width > widths[c] ? width : widths[c];
        }
    }
    if (widths[COUNT]) {
        write_line(&r->out, HEADINGS, widths);
    }
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const char *cells[CELLS];
        for (int c = 0; c < CELLS; c++) {
            cells[c] = text_string(&table[i].cells[c]);
        }
        if (!t->rows.at[i]->body.shape.is_flat) {
            write_line(&r->out, cells, widths);
        }
    }
    if (sheets) {
        text_format(&r->out, "%s%" PRIu64 " flat sheet%s (other)\n", widths[COUNT] ? "\n" : "", sheets, plural(sheets));
    }
}

static void write_totals(report *r, const tally *t) {
    uint64_t count = 0;
    double volume = 0;
    const char *gap = "\n";
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const part_row *row = t->rows.at[i];
        count += row->body.shape.is_flat ? 0 : row->count;
        volume += row->body.shape.volume * (double)row->count;
        if (count == 0 || (i + 1 < t->rows.count && equal(row->body.units, t->rows.at[i + 1]->body.units))) {
            continue;
        }
        char buffer[NUMBER_SIZE];
        text_format(&r->out, "%s%" PRIu64 " part%s, total volume %s ", gap, count, plural(count),
                    format_quantity(buffer, &(notation){.precision = r->precision}, QUANTITY_VOLUME, volume));
        text_printable(&r->out, *row->body.units ? row->body.units : "(no units)");
        text_add(&r->out, *row->body.units ? "^3\n" : "\n");
        count = 0;
        volume = 0;
        gap = "";
    }
}

static void start(report *r) {
    tally *t = r->state = NEW(r->pool, tally, 1);
    t->pool = t->bins.pool = r->pool;
    if (r->format == FORMAT_CSV) {
        csv_header(r, COLUMNS, COUNT_OF(COLUMNS));
    }
}

static void add_body(report *r, const body_record *body) {
    tally_add(r->state, r->scratch, body);
}

static void finish(report *r) {
    tally *t = r->state;
    tally_sort(t);
    table_row *table = NEW(r->pool, table_row, t->rows.count);
    for (size_t i = 0; i < (size_t)t->rows.count * CELLS; i++) {
        table[i / CELLS].cells[i % CELLS].pool = r->pool;
    }
    tell_apart(r, t, table);
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const value *record = record_of(r->scratch, t->rows.at[i]);
        if (r->format == FORMAT_TEXT) {
            fill_cells(r, t->rows.at[i], record, table[i].cells);
        } else if (r->format == FORMAT_CSV) {
            csv_row(r, COLUMNS, COUNT_OF(COLUMNS), record);
        } else {
            JSON_WRITER.add(r, &(body_record){.tree = record});
        }
        pool_clear(r->scratch);
    }
    if (r->format == FORMAT_TEXT) {
        write_table(r, t, table);
        write_totals(r, t);
    }
}

const report_writer CUT_LIST_WRITER = {.start = start, .add = add_body, .finish = finish};
