#include "base/order.h"

#include <stdlib.h>

static int compare_ranked(const void *left, const void *right) {
    const ranked *a = left;
    const ranked *b = right;
    if (a->key < b->key || a->key > b->key) {
        return a->key < b->key ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

void sort_ranked(ranked *items, uint32_t count) {
    const uint32_t few = 80; /* up to here insertion beats qsort's calls */
    if (count > few) {
        qsort(items, count, sizeof *items, compare_ranked);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        ranked item = items[i];
        uint32_t k = i;
        for (; k > 0 && compare_ranked(&item, &items[k - 1]) < 0; k--) {
            items[k] = items[k - 1];
        }
        items[k] = item;
    }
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
