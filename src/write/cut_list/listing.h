/* The cut list as a person reads it, on the terminal or on a page. */
#ifndef CUT_LIST_LISTING_H
#define CUT_LIST_LISTING_H

#include "write/cut_list/table.h"
#include "write/cut_list/tally.h"
#include "write/report/report.h"

/* The columns of a part_table. */
enum {
    PART_COUNT,
    PART_TYPE,
    PART_SIZE,
    PART_UNITS,
    PART_VOLUME,
    PART_MASS,
    PART_AREA,
    PART_CUT_LENGTH,
    PART_PIERCES,
    PART_NAMES,
    PART_LAYERS,
    PART_BLOCKS,
    PART_FILES,
    PART_NOTE,
    PART_CELLS
};

typedef struct {
    table cells;
    ARRAY(const part_row *) rows; /* that its lines stand for */
} part_table;

typedef struct {
    part_table bodies, flat_parts;
    table stock;
    text totals; /* printable lines */
    name_table files;
} listing;

/* From a tally that is sorted, and has its variants. It lives in the report's pool. */
listing listing_of(const report *r, const tally *t);
/* The first few, and how many more there are. */
void listing_write_files(text *out, const listing *list);

#endif
