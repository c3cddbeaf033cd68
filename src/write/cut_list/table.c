/* Keeps a table's cells, and aligns them for the terminal. */
#include "write/cut_list/table.h"

void table_add_row(table *t, const text *cells) {
    for (uint32_t c = 0; c < t->column_count; c++) {
        const char *cell = "";
        if (cells[c].length) {
            cell = memcpy(pool_small(t->pool, cells[c].length + 1), cells[c].at, cells[c].length + 1);
            size_t width = utf8_width(cell);
            width = width < strlen(t->columns[c].heading) ? strlen(t->columns[c].heading) : width;
            t->widths[c] = width > t->widths[c] ? width : t->widths[c];
        }
        PUSH(t->pool, t->cells, cell);
    }
    t->row_count++;
}

/* The headings are row NONE. */
static void write_line(text *out, const table *t, uint32_t row) {
    size_t line = out->length;
    for (uint32_t c = 0; c < t->column_count; c++) {
        if (t->widths[c] == 0) {
            continue;
        }
        const char *cell = row == NONE ? t->columns[c].heading : table_cell(t, row, c);
        size_t start = out->length;
        if (t->columns[c].is_number) {
            text_pad(out, start, t->widths[c] - utf8_width(cell));
        }
        text_add(out, cell);
        text_pad(out, start, t->widths[c] + 2);
    }
    while (out->length > line && out->at[out->length - 1] == ' ') {
        out->length--;
    }
    text_char(out, '\n');
}

void table_write(text *out, const table *t) {
    if (t->row_count) {
        write_line(out, t, NONE);
    }
    for (uint32_t row = 0; row < t->row_count; row++) {
        write_line(out, t, row);
    }
}
