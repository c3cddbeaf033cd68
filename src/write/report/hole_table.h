/* The hole table of text and the page: a body's equal features, or a flat part's equal cut-outs, as one entry. */
#ifndef REPORT_HOLE_TABLE_H
#define REPORT_HOLE_TABLE_H

#include "write/report/places.h"

typedef struct {
    const char *callout; /* as "8 x dia 6.6 thru, cbore dia 11 x 6" */
    line_array places;
    uint32_t *members, count; /* indices of features or cut-outs */
} hole_entry;
typedef ARRAY(hole_entry) hole_table;

/* Holes come first, by rising diameter. */
hole_table hole_table_of(pool *owner, const notation *how, const shape *s);

#endif
