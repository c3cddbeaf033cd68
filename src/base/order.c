/* Introsort (Musser, 1997), a counting sort, and disjoint sets with path halving (Tarjan and van Leeuwen, 1984). */
#include "base/order.h"

#include <stdbool.h>
#include <stdlib.h>

enum {
    FEW = 24,        /* up to here insertion is quicker */
    MOST_LEVELS = 48 /* of partitions; beyond, the pivots have been poor, and qsort takes over */
};

static inline bool precedes(ranked a, ranked b) {
    return (a.key < b.key) | (!(a.key > b.key) & (a.index < b.index));
}

static int compare_ranked(const void *left, const void *right) {
    const ranked *a = left;
    const ranked *b = right;
    return precedes(*b, *a) - precedes(*a, *b);
}

static void insertion_sort(ranked *items, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        ranked item = items[i];
        uint32_t k = i;
        for (; k > 0 && precedes(item, items[k - 1]); k--) {
            items[k] = items[k - 1];
        }
        items[k] = item;
    }
}

/* About the median of three, by Lomuto's scheme, which needs no branch on a comparison. Returns the pivot's place. */
static uint32_t partition_items(ranked *items, uint32_t count) {
    ranked *a = &items[count / 4];
    ranked *b = &items[count / 2];
    ranked *c = &items[count - count / 4];
    ranked *median = b;
    if (precedes(*a, *b) != precedes(*b, *c)) {
        median = precedes(*b, *a) == precedes(*a, *c) ? a : c;
    }
    ranked pivot = *median;
    *median = items[count - 1];
    uint32_t below = 0;
    for (uint32_t i = 0; i + 1 < count; i++) {
        ranked item = items[i];
        items[i] = items[below];
        items[below] = item;
        below += precedes(item, pivot);
    }
    items[count - 1] = items[below];
    items[below] = pivot;
    return below;
}

static void sort_from_level(ranked *items, uint32_t count, int level) {
    if (count <= FEW) {
        insertion_sort(items, count);
    } else if (level == MOST_LEVELS) {
        qsort(items, count, sizeof *items, compare_ranked);
    } else {
        uint32_t below = partition_items(items, count);
        sort_from_level(items, below, level + 1);
        sort_from_level(items + below + 1, count - below - 1, level + 1);
    }
}

void sort_ranked(ranked *items, uint32_t count) {
    sort_from_level(items, count, 0);
}

grouping group_by_label(pool *owner, const uint32_t *labels, uint32_t count, uint32_t group_count) {
    uint32_t *first = NEW(owner, uint32_t, (size_t)group_count + 2);
    uint32_t *member = pool_resize(owner, NULL, count, sizeof *member);
    /* Labels come in runs, and counting a run in a register spares a chain of stores to one counter. */
    for (uint32_t i = 0, start = 0; i < count; start = i) {
        while (i < count && labels[i] == labels[start]) {
            i++;
        }
        if (labels[start] != NONE) {
            first[labels[start] + 2] += i - start;
        }
    }
    for (uint32_t g = 0; g < group_count; g++) {
        first[g + 2] += first[g + 1];
    }
    for (uint32_t i = 0; i < count;) {
        uint32_t label = labels[i++];
        if (label == NONE) {
            continue;
        }
        uint32_t at = first[label + 1];
        member[at++] = i - 1;
        for (; i < count && labels[i] == label; i++) {
            member[at++] = i;
        }
        first[label + 1] = at;
    }
    return (grouping){first, member};
}

void grouping_free(grouping *groups) {
    pool_free(groups->first);
    pool_free(groups->member);
}

uint32_t *sets_create(pool *owner, uint32_t count) {
    uint32_t *sets = pool_resize(owner, NULL, count, sizeof *sets);
    for (uint32_t i = 0; i < count; i++) {
        sets[i] = i;
    }
    return sets;
}

uint32_t sets_find(uint32_t *sets, uint32_t item) {
    while (sets[item] != item) {
        sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

void sets_join(uint32_t *sets, uint32_t a, uint32_t b) {
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    sets[a > b ? a : b] = a > b ? b : a;
}

uint32_t sets_to_labels(uint32_t *sets, uint32_t count) {
    uint32_t labels = 0;
    for (uint32_t i = 0; i < count; i++) {
        sets[i] = sets[i] == i ? labels++ : sets[sets[i]]; /* a parent comes first */
    }
    return labels;
}
