/* CSV after RFC 4180, with one header for all types. A body's features follow it, each in a row of its own. */
#include "write/report/report.h"

/* Scripts rely on these and their order: new columns go at the end. */
static const char *const COLUMNS[] = {
    "file",
    "index",
    "entity",
    "handle",
    "name",
    "layer",
    "block",
    "units", /* shared by a body and its features */
    "type",
    "pattern",
    "length",
    "width",
    "height",
    "depth",
    "diameter",
    "radius",
    "top_radius",
    "inner_radius",
    "sphere_radius",
    "major_radius",
    "tube_radius",
    "outer_radius",
    "sides",
    "side",
    "radii_1",
    "radii_2",
    "radii_3",
    "size_1",
    "size_2",
    "size_3",
    "center_x",
    "center_y",
    "center_z",
    "corner_x",
    "corner_y",
    "corner_z",
    "axis_x",
    "axis_y",
    "axis_z",
    "x_axis_x",
    "x_axis_y",
    "x_axis_z",
    "top_x",
    "top_y",
    "top_z",
    "bottom_x",
    "bottom_y",
    "bottom_z",
    "outer_point_x",
    "outer_point_y",
    "outer_point_z",
    "inner_point_x",
    "inner_point_y",
    "inner_point_z",
    "axes",
    "offset_x",
    "offset_y",
    "offset_z",
    "inner_diameter",
    "corner_radius",
    "bottom_depth",
    "angle",
    "style",
    "end",
    "sections",
    "faces",
    "unexplained_faces",
    "features",
    "sweep",
    "vertices",
    "volume",
    "area",
    "deviation",
    "uncertainty",
    "closed",
    "genus",
    "cavities",
    "hidden",
    "reason",
};
enum { SHARED_COLUMNS = 8 };

/* A spreadsheet runs a cell that starts with = + - or @, even after blanks. An apostrophe makes it text. */
static void write_text(text *out, const char *string) {
    text clean = {.pool = out->pool};
    char first = string[strspn(string, " ")];
    if (first && strchr("=+-@", first)) {
        text_char(&clean, '\'');
    }
    text_printable(&clean, string);
    bool needs_quotes = strpbrk(string, "\",;") != NULL;
    if (needs_quotes) {
        text_char(out, '"');
    }
    for (size_t i = 0; i < clean.length; i++) {
        if (clean.at[i] == '"') {
            text_char(out, '"');
        }
        text_char(out, clean.at[i]);
    }
    if (needs_quotes) {
        text_char(out, '"');
    }
    pool_free(clean.at);
}

static void write_cell(text *out, const value *v) {
    if (v->kind == VALUE_NUMBER) {
        text_real(out, v->number);
    } else if (v->kind == VALUE_TRUTH) {
        text_add(out, v->number != 0 ? "true" : "false");
    } else if (equal(v->key, "features")) {
        text_real(out, item_count(v));
    } else if (equal(v->key, "sweep")) {
        write_text(out, text_of(v, "kind"));
    } else if (v->kind == VALUE_TEXT) {
        write_text(out, v->text);
    } else {
        text list = {.pool = out->pool};
        text_value(&list, &(notation){.precision = -1}, v, quantity_of(v->key));
        write_text(out, text_string(&list));
        pool_free(list.at);
    }
}

static void write_column(text *out, const char *column, const value *row) {
    size_t length = strlen(column);
    const char *part = length > 2 && column[length - 2] == '_' ? strchr("xyz123", column[length - 1]) : NULL;
    FOR_ITEMS (item, row) {
        if (item->key[0] != column[0]) {
            continue;
        }
        if (part && item->kind == VALUE_VECTOR && spells(column, length - 2, item->key)) {
            text_real(out, component(item->vector, *part >= 'x' ? *part - 'x' : *part - '1'));
        } else if (!part && equal(item->key, column)) {
            write_cell(out, item);
        } else {
            continue;
        }
        return;
    }
}

void csv_header(text *out, const char *const *columns, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text_format(out, "%s%c", columns[i], i + 1 < count ? ',' : '\n');
    }
}

void csv_row(text *out, const char *const *columns, size_t count, const value *row, const value *body) {
    for (size_t i = 0; i < count; i++) {
        if (body && equal(columns[i], "type")) {
            text_add(out, "feature");
        } else {
            write_column(out, columns[i], body && i < SHARED_COLUMNS ? body : row);
        }
        text_char(out, i + 1 < count ? ',' : '\n');
    }
}

static void start(report *r) {
    csv_header(&r->out, COLUMNS, COUNT_OF(COLUMNS));
}

static void add_body(report *r, const body_record *record) {
    const value *body = record->tree;
    csv_row(&r->out, COLUMNS, COUNT_OF(COLUMNS), body, NULL);
    FOR_ITEMS (feature, item_of(body, "features")) {
        if (feature->kind == VALUE_OBJECT) {
            csv_row(&r->out, COLUMNS, COUNT_OF(COLUMNS), feature, body);
        }
    }
}

const report_writer CSV_WRITER = {.start = start, .add = add_body, .takes_tree_only = true};
