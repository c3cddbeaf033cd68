/* Counts equal parts, whatever their pose and however they were stored. */
#ifndef CUT_LIST_TALLY_H
#define CUT_LIST_TALLY_H

#include "base/names.h"
#include "recognize/primitives/kind.h"
#include "write/cut_list/congruence.h"
#include "write/record/decode.h"
#include "write/record/quantity.h"

typedef struct part_row {
    body_record body;                 /* the copy that was measured best speaks for all */
    named_size sizes[MOST_CUT_SIZES]; /* a key of NULL ends them */
    landmark_set landmarks;
    uint64_t count;
    name_table names; /* a part without one goes by its block's */
    name_table layers, blocks, files;
    uint32_t order;                /* in which the rows were first met */
    uint32_t variant;              /* from 1 among rows that look the same, else 0; set by the writer */
    const struct part_row *mirror; /* the row of its mirror image, or NULL */
} part_row;

typedef struct {
    part_row *row;
    uint32_t next;
} bin_entry;

/* Set `pool`, `bins.pool` and `is_by_layer`, and zero the rest. */
typedef struct {
    pool *pool;
    bool is_by_layer; /* parts on different layers never share a row */
    ARRAY(part_row *) rows;
    name_table bins; /* of rows that may be equal */
    index_array first_in_bin;
    ARRAY(bin_entry) entries;
    uint32_t levels_in_use; /* a bit for each width of bin that is some row's own */
} tally;

/* Returns the body's row. */
const part_row *tally_add(tally *t, pool *scratch, const body_record *body);
/* Drops the noise from the sizes, and sorts by units, type, form and falling size. Nothing can be added afterwards. */
void tally_sort(tally *t);

#endif
