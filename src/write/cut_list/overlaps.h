/* Finds the bodies of a file that fill the same space, so that a total counts material twice. It claims only what it
   can show: some overlaps are missed, but parts that merely touch or nest are never taken for one. */
#ifndef CUT_LIST_OVERLAPS_H
#define CUT_LIST_OVERLAPS_H

#include "write/cut_list/tally.h"

typedef struct placed_body placed_body;

/* Set `pool`, and zero the rest. */
typedef struct {
    pool *pool;
    pool *file_pool; /* for the bodies of the current file */
    const char *file;
    ARRAY(placed_body) bodies;
    uint64_t count;    /* of bodies that overlap another */
    const char *first; /* a printable example, once `count` is not 0 */
} overlap_finder;

void overlaps_add(overlap_finder *finder, pool *scratch, const body_record *body, const part_row *row);
/* Takes in the last file. Returns a sentence for the user, or NULL when nothing overlaps. */
const char *overlaps_finish(overlap_finder *finder);

#endif
