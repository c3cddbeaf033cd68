/* Each loop is compared with the larger ones that its box meets, least first, until one holds it. Its edges are cut
   where they pass through the other's, and the middle of each piece is inside, outside or on the other, by the parity
   of a ray's crossings (Shimrat, 1962). */
#include "recognize/flat/nest.h"

/* Of the largest loop's size: a loop that is on average narrower is a leftover of drawing, not a cut. On a sheet of
   3 m it is 0.07 mm, less than any kerf. */
#define SLIVER_FRACTION 2e-5
/* Of a loop's breadth: how far apart it and its copy may be. A circle and its four cubics are half this apart. */
#define COPY_FRACTION 3e-4
/* The sine of the least angle at which edges cross, and do not just run together. */
#define LEAST_CROSSING 0.01

enum { FEW_EDGES = 24 };     /* up to here a tree of a loop's edges does not pay */
enum { FEW_LOOPS = 64 };     /* up to here, trying each beats a search */
enum { EDGE_TEST_COST = 8 }; /* in comparisons of boxes */
enum { IS_ON = 1, IS_INSIDE = 2, IS_OUTSIDE = 4 };

/* A loop whose edges can be searched. */
typedef struct {
    flat_layout *layout;
    pool *pool;
    outline loop;
    box_tree *tree;          /* or NULL */
    bounds boxes[FEW_EDGES]; /* when there is no tree */
    index_array found;
} indexed_loop;

typedef struct {
    flat_layout *layout;
    pool *pool;
    bounds *boxes;
    box_tree **edge_trees;
    bool *is_placed;     /* its parent has been looked for */
    indexed_loop larger; /* the last that was compared with, which the next cut-out will want too */
    ranked_array candidates, cuts;
} nesting;

static box_tree *edge_tree(pool *owner, const outline *loop) {
    if (loop->count <= FEW_EDGES) {
        return NULL;
    }
    bounds *boxes = NEW(owner, bounds, loop->count);
    for (uint32_t i = 0; i < loop->count; i++) {
        boxes[i] = rough_box(outline_edge(loop, i));
    }
    box_tree *tree = NEW(owner, box_tree, 1);
    *tree = box_tree_build(owner, boxes, loop->count);
    pool_free(boxes);
    return tree;
}

/* `tree` is the loop's own, or NULL until one is built. */
static void index_loop(indexed_loop *x, const flat_loop *loop, box_tree **tree) {
    x->loop = layout_outline(x->layout, loop);
    x->tree = *tree = *tree ? *tree : edge_tree(x->pool, &x->loop);
    for (uint32_t i = 0; !x->tree && i < x->loop.count; i++) {
        x->boxes[i] = rough_box(outline_edge(&x->loop, i));
    }
}

/* The edges whose boxes meet `query`, until the next call. */
static const index_array *edges_near(indexed_loop *x, bounds query) {
    index_array *found = x->tree ? &x->tree->found : &x->found;
    found->count = 0;
    if (x->tree) {
        layout_search(x->layout, x->tree, query);
    }
    for (uint32_t i = 0; !x->tree && i < x->loop.count; i++) {
        if (bounds_meet(x->boxes[i], query)) {
            PUSH(x->pool, *found, i);
        }
    }
    found->count = layout_spend(x->layout, EDGE_TEST_COST * ((uint64_t)found->count + 1)) ? found->count : 0;
    return found;
}

static bool encloses(indexed_loop *x, vec2 p, double right) {
    const index_array *near = edges_near(x, (bounds){{p.x, p.y, 0}, {greater(p.x, right), p.y, 0}});
    bool is_inside = false;
    for (uint32_t k = 0; k < near->count; k++) {
        is_inside ^= edge2_crosses_ray(outline_edge(&x->loop, near->at[k]), p);
    }
    return is_inside;
}

static int side_of(indexed_loop *x, vec2 p, double right, double slack) {
    const index_array *near = edges_near(x, box_about(p, slack));
    for (uint32_t k = 0; k < near->count; k++) {
        if (edge2_distance(outline_edge(&x->loop, near->at[k]), p) <= slack) {
            return IS_ON;
        }
    }
    return encloses(x, p, right) ? IS_INSIDE : IS_OUTSIDE;
}

/* Leaves in `cuts` the parameters at which `e` crosses or touches the loop, between 0 and 1. Returns whether any of
   the loop is near. */
static bool cut_edge(nesting *n, indexed_loop *x, edge2 e, double slack) {
    const index_array *near = edges_near(x, bounds_widen(rough_box(e), slack));
    n->cuts.count = 0;
    PUSH(n->pool, n->cuts, (ranked){0, 0});
    for (uint32_t k = 0; k < near->count; k++) {
        edge2 other = outline_edge(&x->loop, near->at[k]);
        double parameters[3];
        int count = edge2_crossings(e, other, parameters);
        if (edge2_distance(e, other.from) <= slack) {
            parameters[count++] = edge2_parameter(e, other.from);
        }
        while (count--) {
            PUSH(n->pool, n->cuts, (ranked){parameters[count], 0});
        }
    }
    PUSH(n->pool, n->cuts, (ranked){1, 0});
    sort_ranked(n->cuts.at, n->cuts.count);
    return near->count > 0;
}

static void count_crossing(flat_layout *layout, const flat_loop *loop, vec2 where) {
    if (layout->crossings++ == 0) {
        layout->first_crossing = where;
        layout->crossing_curve = loop->first_curve;
    }
}

/* The sides of the larger loop on which the smaller has points, as flags. */
static int compare_loops(nesting *n, uint32_t smaller, uint32_t larger) {
    flat_layout *layout = n->layout;
    const flat_loop *small = &layout->loops.at[smaller];
    outline own = layout_outline(layout, small);
    indexed_loop *other = &n->larger;
    if (other->loop.at != layout_outline(layout, &layout->loops.at[larger]).at) {
        index_loop(other, &layout->loops.at[larger], &n->edge_trees[larger]);
    }
    double slack = 2 * layout->tolerance.digits + small->bent_by + layout->loops.at[larger].bent_by +
                   lesser(layout->tolerance.gap, COPY_FRACTION * small->area / small->perimeter * 4);
    double right = n->boxes[larger].high.x;
    if (edges_near(other, bounds_widen(n->boxes[smaller], slack))->count == 0) {
        return encloses(other, own.at[0].point, right) ? IS_INSIDE : IS_OUTSIDE;
    }
    int sides = 0;
    for (uint32_t i = 0; i < own.count && layout->work_left >= 0; i++) {
        edge2 e = outline_edge(&own, i);
        if (!cut_edge(n, other, e, slack) && sides > IS_ON) {
            continue;
        }
        for (uint32_t k = 1; k < n->cuts.count; k++) {
            sides |= side_of(other, edge2_point(e, (n->cuts.at[k - 1].key + n->cuts.at[k].key) / 2), right, slack);
            if (sides & IS_INSIDE && sides & IS_OUTSIDE) {
                count_crossing(layout, small, edge2_point(e, n->cuts.at[k - 1].key));
                return sides;
            }
        }
    }
    return sides;
}

static uint32_t take_least(ranked_array *items) {
    ranked *least = items->at;
    for (ranked *item = items->at + 1; item < items->at + items->count; item++) {
        least = item->key < least->key || (item->key == least->key && item->index > least->index) ? item : least;
    }
    uint32_t index = least->index;
    *least = items->at[--items->count];
    return index;
}

/* `near` has at least the loops that its box meets. Of two loops of one area, the earlier counts as the larger. */
static void find_parent(nesting *n, const index_array *near, uint32_t index) {
    flat_layout *layout = n->layout;
    flat_loop *loop = &layout->loops.at[index];
    n->is_placed[index] = true;
    n->candidates.count = 0;
    for (uint32_t k = 0; k < near->count; k++) {
        uint32_t other = near->at[k];
        double area = layout->loops.at[other].area;
        if (layout->loops.at[other].role != ROLE_SLIVER && bounds_meet(n->boxes[other], n->boxes[index]) &&
            (area > loop->area || (area == loop->area && other < index))) {
            PUSH(n->pool, n->candidates, (ranked){area, other});
        }
    }
    while (n->candidates.count && loop->parent == NONE && layout_spend(layout, n->candidates.count / 4)) {
        uint32_t other = take_least(&n->candidates);
        int sides = compare_loops(n, index, other);
        loop->parent = sides & IS_OUTSIDE ? NONE : other;
        loop->role = sides == IS_ON ? ROLE_COPY : loop->role;
    }
}

static bool box_holds(bounds outer, bounds inner) {
    return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y && outer.high.x >= inner.high.x &&
           outer.high.y >= inner.high.y;
}

/* One search serves a part and its few cut-outs: whatever meets their boxes meets its own. */
static void place_with_contents(nesting *n, box_tree *tree, uint32_t index) {
    uint32_t count = layout_search(n->layout, tree, n->boxes[index]);
    for (uint32_t k = 0; k < count; k++) {
        uint32_t other = tree->found.at[k];
        if (other == index ||
            (count <= FEW_LOOPS && !n->is_placed[other] && box_holds(n->boxes[index], n->boxes[other]))) {
            find_parent(n, &tree->found, other);
        }
    }
}

void layout_nest(flat_layout *layout) {
    uint32_t count = layout->loops.count;
    nesting n = {.layout = layout, .pool = pool_child(layout->pool)};
    n.larger = (indexed_loop){.layout = layout, .pool = n.pool};
    n.boxes = pool_resize(n.pool, NULL, count, sizeof *n.boxes);
    n.edge_trees = NEW(n.pool, box_tree *, count);
    n.is_placed = NEW(n.pool, bool, count);
    double total_area = 0;
    double largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        outline loop = layout_outline(layout, &layout->loops.at[i]);
        vec2 x = outline_extent(&loop, (vec2){1, 0});
        vec2 y = outline_extent(&loop, (vec2){0, 1});
        n.boxes[i] = (bounds){{x.x, y.x, 0}, {x.y, y.y, 0}};
        largest = greater(largest, norm(bounds_size(n.boxes[i])));
    }
    double narrowest = greater(layout->tolerance.digits, lesser(layout->tolerance.gap, SLIVER_FRACTION * largest));
    for (uint32_t i = 0; i < count; i++) {
        flat_loop *loop = &layout->loops.at[i];
        loop->role = 2 * loop->area > narrowest * loop->perimeter ? ROLE_UNKNOWN : ROLE_SLIVER;
        n.is_placed[i] = loop->role == ROLE_SLIVER;
        total_area += loop->area;
    }
    box_tree tree = box_tree_build(n.pool, n.boxes, count);
    for (int pass = 0; pass < 2; pass++) { /* the larger loops first */
        for (uint32_t i = 0; i < count; i++) {
            if (!n.is_placed[i] && (pass || layout->loops.at[i].area * count >= total_area)) {
                place_with_contents(&n, &tree, i);
            }
        }
    }
    pool_destroy(n.pool);
}

/* Whether they cross at an angle, and not just by the ends of either. */
static bool cross_plainly(edge2 a, edge2 b, double slack, vec2 *where) {
    double parameters[2];
    for (int k = edge2_crossings(a, b, parameters); k--;) {
        *where = edge2_point(a, parameters[k]);
        double clearance = lesser(lesser(distance2(*where, a.from), distance2(*where, a.to)),
                                  lesser(distance2(*where, b.from), distance2(*where, b.to)));
        vec2 along_a = unit2(edge2_tangent(edge2_part(a, parameters[k], 1)));
        vec2 along_b = unit2(edge2_tangent(edge2_part(b, edge2_parameter(b, *where), 1)));
        if (clearance > slack && fabs(cross2(along_a, along_b)) > LEAST_CROSSING) {
            return true;
        }
    }
    return false;
}

void layout_check_simple(flat_layout *layout, const flat_loop *loop) {
    indexed_loop x = {.layout = layout, .pool = pool_child(layout->pool)};
    index_loop(&x, loop, &(box_tree *){NULL});
    double slack = 2 * layout->tolerance.digits + lesser(layout->tolerance.gap, COPY_FRACTION * loop->perimeter / PI);
    bool crosses = false;
    vec2 where = {0, 0};
    for (uint32_t i = 0; i < x.loop.count && !crosses; i++) {
        edge2 e = outline_edge(&x.loop, i);
        const index_array *near = edges_near(&x, rough_box(e));
        for (uint32_t k = 0; k < near->count && !crosses; k++) {
            crosses = near->at[k] > i && cross_plainly(e, outline_edge(&x.loop, near->at[k]), slack, &where);
        }
    }
    if (crosses) {
        count_crossing(layout, loop, where);
    }
    pool_destroy(x.pool);
}
