/* Sorts items by lists of numbers, and finds the runs in which all those numbers agree. */
#ifndef REPORT_RUNS_H
#define REPORT_RUNS_H

#include "base/pool.h"

typedef struct {
    uint32_t *members, count;
} item_run;
typedef ARRAY(item_run) item_runs;

/* `keys[i]` belongs to `members[i]`, and is in units of its own tolerance: in a run no key varies by more than 1.
   Lists that differ in length must differ before either ends. The runs point into `members`, which is reordered. */
item_runs runs_of_equal_keys(pool *owner, uint32_t *members, const real_array *keys, uint32_t count);

#endif
