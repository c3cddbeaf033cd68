/* The report writers. Each adds text to a buffer, which the library passes on. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "base/log.h"
#include "write/record/decode.h"
#include "write/record/quantity.h"

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_CSV, FORMAT_SCAD, FORMAT_HTML, FORMAT_DXF, FORMAT_COUNT } report_format;
typedef enum { CSV_PLAIN, CSV_EXCEL, CSV_SEMICOLON, CSV_DIALECTS } csv_dialect;

typedef struct {
    pool *pool;
    pool *scratch; /* cleared after each body */
    text out;
    logger *log;
    report_format format;
    int precision;  /* or -1 */
    int fractions;  /* inches are shown to the nearest 1/N; or 0 */
    double density; /* in kg/m^3; or 0 */
    bool is_by_layer;
    csv_dialect csv;
    uint64_t bodies; /* written so far */
    void *state;     /* the writer's own */
} report;

typedef struct {
    void (*start)(report *r);
    void (*add)(report *r, const body_record *body);
    void (*add_open_curves)(report *r, const value *record); /* NULL for a writer that does not show them */
    void (*finish)(report *r);
    bool takes_tree_only; /* so nothing is decoded for it */
} report_writer;

extern const report_writer TEXT_WRITER, JSON_WRITER, CSV_WRITER, SCAD_WRITER, HTML_WRITER, CUT_LIST_WRITER;

/* How a person should see this body's numbers. */
static inline notation report_notation(const report *r, const body_record *body) {
    notation how = quantity_notation_for(&body->shape, r->precision);
    how.fractions = equal(body->units, "in") ? r->fractions : 0;
    return how;
}

/* csv.c. A column is a key, or a key and _x, _y or _z (or _1, _2, _3) for a part of a vector, or form_ and a column of
   the form. */
#define CSV_FORM_COLUMNS                                                                                   \
    "form", "form_section", "form_outline", "form_length", "form_width", "form_height", "form_thickness",  \
        "form_diameter", "form_wall", "form_web", "form_flange", "form_end_angles_1", "form_end_angles_2", \
        "form_bends", "form_cut_length"
void csv_header(report *r, const char *const *columns, size_t count);
void csv_row(report *r, const char *const *columns, size_t count, const value *row);

/* text.c: a value as a person reads it. */
void text_value(text *out, const notation *how, const value *v, quantity kind);

#endif
