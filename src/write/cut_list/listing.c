/* Fills the cut list's tables: bodies, flat parts and stock, and the totals under them. */
#include "write/cut_list/listing.h"

#include "base/number.h"
#include "write/cut_list/labels.h"
#include "write/cut_list/material.h"
#include "write/record/mass.h"
#include "write/record/words.h"

#include <inttypes.h>

enum { MOST_FILES = 6 }; /* under the title */
enum { MOST_NAMES = 3 }; /* of parts or files in one cell; JSON and CSV have all */

static const table_column PART_COLUMNS[PART_CELLS] = {
    {"count", true},    {"type", false},     {"size", false},           {"units", false},       {"total volume", true},
    {"total kg", true}, {"area each", true}, {"cut length each", true}, {"pierces each", true}, {"name", false},
    {"layers", false},  {"blocks", false},   {"files", false},          {"note", false}};

enum { STOCK_COUNT, STOCK_NAME, STOCK_LAYER, STOCK_UNITS, STOCK_LENGTH, STOCK_AREA, STOCK_MASS, STOCK_CELLS };
static const table_column STOCK_COLUMNS[STOCK_CELLS] = {
    {"parts", true},        {"cut from", false},        {"layer", false},  {"units", false},
    {"total length", true}, {"total blank area", true}, {"total kg", true}};

static text *empty_cells(const report *r, uint32_t count) {
    pool_clear(r->scratch);
    text *cells = NEW(r->scratch, text, count);
    for (uint32_t c = 0; c < count; c++) {
        cells[c].pool = r->scratch;
    }
    return cells;
}

/* Nothing for 0. */
static void write_amount(text *out, const notation *how, quantity kind, double amount) {
    char buffer[NUMBER_SIZE];
    if (amount > 0 && kind == QUANTITY_LENGTH) {
        words_for_length(out, how, amount);
    } else if (amount > 0) {
        text_add(out, format_quantity(buffer, how, kind, amount));
    }
}

static const char *without_folder(const char *path) {
    for (const char *at = path; *at; at++) {
        path = *at == '/' || *at == '\\' ? at + 1 : path;
    }
    return path;
}

/* About `most` of them, and how many more there are. */
static void write_names(text *out, const name_table *names, uint32_t most, bool are_paths) {
    uint32_t shown = names->spelling.count > (uint64_t)most + 1 ? most : names->spelling.count;
    for (uint32_t i = 0; i < shown; i++) {
        text_add(out, i ? "; " : "");
        text_printable(out, are_paths ? without_folder(names->spelling.at[i]) : names->spelling.at[i]);
    }
    if (shown < names->spelling.count) {
        text_format(out, " and %u more", names->spelling.count - shown);
    }
}

void listing_write_files(text *out, const listing *list) {
    write_names(out, &list->files, MOST_FILES, false);
}

/* What the type and size leave unsaid. */
static void write_note(text *out, const part_row *row) {
    const shape *s = &row->body.shape;
    const char *rest = s->form.kind == FORM_NONE ? s->reason : strstr(s->reason, AFTER_FORM);
    text_printable(out, s->form.kind == FORM_NONE ? rest : rest ? rest + strlen(", ") : "");
    if (row->variant) {
        text_format(out, "%svariant %u", out->length ? "; " : "", row->variant);
    }
    if (row->mirror) {
        text_format(out, ", mirror image of variant %u", row->mirror->variant);
    }
}

static void add_part(const report *r, const part_row *row, bool is_blurred, listing *list) {
    const shape *s = &row->body.shape;
    notation how = report_notation(r, &row->body);
    notation exact = quantity_notation_for(s, -1);
    text *cells = empty_cells(r, PART_CELLS);
    text_format(&cells[PART_COUNT], "%" PRIu64, row->count);
    label_row(&cells[PART_TYPE], &cells[PART_SIZE], row, is_blurred ? &exact : &how);
    text_printable(&cells[PART_UNITS], row->body.units);
    write_amount(&cells[PART_VOLUME], &how, QUANTITY_VOLUME, s->volume * (double)row->count);
    write_amount(&cells[PART_MASS], &how, QUANTITY_MASS,
                 mass_of(s->volume * (double)row->count, row->body.units, r->density));
    if (shape_is_flat_part(s)) {
        write_amount(&cells[PART_AREA], &how, QUANTITY_AREA, s->area);
        write_amount(&cells[PART_CUT_LENGTH], &how, QUANTITY_LENGTH, s->form.sizes[FORM_CUT_LENGTH]);
        write_amount(&cells[PART_PIERCES], &how, QUANTITY_PLAIN, s->form.profile.count);
    }
    write_names(&cells[PART_NAMES], &row->names, MOST_NAMES, false);
    write_names(&cells[PART_LAYERS], &row->layers, NONE, false);
    write_names(&cells[PART_BLOCKS], &row->blocks, MOST_NAMES, false);
    if (equal(text_string(&cells[PART_BLOCKS]), text_string(&cells[PART_NAMES]))) {
        cells[PART_BLOCKS].length = 0;
    }
    if (list->files.spelling.count > 1) {
        write_names(&cells[PART_FILES], &row->files, MOST_NAMES, true);
    }
    write_note(&cells[PART_NOTE], row);
    part_table *into = shape_is_flat_part(s) ? &list->flat_parts : &list->bodies;
    table_add_row(&into->cells, cells);
    PUSH(r->pool, into->rows, row);
}

/* Stock is ordered by its true size, so that is never rounded: it is in fractions only where those are exact. */
static const char *name_to_order(const report *r, const material_total *total) {
    notation how = report_notation(r, &total->first->body);
    how.precision = -1;
    const char *name = material_name(r->scratch, &how, &total->material);
    how.fractions = 0;
    return strchr(name, '~') ? material_name(r->scratch, &how, &total->material) : name;
}

static void add_stock(const report *r, const material_total *total, table *stock) {
    const body_record *body = &total->first->body;
    notation how = report_notation(r, body);
    text *cells = empty_cells(r, STOCK_CELLS);
    text_format(&cells[STOCK_COUNT], "%" PRIu64, total->count);
    text_add(&cells[STOCK_NAME], name_to_order(r, total));
    text_printable(&cells[STOCK_LAYER], r->is_by_layer ? body->layer : "");
    text_printable(&cells[STOCK_UNITS], body->units);
    write_amount(&cells[STOCK_LENGTH], &how, QUANTITY_LENGTH, total->length);
    write_amount(&cells[STOCK_AREA], &how, QUANTITY_AREA, total->area);
    write_amount(&cells[STOCK_MASS], &how, QUANTITY_MASS, mass_of(total->volume, body->units, r->density));
    table_add_row(stock, cells);
}

/* Of the rows in one unit. */
typedef struct {
    uint64_t bodies, without_volume, sheets, flat_parts, pierces;
    double volume, area, cut_length;
} sums;

static void add_to_sums(sums *all, const part_row *row) {
    const shape *s = &row->body.shape;
    if (shape_is_flat_part(s)) {
        all->flat_parts += row->count;
        all->pierces += s->form.profile.count * row->count;
        all->area += s->area * (double)row->count;
        all->cut_length += s->form.sizes[FORM_CUT_LENGTH] * (double)row->count;
    } else if (s->is_flat) {
        all->sheets += row->count;
    } else {
        all->bodies += row->count;
        all->without_volume += s->has_volume ? 0 : row->count;
        all->volume += s->volume * (double)row->count;
    }
}

static void write_units(text *out, const char *units, const char *power) {
    text_char(out, ' ');
    text_printable(out, *units ? units : "(no units)");
    text_add(out, *units ? power : "");
}

static void write_sums(text *out, const report *r, const sums *all, const char *units) {
    char buffer[NUMBER_SIZE];
    notation how = {.precision = r->precision, .fractions = equal(units, "in") ? r->fractions : 0};
    if (all->sheets) {
        text_format(out, "%" PRIu64 " flat sheet%s (other)\n", all->sheets, plural(all->sheets));
    }
    if (all->bodies) {
        double mass = mass_of(all->volume, units, r->density);
        text_format(out, "%" PRIu64 " part%s, total volume %s", all->bodies, plural(all->bodies),
                    format_quantity(buffer, &how, QUANTITY_VOLUME, all->volume));
        write_units(out, units, "^3");
        if (mass > 0) {
            text_format(out, ", %s kg", format_quantity(buffer, &how, QUANTITY_MASS, mass));
        }
        if (all->without_volume) {
            text_format(out, ", not counting %" PRIu64 " whose volume is unknown", all->without_volume);
        }
        text_char(out, '\n');
    }
    if (all->flat_parts) {
        text_format(out, "%" PRIu64 " flat part%s, total area %s", all->flat_parts, plural(all->flat_parts),
                    format_quantity(buffer, &how, QUANTITY_AREA, all->area));
        write_units(out, units, "^2");
        text_add(out, ", cut length ");
        words_for_length(out, &how, all->cut_length);
        if (*units) {
            write_units(out, units, "");
        }
        text_format(out, ", %" PRIu64 " pierce%s\n", all->pierces, plural(all->pierces));
    }
}

listing listing_of(const report *r, const tally *t) {
    table parts = {.pool = r->pool, .columns = PART_COLUMNS, .column_count = PART_CELLS};
    listing list = {.bodies.cells = parts,
                    .flat_parts.cells = parts,
                    .totals.pool = r->pool,
                    .files.pool = r->pool,
                    .stock = {.pool = r->pool, .columns = STOCK_COLUMNS, .column_count = STOCK_CELLS}};
    for (uint32_t i = 0; i < t->rows.count; i++) {
        for (uint32_t k = 0; k < t->rows.at[i]->files.spelling.count; k++) {
            names_add(&list.files, t->rows.at[i]->files.spelling.at[k]);
        }
    }
    const bool *is_blurred = label_find_blurred(r->pool, t, r->precision, r->fractions);
    sums all = {0};
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const part_row *row = t->rows.at[i];
        if (!row->body.shape.is_flat) {
            add_part(r, row, is_blurred[i], &list);
        }
        add_to_sums(&all, row);
        if (i + 1 == t->rows.count || !equal(row->body.units, t->rows.at[i + 1]->body.units)) {
            write_sums(&list.totals, r, &all, row->body.units);
            all = (sums){0};
        }
    }
    material_total_array totals = material_totals(r->pool, r->scratch, t);
    for (uint32_t i = 0; i < totals.count; i++) {
        add_stock(r, &totals.at[i], &list.stock);
    }
    return list;
}
