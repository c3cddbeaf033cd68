/* What the curves in one plane come to: loops, nested as parts and cut-outs, and curves that close nothing.
   The stages (join.c, trace.c, nest.c) each add to it. */
#ifndef FLAT_LAYOUT_H
#define FLAT_LAYOUT_H

#include "base/box_tree.h"
#include "model/outline.h"
#include "recognize/flat/sketch.h"

/* What became of a curve's edges, as flags. A curve with none had no length or area. */
enum { CURVE_IN_LOOP = 1, CURVE_OPEN = 2, CURVE_INNER = 4, CURVE_COPY = 8 };

typedef enum { ROLE_UNKNOWN, ROLE_PART, ROLE_CUTOUT, ROLE_COPY, ROLE_FRAME, ROLE_SLIVER } loop_role;

typedef struct {
    uint32_t first_corner, corner_count;
    uint32_t first_curve, curve_count; /* the lowest that it is drawn with, and how many */
    uint32_t parent;                   /* the least loop round it, or NONE; of a cut-out, its part */
    loop_role role;
    double area, perimeter; /* both positive */
    double bent_by;         /* the farthest that closing a gap took an end off its line */
} flat_loop;

typedef struct {
    vec2 point;
    uint32_t curve;
    uint32_t line; /* the same for both ends of one straight line, between which is no gap; else NONE */
} open_end;

typedef struct {
    pool *pool;
    join_tolerance tolerance;
    uint8_t *curve_fates; /* for each curve of the drawing */
    int64_t work_left;    /* below 0 the layout is given up */
    outline corners;      /* of all the loops */
    ARRAY(flat_loop) loops;
    drawn_edges open_edges;
    ARRAY(open_end) open_ends;
    uint32_t crossings; /* pairs of loops that cross, and loops that cross themselves */
    vec2 first_crossing;
    uint32_t crossing_curve;
} flat_layout;

static inline outline layout_outline(const flat_layout *layout, const flat_loop *loop) {
    return (outline){layout->corners.at + loop->first_corner, loop->corner_count, loop->corner_count};
}

/* Makes a loop of the corners from `first_corner` on. */
static inline void layout_end_loop(flat_layout *layout, flat_loop loop) {
    loop.corner_count = layout->corners.count - loop.first_corner;
    outline corners = layout_outline(layout, &loop);
    loop.area = fabs(outline_area(&corners));
    loop.perimeter = outline_perimeter(&corners);
    loop.parent = NONE;
    PUSH(layout->pool, layout->loops, loop);
}

/* The unit of work is a comparison of two boxes. A search that finds a great many waits on memory for each. */
enum { FOUND_BOX_COST = 3, MANY_BOXES = 2000, UNCACHED_BOX_COST = 15 };

/* Curves that are piled on each other take quadratic time, so all searches are paid for. False once that fails. */
static inline bool layout_spend(flat_layout *layout, uint64_t work) {
    layout->work_left -= (int64_t)work;
    return layout->work_left >= 0;
}

/* The number of boxes that meet `query`, which are in tree->found; 0 once the layout is given up. */
static inline uint32_t layout_search(flat_layout *layout, box_tree *tree, bounds query) {
    if (layout->work_left < 0) {
        return 0;
    }
    box_tree_search(tree, query, NONE);
    layout_spend(layout,
                 (uint64_t)tree->found.count * (tree->found.count < MANY_BOXES ? FOUND_BOX_COST : UNCACHED_BOX_COST));
    return tree->found.count;
}

static inline bounds box_about(vec2 p, double reach) {
    return (bounds){{p.x - reach, p.y - reach, 0}, {p.x + reach, p.y + reach, 0}};
}

/* Quicker than the tight box. For an arc of up to half a turn. */
static inline bounds rough_box(edge2 e) {
    vec2 low = {lesser(e.from.x, e.to.x), lesser(e.from.y, e.to.y)};
    vec2 high = {greater(e.from.x, e.to.x), greater(e.from.y, e.to.y)};
    double rise = fabs(e.bulge) * (high.x - low.x + high.y - low.y) / 2;
    return (bounds){{low.x - rise, low.y - rise, 0}, {high.x + rise, high.y + rise, 0}};
}

#endif
