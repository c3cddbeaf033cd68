/* The writer for --summary: counts the parts, and lists them as a table, a page, CSV or JSON Lines. */
#include "write/cut_list/labels.h"
#include "write/cut_list/listing.h"
#include "write/cut_list/overlaps.h"
#include "write/cut_list/printed_page.h"
#include "write/cut_list/row_record.h"

/* Scripts rely on these and their order: new columns go at the end. */
static const char *const COLUMNS[] = {"count",          "type",
                                      "sides",          "length",
                                      "width",          "thickness",
                                      "height",         "diameter",
                                      "inner_diameter", "top_diameter",
                                      "tube_diameter",  "units",
                                      "volume",         "total_volume",
                                      "layers",         "blocks",
                                      "reason",         "variant",
                                      "mirror_of",      "names",
                                      "files",          "mass",
                                      "total_mass",     "cut_from",
                                      "total_length",   "total_blank_area",
                                      "area",           "total_area",
                                      "cut_length",     "total_cut_length",
                                      "pierces",        "total_pierces",
                                      CSV_FORM_COLUMNS};

typedef struct {
    tally tally;
    overlap_finder overlaps;
} list_state;

static void start(report *r) {
    list_state *state = r->state = NEW(r->pool, list_state, 1);
    state->tally.pool = state->tally.bins.pool = state->overlaps.pool = r->pool;
    state->tally.is_by_layer = r->is_by_layer;
}

static void add_body(report *r, const body_record *body) {
    list_state *state = r->state;
    overlaps_add(&state->overlaps, r->scratch, body, tally_add(&state->tally, r->scratch, body));
}

static void write_records(report *r, const tally *t) {
    if (r->format == FORMAT_CSV) {
        csv_header(r, COLUMNS, COUNT_OF(COLUMNS));
    }
    for (uint32_t i = 0; i < t->rows.count; i++) {
        const value *record = row_record(r->scratch, t->rows.at[i], r->density);
        if (r->format == FORMAT_CSV) {
            csv_row(r, COLUMNS, COUNT_OF(COLUMNS), record);
        } else {
            JSON_WRITER.add(r, &(body_record){.tree = record});
        }
        pool_clear(r->scratch);
    }
}

static void write_text(text *out, const listing *list) {
    const table *const tables[] = {&list->bodies.cells, &list->flat_parts.cells, &list->stock};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        table_write(out, tables[i]);
        text_add(out, tables[i]->row_count ? "\n" : "");
    }
    text_add(out, text_string(&list->totals));
}

static void finish(report *r) {
    list_state *state = r->state;
    tally *t = &state->tally;
    const char *overlap = overlaps_finish(&state->overlaps);
    if (overlap && r->format != FORMAT_TEXT) {
        log_warning(r->log, 0, "%s", overlap);
    }
    tally_sort(t);
    label_variants(r->scratch, t);
    if (r->format == FORMAT_JSON || r->format == FORMAT_CSV) {
        write_records(r, t);
        return;
    }
    listing list = listing_of(r, t);
    if (overlap) {
        text_format(&list.totals, "%s\n", overlap);
    }
    if (r->format == FORMAT_HTML) {
        printed_page_write(r, &list);
    } else {
        write_text(&r->out, &list);
    }
}

const report_writer CUT_LIST_WRITER = {.start = start, .add = add_body, .finish = finish};
