/* Finds which of many boxes meet a given one, or a line: a tree over the boxes in Morton order, split by the bits of
   their keys, after Lauterbach and others, "Fast BVH construction on GPUs" (2009). */
#ifndef BASE_BOX_TREE_H
#define BASE_BOX_TREE_H

#include "base/order.h"
#include "base/vec.h"

typedef struct {
    bounds box;
    uint32_t first, end; /* a leaf's items; other nodes have none */
    uint32_t next;       /* the node after all its descendants */
} box_node;

typedef struct {
    pool *pool;
    ARRAY(box_node) nodes; /* each before its descendants */
    ranked *items;
    bounds *boxes; /* in the order of `items` */
    index_array found;
} box_tree;

box_tree box_tree_build(pool *owner, const bounds *boxes, uint32_t count);
/* Fills tree->found with the indices of up to `most` boxes that meet `query`. */
void box_tree_search(box_tree *tree, bounds query, uint32_t most);
/* Likewise with those that the segment from a to b meets, when they are widened by `margin`. */
void box_tree_search_segment(box_tree *tree, vec3 a, vec3 b, double margin, uint32_t most);

#endif
