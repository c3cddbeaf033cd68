/* Sorting, grouping and joining of indices. Ties keep their order, so results never vary. */
#ifndef BASE_ORDER_H
#define BASE_ORDER_H

#include "base/pool.h"

typedef struct {
    double key;
    uint32_t index;
} ranked;
typedef ARRAY(ranked) ranked_array;

/* By rising key, then by index. */
void sort_ranked(ranked *items, uint32_t count);

/* The members of group g are member[first[g]] up to, but not including, member[first[g + 1]]. */
typedef struct {
    uint32_t *first, *member;
} grouping;

/* A counting sort. Items labelled NONE are left out. */
grouping group_by_label(pool *owner, const uint32_t *labels, uint32_t count, uint32_t group_count);
void grouping_free(grouping *groups);
static inline uint32_t group_size(const grouping *groups, uint32_t g) {
    return groups->first[g + 1] - groups->first[g];
}
static inline const uint32_t *group_members(const grouping *groups, uint32_t g) {
    return groups->member + groups->first[g];
}

#define FOR_MEMBERS(item, groups, g) \
    for (const uint32_t *item = group_members(groups, g); item < group_members(groups, (g) + 1); item++)

/* Disjoint sets. The lowest index of a set stands for it. */
uint32_t *sets_create(pool *owner, uint32_t count);
uint32_t sets_find(uint32_t *sets, uint32_t item);
void sets_join(uint32_t *sets, uint32_t a, uint32_t b);
/* Turns the sets into labels from 0, and returns how many there are. */
uint32_t sets_to_labels(uint32_t *sets, uint32_t count);

#endif
