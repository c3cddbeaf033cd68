#include "base/box_tree.h"

enum { MORTON_BITS = 17 }; /* for each axis; all three fit a double */

static double morton_key(vec3 p, bounds all) {
    vec3 size = bounds_size(all);
    double extent = greater(size.x, greater(size.y, size.z));
    uint64_t key = 0;
    for (int k = 0; k < 3 && extent > 0; k++) {
        uint64_t cell = (uint64_t)(clamp(component(sub(p, all.low), k) / extent, 0, 1) * ((1 << MORTON_BITS) - 1));
        for (int bit = 0; bit < MORTON_BITS; bit++) {
            key |= (cell >> bit & 1) << (3 * bit + k);
        }
    }
    return (double)key;
}

box_tree box_tree_build(pool *owner, const bounds *boxes, uint32_t count) {
    box_tree tree = {.pool = owner, .items = NEW(owner, ranked, count), .leaf_base = 1};
    bounds all = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < count; i++) {
        bounds_add(&all, bounds_center(boxes[i]));
    }
    for (uint32_t i = 0; i < count; i++) {
        tree.items[i] = (ranked){morton_key(bounds_center(boxes[i]), all), i};
    }
    sort_ranked(tree.items, count);
    while (tree.leaf_base < count) {
        tree.leaf_base *= 2;
    }
    tree.nodes = NEW(owner, bounds, 2 * (size_t)tree.leaf_base);
    for (uint32_t i = 0; i < tree.leaf_base; i++) {
        tree.nodes[tree.leaf_base + i] = i < count ? boxes[tree.items[i].index] : EMPTY_BOUNDS;
    }
    for (size_t n = tree.leaf_base - 1; n > 0; n--) {
        bounds right = tree.nodes[2 * n + 1];
        tree.nodes[n] = tree.nodes[2 * n];
        if (right.low.x <= right.high.x) {
            bounds_add(&tree.nodes[n], right.low);
            bounds_add(&tree.nodes[n], right.high);
        }
    }
    return tree;
}

static void descend(box_tree *tree, uint32_t node, const bounds *query, uint32_t most) {
    if (tree->found.count >= most || !bounds_meet(tree->nodes[node], *query)) {
        return;
    }
    if (node >= tree->leaf_base) {
        PUSH(tree->pool, tree->found, tree->items[node - tree->leaf_base].index);
    } else {
        descend(tree, 2 * node, query, most);
        descend(tree, 2 * node + 1, query, most);
    }
}

void box_tree_search(box_tree *tree, bounds query, uint32_t most) {
    tree->found.count = 0;
    if (isfinite(norm(bounds_size(query)))) {
        descend(tree, 1, &query, most);
    }
}
