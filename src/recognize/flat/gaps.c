/* Finds each open end's nearest other, in a box that doubles until it holds one. */
#include "recognize/flat/gaps.h"

static uint32_t nearest_end(flat_layout *layout, box_tree *tree, uint32_t index, double farthest) {
    const open_end *ends = layout->open_ends.at;
    const open_end *own = &ends[index];
    uint32_t nearest = NONE;
    double reach = layout->tolerance.gap;
    while (nearest == NONE && reach < 2 * farthest) {
        reach *= 2;
        double least = reach;
        uint32_t count = layout_search(layout, tree, box_about(own->point, reach));
        for (uint32_t k = 0; k < count; k++) {
            uint32_t other = tree->found.at[k];
            double width = distance2(own->point, ends[other].point);
            bool is_gap = other != index && (own->line == NONE || own->line != ends[other].line);
            if (is_gap && (width < least || (width == least && other < nearest))) {
                least = width;
                nearest = other;
            }
        }
    }
    return nearest;
}

flat_gap_array layout_gaps(flat_layout *layout) {
    uint32_t count = layout->open_ends.count;
    const open_end *ends = layout->open_ends.at;
    pool *scratch = pool_child(layout->pool);
    bounds *boxes = NEW(scratch, bounds, count);
    bounds all = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < count; i++) {
        boxes[i] = box_about(ends[i].point, 0);
        bounds_add(&all, boxes[i].low);
    }
    box_tree tree = box_tree_build(scratch, boxes, count);
    uint32_t *nearest = NEW(scratch, uint32_t, count);
    flat_gap_array gaps = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = nearest[i] = nearest_end(layout, &tree, i, norm(bounds_size(all)));
        if (other < i && nearest[other] == i) {
            PUSH(layout->pool, gaps,
                 (flat_gap){midpoint2(ends[i].point, ends[other].point), distance2(ends[i].point, ends[other].point),
                            ends[other].curve});
        }
    }
    pool_destroy(scratch);
    return gaps;
}
