/* Finds which of many boxes meet a given one, or a line: a balanced tree over the boxes in Morton order, after
   Lauterbach and others, "Fast BVH construction on GPUs" (2009), but split by count and not by the key's bits. */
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
/* Likewise with those that the segment from a to b meets, when they are widened by `margin`. */
void box_tree_search_segment(box_tree *tree, vec3 a, vec3 b, double margin, uint32_t most);

#endif
