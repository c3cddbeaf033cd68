/* CSV after RFC 4180, with one header for all types. A body's features, or a flat part's cut-outs, follow it in rows of
 * their own. */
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
    "mass",
    "cut_length",
    "cutouts",
    CSV_FORM_COLUMNS,
};
enum { SHARED_COLUMNS = 8 };

#define FORM_PREFIX "form_"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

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

static void write_number(report *r, double number) {
    size_t start = r->out.length;
    text_real(&r->out, number);
    char *point = r->csv == CSV_SEMICOLON ? strchr(r->out.at + start, '.') : NULL;
    if (point) {
        *point = ',';
    }
}

/* A hole's sections have their keys in one order, whatever a stored report did with them. */
static const value *sections_in_order(pool *owner, const value *sections) {
    static const char *const keys[] = {"diameter", "end_diameter", "depth"};
    value *list = add_value(owner, NULL, NULL, VALUE_LIST);
    FOR_ITEMS (section, sections) {
        value *ordered = add_value(owner, list, NULL, VALUE_OBJECT);
        for (size_t k = 0; k < COUNT_OF(keys); k++) {
            if (item_of(section, keys[k])) {
                add_alias(owner, ordered, item_of(section, keys[k]));
            }
        }
    }
    return list;
}

static void write_cell(report *r, const value *v) {
    if (v->kind == VALUE_NUMBER) {
        write_number(r, v->number);
    } else if (v->kind == VALUE_TRUTH) {
        text_add(&r->out, v->number != 0 ? "true" : "false");
    } else if (v->kind == VALUE_TEXT) {
        write_text(&r->out, v->text);
    } else if (v->kind == VALUE_OBJECT) {
        write_text(&r->out, text_of(v, "kind"));
    } else if (equal(v->key, "features") || equal(v->key, "cutouts") || equal(v->key, "bends")) {
        write_number(r, item_count(v));
    } else {
        text list = {.pool = r->scratch};
        text_value(&list, &(notation){.precision = -1},
                   equal(v->key, "sections") ? sections_in_order(r->scratch, v) : v, quantity_of(v->key));
        write_text(&r->out, text_string(&list));
    }
}

/* Of a vector, or a list of numbers. */
static void write_component(report *r, const value *v, int k) {
    if (v->kind == VALUE_VECTOR) {
        write_number(r, component(v->vector, k));
    }
    FOR_ITEMS (item, v) {
        if (k-- == 0 && item->kind == VALUE_NUMBER) {
            write_number(r, item->number);
        }
    }
}

static void write_column(report *r, const char *column, const value *row) {
    size_t length = strlen(column);
    const char *part = length > 2 && column[length - 2] == '_' ? strchr("xyz123", column[length - 1]) : NULL;
    FOR_ITEMS (item, row) {
        if (!item->key || item->key[0] != column[0]) {
            continue;
        }
        if (part && spells(column, length - 2, item->key)) {
            write_component(r, item, *part >= 'x' ? *part - 'x' : *part - '1');
            return;
        }
        if (!part && equal(item->key, column)) {
            write_cell(r, item);
            return;
        }
    }
}

static void end_cell(report *r, bool is_last) {
    if (is_last) {
        text_add(&r->out, r->csv == CSV_PLAIN ? "\n" : "\r\n");
    } else {
        text_char(&r->out, r->csv == CSV_SEMICOLON ? ';' : ',');
    }
}

void csv_header(report *r, const char *const *columns, size_t count) {
    text_add(&r->out, r->csv == CSV_PLAIN ? "" : BYTE_ORDER_MARK);
    for (size_t i = 0; i < count; i++) {
        text_add(&r->out, columns[i]);
        end_cell(r, i + 1 == count);
    }
}

/* The first SHARED_COLUMNS come from `body`. */
static void write_row(report *r, const char *const *columns, size_t count, const value *row, const value *body) {
    const value *made = item_of(row, "form");
    for (size_t i = 0; i < count; i++) {
        if (columns[i][0] == FORM_PREFIX[0] && strncmp(columns[i], FORM_PREFIX, strlen(FORM_PREFIX)) == 0) {
            write_column(r, columns[i] + strlen(FORM_PREFIX), made);
        } else {
            write_column(r, columns[i], i < SHARED_COLUMNS ? body : row);
        }
        end_cell(r, i + 1 == count);
    }
}

void csv_row(report *r, const char *const *columns, size_t count, const value *row) {
    write_row(r, columns, count, row, row);
}

/* Each has the `type` given, and its own name under `pattern`. */
static void write_details(report *r, const value *body, const char *key, const char *type, const char *name_key) {
    FOR_ITEMS (detail, item_of(body, key)) {
        if (detail->kind != VALUE_OBJECT) {
            continue;
        }
        value *row = add_value(r->scratch, NULL, NULL, VALUE_OBJECT);
        add_text(r->scratch, row, "type", type);
        add_text(r->scratch, row, "pattern", text_of(detail, name_key));
        row->last->next = detail->first; /* the first of two equal keys counts */
        write_row(r, COLUMNS, COUNT_OF(COLUMNS), row, body);
    }
}

static void start(report *r) {
    csv_header(r, COLUMNS, COUNT_OF(COLUMNS));
}

static void add_body(report *r, const body_record *body) {
    csv_row(r, COLUMNS, COUNT_OF(COLUMNS), body->tree);
    write_details(r, body->tree, "features", "feature", "pattern");
    write_details(r, body->tree, "cutouts", "cutout", "type");
}

const report_writer CSV_WRITER = {.start = start, .add = add_body, .takes_tree_only = true};
