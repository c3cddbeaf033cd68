/* Counts equal parts, whatever their pose and however they were stored. */
#ifndef REPORT_TALLY_H
#define REPORT_TALLY_H

#include "base/names.h"
#include "recognize/primitives/kind.h"
#include "write/record/decode.h"
#include "write/record/quantity.h"

typedef struct {
    shape_kind kind;
    const char *units, *reason;
    double sides;
    named_size sizes[MOST_CUT_SIZES]; /* a key of NULL ends them */
    double volume, area, feature_count, feature_spread;
    bool is_flat;
    notation notation;
    uint64_t count;
    name_table layers, blocks;
    uint32_t next_in_bin;
} part_row;

/* Set `pool` and `bins.pool`, and zero the rest. */
typedef struct {
    pool *pool;
    ARRAY(part_row) rows;
    name_table bins; /* rows of about one size */
    index_array first_in_bin;
} tally;

void tally_add(tally *t, const body_record *body);
/* Drops the noise from the sizes, and sorts by units, type and falling size. Nothing can be added afterwards. */
void tally_sort(tally *t);

#endif
