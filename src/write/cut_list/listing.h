/* The cut list as a person reads it, on the terminal or on a page. */
#ifndef CUT_LIST_LISTING_H
#define CUT_LIST_LISTING_H

#include "write/cut_list/table.h"
#include "write/cut_list/tally.h"
#include "write/report/report.h"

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

#endif
