/* Finds which of many boxes meet a given one: a balanced tree over the boxes in Morton order. */
#ifndef BASE_BOX_TREE_H
#define BASE_BOX_TREE_H

#include "base/order.h"
#include "base/vec.h"

typedef struct {
    pool *pool;
    bounds *nodes; /* node n has children 2n and 2n + 1; leaves start at `leaf_base` */
    ranked *items;
    uint32_t leaf_base;
    index_array found;
} box_tree;

box_tree box_tree_build(pool *owner, const bounds *boxes, uint32_t count);
/* Fills tree->found with the indices of up to `most` boxes that meet `query`. */
void box_tree_search(box_tree *tree, bounds query, uint32_t most);

#endif
