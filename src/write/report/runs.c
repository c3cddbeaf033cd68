/* Partition refinement: each run is sorted by its next key and cut where that has grown by more than 1. */
#include "write/report/runs.h"

#include "base/order.h"

/* Kept at the place where a run starts. */
typedef struct {
    uint32_t count, next_key;
} open_run;

static void split(ranked *order, open_run *runs, const real_array *keys) {
    open_run whole = runs[0];
    for (uint32_t i = 0; i < whole.count; i++) {
        order[i].key = keys[order[i].index].at[whole.next_key];
    }
    sort_ranked(order, whole.count);
    for (uint32_t i = 0, start = 0; i < whole.count; i++) {
        start = order[i].key - order[start].key <= 1 ? start : i;
        runs[start] = (open_run){i - start + 1, whole.next_key + 1};
    }
}

item_runs runs_of_equal_keys(pool *owner, uint32_t *members, const real_array *keys, uint32_t count) {
    item_runs found = {0};
    ranked *order = NEW(owner, ranked, count);
    open_run *runs = NEW(owner, open_run, (size_t)count + 1);
    uint32_t *given = pool_copy(owner, members, count, sizeof *members);
    for (uint32_t i = 0; i < count; i++) {
        order[i].index = i;
    }
    runs[0].count = count;
    for (uint32_t at = 0; at < count; at += runs[at].count) {
        while (runs[at].count > 1 && runs[at].next_key < keys[order[at].index].count) {
            split(order + at, runs + at, keys);
        }
        PUSH(owner, found, (item_run){members + at, runs[at].count});
    }
    for (uint32_t i = 0; i < count; i++) {
        members[i] = given[order[i].index];
    }
    pool_free(order);
    pool_free(runs);
    pool_free(given);
    return found;
}
