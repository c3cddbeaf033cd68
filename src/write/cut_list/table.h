/* A table of words, for the terminal or a page. A column that is all empty is left out. */
#ifndef CUT_LIST_TABLE_H
#define CUT_LIST_TABLE_H

#include "base/text.h"

enum { MOST_TABLE_COLUMNS = 16 };

typedef struct {
    const char *heading;
    bool is_number; /* and so set to the right */
} table_column;

/* Set the first three, and zero the rest. */
typedef struct {
    pool *pool;
    const table_column *columns;
    uint32_t column_count;
    uint32_t row_count;
    ARRAY(const char *) cells;
    size_t widths[MOST_TABLE_COLUMNS]; /* of the widest cell, or its heading; 0 for an empty column */
} table;

/* Copies one printable text for each column. */
void table_add_row(table *t, const text *cells);
static inline const char *table_cell(const table *t, uint32_t row, uint32_t column) {
    return t->cells.at[(size_t)row * t->column_count + column];
}
/* Aligned with blanks. Nothing for no rows. */
void table_write(text *out, const table *t);

#endif
