/* Builds and searches the tree of boxes. */
#include "base/box_tree.h"

enum { MORTON_BITS = 17 }; /* for each axis; all three fit a double */

/* Puts two zero bits after each bit. */
static uint64_t spread_bits(uint64_t bits) {
    bits = (bits | bits << 32) & 0x001F00000000FFFF;
    bits = (bits | bits << 16) & 0x001F0000FF0000FF;
    bits = (bits | bits << 8) & 0x100F00F00F00F00F;
    bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
    return (bits | bits << 2) & 0x1249249249249249;
}

static double morton_key(vec3 p, bounds all) {
    vec3 size = bounds_size(all);
    double extent = greater(size.x, greater(size.y, size.z));
    uint64_t key = 0;
    for (int k = 0; k < 3 && extent > 0; k++) {
        double share = clamp(component(sub(p, all.low), k) / extent, 0, 1);
        key |= spread_bits((uint64_t)(share * ((1 << MORTON_BITS) - 1))) << k;
    }
    return (double)key;
}

box_tree box_tree_build(pool *owner, const bounds *boxes, uint32_t count) {
    box_tree tree = {.pool = owner, .items = pool_resize(owner, NULL, count, sizeof *tree.items), .leaf_base = 1};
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
    tree.nodes = pool_resize(owner, NULL, 2 * (size_t)tree.leaf_base, sizeof *tree.nodes);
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

/* A box, or the part of it near a segment through it. */
typedef struct {
    bounds box;
    bool is_segment;
    vec3 middle, half; /* of the segment */
    double margin;
} region;

/* With the boxes' own axes tested already, three separating axes remain (Ericson, "Real-Time Collision
   Detection", 2005, 5.3.3). */
static bool is_near_segment(const region *r, bounds box) {
    vec3 reach = scale(bounds_size(bounds_widen(box, r->margin)), 0.5);
    vec3 run = {fabs(r->half.x), fabs(r->half.y), fabs(r->half.z)};
    vec3 apart = cross(sub(r->middle, bounds_center(box)), r->half);
    return fabs(apart.x) <= reach.y * run.z + reach.z * run.y && fabs(apart.y) <= reach.x * run.z + reach.z * run.x &&
           fabs(apart.z) <= reach.x * run.y + reach.y * run.x;
}

/* Depth first with no stack: after a subtree comes the right sibling of its nearest ancestor that has one. */
static void search(box_tree *tree, const region *r, uint32_t most) {
    tree->found.count = 0;
    if (!isfinite(norm(bounds_size(r->box)))) {
        return;
    }
    for (uint32_t node = 1; node > 0 && tree->found.count < most;) {
        bool meets =
            bounds_meet(tree->nodes[node], r->box) && (!r->is_segment || is_near_segment(r, tree->nodes[node]));
        if (meets && node < tree->leaf_base) {
            node *= 2;
            continue;
        }
        if (meets) {
            PUSH(tree->pool, tree->found, tree->items[node - tree->leaf_base].index);
        }
        while (node % 2) {
            node /= 2;
        }
        node += node > 0;
    }
}

void box_tree_search(box_tree *tree, bounds query, uint32_t most) {
    search(tree, &(region){.box = query}, most);
}

void box_tree_search_segment(box_tree *tree, vec3 a, vec3 b, double margin, uint32_t most) {
    bounds box = {a, a};
    bounds_add(&box, b);
    search(tree, &(region){bounds_widen(box, margin), true, midpoint(a, b), scale(sub(b, a), 0.5), margin}, most);
}
