/* Lays the cut list out for A4 or Letter paper. Words stand under a part's size, so that no table is too wide. */
#include "write/cut_list/printed_page.h"

#include "write/cut_list/picture.h"
#include "write/report/hole_table.h"

enum { MOST_CALLOUTS = 4 }; /* under a part: this is a list, and no drawing */

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    "<title>Cut list</title>\n<style>\n"
    "@page { margin: 14mm; }\n"
    "body { font: 10pt/1.35 system-ui, sans-serif; color: #000; background: #fff; max-width: 210mm; margin: 0 auto; }\n"
    "@media screen { body { padding: 8mm 4mm; } }\n"
    "h1 { font-size: 17pt; margin: 0; }\n"
    "h2 { font-size: 12pt; margin: 6mm 0 1mm; break-after: avoid; }\n"
    "p { margin: 1mm 0; }\n"
    "table { width: 100%; border-collapse: collapse; }\n"
    "tr { break-inside: avoid; }\n"
    "th { font-size: 8.5pt; vertical-align: bottom; border-bottom: 1.2pt solid; }\n"
    "th, td { text-align: left; padding: 1.2mm 1.6mm; }\n"
    "td { border-bottom: 0.5pt solid #999; }\n"
    ".number { text-align: right; font-variant-numeric: tabular-nums; }\n"
    "td.number { white-space: nowrap; }\n"
    ".count { font-size: 13pt; font-weight: bold; }\n"
    ".part, .note { overflow-wrap: anywhere; }\n"
    ".part { width: 100%; min-width: 40mm; }\n"
    ".note { font-size: 8.5pt; color: #444; }\n"
    "svg { display: block; width: 50mm; height: 20mm; }\n"
    "path { fill: none; stroke: #000; stroke-width: 4; stroke-linecap: round; stroke-linejoin: round; }\n"
    ".face { fill: #ddd; fill-rule: evenodd; }\n"
    ".bend { stroke-dasharray: 12 14; }\n"
    "</style>\n</head>\n<body>\n<h1>Cut list</h1>\n";

/* The words are printable already. */
static void write_escaped(text *out, const char *words) {
    for (; *words; words++) {
        if (strchr("<>&\"'", *words)) {
            text_format(out, "&#%d;", *words);
        } else if (*words == '\n') {
            text_add(out, "<br>\n");
        } else {
            text_char(out, *words);
        }
    }
}

static void write_element(text *out, const char *tag, const char *class_name, const char *words) {
    text_format(out, *class_name ? "<%s class=\"%s\">" : "<%s%s>", tag, class_name);
    write_escaped(out, words);
    text_format(out, "</%s>", tag);
}

/* Those from `first` up to `end` that are not empty. The headings are row NONE. */
static void write_cells(text *out, const table *t, uint32_t row, uint32_t first, uint32_t end) {
    for (uint32_t c = first; c < end; c++) {
        if (t->widths[c]) {
            write_element(out, row == NONE ? "th" : "td", t->columns[c].is_number ? "number" : "",
                          row == NONE ? t->columns[c].heading : table_cell(t, row, c));
        }
    }
}

/* Nobody at a saw needs a part's volume, and paper is narrow. */
static void write_amounts(text *out, const table *t, uint32_t row) {
    write_cells(out, t, row, PART_UNITS, PART_VOLUME);
    write_cells(out, t, row, PART_MASS, PART_NAMES);
}

static void write_callouts(report *r, const body_record *body) {
    notation how = report_notation(r, body);
    hole_table holes = hole_table_of(r->scratch, &how, &body->shape);
    text words = {.pool = r->scratch};
    for (uint32_t i = 0; i < holes.count && i < MOST_CALLOUTS; i++) {
        text_add(&words, i ? "; " : "");
        text_printable(&words, holes.at[i].callout);
    }
    text_add(&words, holes.count > MOST_CALLOUTS ? "; and more" : "");
    if (words.length) {
        write_element(&r->out, "div", "note", words.at);
    }
}

static void write_description(report *r, const part_table *parts, uint32_t row) {
    text *out = &r->out;
    const table *t = &parts->cells;
    text_add(out, "<td class=\"part\">");
    if (*table_cell(t, row, PART_NAMES)) {
        write_element(out, "b", "", table_cell(t, row, PART_NAMES));
        text_add(out, "<br>");
    }
    write_escaped(out, table_cell(t, row, PART_TYPE));
    text_char(out, ' ');
    write_escaped(out, table_cell(t, row, PART_SIZE));
    if (*table_cell(t, row, PART_NOTE)) {
        write_element(out, "div", "note", table_cell(t, row, PART_NOTE));
    }
    write_callouts(r, &parts->rows.at[row]->body);
    for (uint32_t c = PART_LAYERS; c <= PART_FILES; c++) {
        if (*table_cell(t, row, c)) {
            text_format(out, "<div class=\"note\">%s: ", t->columns[c].heading);
            write_escaped(out, table_cell(t, row, c));
            text_add(out, "</div>");
        }
    }
    text_add(out, "</td>");
}

/* Items are numbered on from `before`. */
static void write_parts(report *r, const char *title, const part_table *parts, uint32_t before) {
    const table *t = &parts->cells;
    if (t->row_count == 0) {
        return;
    }
    text_format(&r->out,
                "<h2>%s</h2>\n<table>\n<thead><tr><th class=\"number\">item</th><th></th>"
                "<th class=\"number\">count</th><th>part</th>",
                title);
    write_amounts(&r->out, t, NONE);
    text_add(&r->out, "</tr></thead>\n<tbody>\n");
    for (uint32_t row = 0; row < t->row_count; row++) {
        text_format(&r->out, "<tr><td class=\"number note\">%u</td><td>", before + row + 1);
        picture_write(&r->out, r->scratch, &parts->rows.at[row]->body);
        pool_clear(r->scratch);
        text_add(&r->out, "</td>");
        write_element(&r->out, "td", "number count", table_cell(t, row, PART_COUNT));
        write_description(r, parts, row);
        write_amounts(&r->out, t, row);
        text_add(&r->out, "</tr>\n");
    }
    text_add(&r->out, "</tbody>\n</table>\n");
}

static void write_stock(text *out, const table *t) {
    if (t->row_count == 0) {
        return;
    }
    text_add(out, "<h2>Stock</h2>\n<table>\n<thead><tr>");
    write_cells(out, t, NONE, 0, t->column_count);
    text_add(out, "</tr></thead>\n<tbody>\n");
    for (uint32_t row = 0; row < t->row_count; row++) {
        text_add(out, "<tr>");
        write_cells(out, t, row, 0, t->column_count);
        text_add(out, "</tr>\n");
    }
    text_add(out, "</tbody>\n</table>\n<p class=\"note\">A blank's area is that of the rectangle round it. "
                  "Nothing is added for kerf, facing or waste.</p>\n");
}

void printed_page_write(report *r, const listing *list) {
    text files = {.pool = r->scratch};
    listing_write_files(&files, list);
    text_add(&r->out, HEAD);
    write_element(&r->out, "p", "note", text_string(&files));
    write_element(&r->out, "p", "", list->totals.length ? list->totals.at : "No parts were found.");
    text_char(&r->out, '\n');
    write_parts(r, "Parts", &list->bodies, 0);
    write_parts(r, "Flat parts", &list->flat_parts, list->bodies.rows.count);
    write_stock(&r->out, &list->stock);
    text_add(&r->out, "</body>\n</html>\n");
}
