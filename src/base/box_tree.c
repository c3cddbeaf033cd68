/* Builds and searches the tree of boxes. */
#include "base/box_tree.h"

enum { MORTON_BITS = 17 }; /* for each axis; all three fit a double */
enum { LEAF_SIZE = 8 };    /* boxes: trying so few in turn is quicker than descending to them */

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

/* Where the highest bit in which the keys differ changes, which parts them in space; or else the middle. */
static uint32_t split_place(const ranked *items, uint32_t first, uint32_t end) {
    uint64_t low = (uint64_t)(int64_t)items[first].key;
    uint64_t differing = low ^ (uint64_t)(int64_t)items[end - 1].key;
    if (differing == 0) {
        return first + (end - first) / 2;
    }
    for (int shift = 1; shift < 64; shift *= 2) {
        differing |= differing >> shift;
    }
    double last_of_lower = (double)(int64_t)(low | differing >> 1);
    while (end - first > 1) {
        uint32_t middle = first + (end - first) / 2;
        *(items[middle].key <= last_of_lower ? &first : &end) = middle;
    }
    return end;
}

/* Returns the node's place. Each level uses up a bit of the keys or halves the count, so they are at most 80. */
static uint32_t add_subtree(box_tree *tree, uint32_t first, uint32_t end) {
    uint32_t place = tree->nodes.count;
    box_node node = {EMPTY_BOUNDS, first, end, 0};
    PUSH(tree->pool, tree->nodes, node);
    if (end - first > LEAF_SIZE) {
        uint32_t middle = split_place(tree->items, first, end);
        uint32_t lower = add_subtree(tree, first, middle);
        uint32_t upper = add_subtree(tree, middle, end);
        node.box = tree->nodes.at[lower].box;
        bounds_enclose(&node.box, tree->nodes.at[upper].box);
        node.end = first;
    }
    for (uint32_t i = first; i < node.end; i++) {
        bounds_enclose(&node.box, tree->boxes[i]);
    }
    node.next = tree->nodes.count;
    tree->nodes.at[place] = node;
    return place;
}

box_tree box_tree_build(pool *owner, const bounds *boxes, uint32_t count) {
    box_tree tree = {.pool = owner, .items = pool_resize(owner, NULL, count, sizeof *tree.items)};
    bounds all = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < count; i++) {
        bounds_add(&all, bounds_center(boxes[i]));
    }
    for (uint32_t i = 0; i < count; i++) {
        tree.items[i] = (ranked){morton_key(bounds_center(boxes[i]), all), i};
    }
    sort_ranked(tree.items, count);
    tree.boxes = pool_resize(owner, NULL, count, sizeof *tree.boxes);
    for (uint32_t i = 0; i < count; i++) {
        tree.boxes[i] = boxes[tree.items[i].index];
    }
    RESERVE(owner, tree.nodes, count / 2 + 1);
    add_subtree(&tree, 0, count);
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

static inline bool meets(const region *r, const bounds *box) {
    return bounds_meet(*box, r->box) && (!r->is_segment || is_near_segment(r, *box));
}

static void search(box_tree *tree, const region *r, uint32_t most) {
    tree->found.count = 0;
    if (!isfinite(dot(bounds_size(r->box), bounds_size(r->box)))) {
        return;
    }
    for (uint32_t at = 0; at < tree->nodes.count && tree->found.count < most;) {
        const box_node *node = &tree->nodes.at[at];
        if (!meets(r, &node->box)) {
            at = node->next;
            continue;
        }
        for (uint32_t i = node->first; i < node->end; i++) {
            if (meets(r, &tree->boxes[i]) && tree->found.count < most) {
                PUSH(tree->pool, tree->found, tree->items[i].index);
            }
        }
        at++;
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
