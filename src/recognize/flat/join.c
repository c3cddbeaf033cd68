/* Joins curves in order of certainty: ends that meet to the file's digits, ends that lie on a curve, and only then
   the ends that are still open, across gaps, nearest first. So a coarse tolerance never harms what is well drawn. */
#include "recognize/flat/join.h"

#include "base/bytes.h"

#include <string.h>

/* In weld distances. Large enough that most points need look in one cell only. */
#define CELL_SIZE 16
/* In cells. Keeps round coordinates off the cells' borders. */
#define CELL_SHIFT 0.37
/* In gap widths: how far away two ends may be drawn out to the corner where their tangents meet. */
#define FARTHEST_CORNER 2
/* In tolerances: this much of its own chain is no curve for an open end to lie on. */
#define OWN_CHAIN 3
/* The cosine of 2.5 degrees, and a share of the shorter link: how near in direction and place a copy's end is. */
#define SIDE_BY_SIDE 0.999
#define COPY_OFFSET 0.25

enum { PREFETCHED_EDGES = 8 };
enum { SPLIT_COST = 100 }; /* in units of work; it also bounds the memory that overlaps can take */

typedef struct {
    uint32_t *slots;
    uint64_t mask;
    double reach, cells_per_unit;
} node_grid;

static uint64_t first_slot(const node_grid *grid, int64_t column, int64_t row) {
    uint64_t mixed = (uint64_t)column * 0x9E3779B97F4A7C15 + (uint64_t)row * 0xC2B2AE3D27D4EB4F;
    return ((mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93 >> 32) & grid->mask;
}

static int64_t cell_of(const node_grid *grid, double coordinate) {
    return (int64_t)(coordinate * grid->cells_per_unit + CELL_SHIFT);
}

static uint32_t node_at(network *net, node_grid *grid, vec2 p) {
    int64_t last_column = cell_of(grid, p.x + grid->reach);
    int64_t last_row = cell_of(grid, p.y + grid->reach);
    for (int64_t column = cell_of(grid, p.x - grid->reach); column <= last_column; column++) {
        for (int64_t row = cell_of(grid, p.y - grid->reach); row <= last_row; row++) {
            for (uint64_t at = first_slot(grid, column, row); grid->slots[at] != NONE; at = (at + 1) & grid->mask) {
                vec2 apart = sub2(net->nodes.at[grid->slots[at]], p);
                if (dot2(apart, apart) <= square(grid->reach)) {
                    return grid->slots[at];
                }
            }
        }
    }
    uint64_t at = first_slot(grid, cell_of(grid, p.x), cell_of(grid, p.y));
    while (grid->slots[at] != NONE) {
        at = (at + 1) & grid->mask;
    }
    PUSH(net->pool, net->nodes, p);
    return grid->slots[at] = net->nodes.count - 1;
}

/* Leaves the edges of the open curves. */
static void take_closed_curves(flat_layout *layout, drawn_edges *edges) {
    uint32_t kept = 0;
    for (uint32_t first = 0, end = 0; first < edges->count; first = end) {
        uint32_t curve = edges->at[first].curve;
        while (end < edges->count && edges->at[end].curve == curve) {
            end++;
        }
        if (end - first < 2 ||
            distance2(edges->at[first].edge.from, edges->at[end - 1].edge.to) > layout->tolerance.digits) {
            memmove(edges->at + kept, edges->at + first, (end - first) * sizeof *edges->at);
            kept += end - first;
            continue;
        }
        flat_loop loop = {.first_corner = layout->corners.count, .first_curve = curve, .curve_count = 1};
        for (uint32_t i = first; i < end; i++) {
            PUSH(layout->pool, layout->corners, (outline_corner){edges->at[i].edge.from, edges->at[i].edge.bulge});
        }
        layout_end_loop(layout, loop);
        layout->curve_fates[curve] |= CURVE_IN_LOOP;
    }
    edges->count = kept;
}

static void weld_ends(network *net, const drawn_edges *edges) {
    node_grid grid = {.mask = 15, .reach = net->layout->tolerance.digits};
    grid.cells_per_unit = 1 / (CELL_SIZE * grid.reach);
    while (grid.mask < 3 * (uint64_t)edges->count) {
        grid.mask = 2 * grid.mask + 1;
    }
    grid.slots = pool_indices(net->pool, (size_t)grid.mask + 1);
    RESERVE(net->pool, net->links, edges->count);
    RESERVE(net->pool, net->nodes, edges->count);
    for (uint32_t i = 0; i < edges->count; i++) {
        const drawn_edge *e = &edges->at[i];
        for (int k = 0; k < 2 && i + PREFETCHED_EDGES < edges->count; k++) { /* the table is larger than the cache */
            vec2 p = k ? e[PREFETCHED_EDGES].edge.to : e[PREFETCHED_EDGES].edge.from;
            prefetch(&grid.slots[first_slot(&grid, cell_of(&grid, p.x), cell_of(&grid, p.y))]);
        }
        vec2 jump = i ? sub2(net->nodes.at[LAST(net->links).node[1]], e->edge.from) : (vec2){INFINITY, 0};
        bool goes_on = dot2(jump, jump) <= square(grid.reach); /* as most do, which spares a search */
        uint32_t from = goes_on ? LAST(net->links).node[1] : node_at(net, &grid, e->edge.from);
        PUSH(net->pool, net->links,
             (network_link){{from, node_at(net, &grid, e->edge.to)}, e->edge.bulge, e->curve, NONE});
    }
    pool_free(grid.slots);
}

/* As seen from its lower node. */
static double upward_bulge(const network_link *link) {
    return link->node[0] < link->node[1] ? link->bulge : -link->bulge;
}

/* Of links from one node, gives each that repeats another the same node at both ends. */
static void collapse_copies(network *net, uint32_t node, ranked *links, uint32_t count) {
    sort_ranked(links, count);
    network_link *kept = &net->links.at[links[0].index];
    for (uint32_t i = 1; i < count; i++) {
        network_link *link = &net->links.at[links[i].index];
        edge2 between = network_edge(net, link);
        between.bulge = upward_bulge(link) - upward_bulge(kept);
        if (far_node(link, node) != far_node(kept, node) ||
            edge2_sagitta(between) > 2 * net->layout->tolerance.digits) {
            kept = link;
            continue;
        }
        net->layout->curve_fates[link->curve] |= CURVE_COPY;
        kept->ring = kept->ring == NONE ? link->ring : kept->ring;
        link->node[0] = link->node[1];
    }
}

static void count_degrees(network *net) {
    memset(net->degree, 0, net->nodes.count * sizeof *net->degree);
    memset(net->link_sum, 0, net->nodes.count * sizeof *net->link_sum);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < net->links.count; i++) {
        network_link link = net->links.at[i];
        if (link.node[0] != link.node[1]) {
            for (int k = 0; k < 2; k++) {
                net->degree[link.node[k]]++;
                net->link_sum[link.node[k]] ^= kept;
            }
            net->links.at[kept++] = link;
        }
    }
    net->links.count = kept;
}

/* Drops copies and links of no length, and counts the degrees. */
static void tidy_links(network *net) {
    uint32_t *lower = pool_resize(net->pool, NULL, net->links.count, sizeof *lower);
    for (uint32_t i = 0; i < net->links.count; i++) {
        const uint32_t *node = net->links.at[i].node;
        lower[i] = node[0] == node[1] ? NONE : node[node[1] < node[0]];
    }
    grouping from = group_by_label(net->pool, lower, net->links.count, net->nodes.count);
    ranked_array order = {0};
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        if (group_size(&from, v) < 2) {
            continue;
        }
        order.count = 0;
        RESERVE(net->pool, order, group_size(&from, v));
        FOR_MEMBERS (i, &from, v) {
            const network_link *link = &net->links.at[*i];
            PUSH(net->pool, order, (ranked){4.0 * far_node(link, v) + upward_bulge(link), *i});
        }
        collapse_copies(net, v, order.at, order.count);
    }
    pool_free(order.at);
    grouping_free(&from);
    pool_free(lower);
    count_degrees(net);
}

/* Sets `ring` on the links of plain loops. Returns the links that something else may touch: all but those of plain
   loops whose boxes meet no other figure's. */
static index_array find_rings(network *net, pool *scratch) {
    uint32_t *figure = sets_create(scratch, net->nodes.count);
    for (uint32_t i = 0; i < net->links.count; i++) {
        sets_join(figure, net->links.at[i].node[0], net->links.at[i].node[1]);
    }
    uint32_t count = sets_to_labels(figure, net->nodes.count);
    bounds *boxes = NEW(scratch, bounds, count);
    bool *has_branch = NEW(scratch, bool, count);
    bool *is_near_other = NEW(scratch, bool, count);
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        boxes[figure[v]] = box_about(net->nodes.at[v], 0);
        has_branch[figure[v]] |= net->degree[v] != 2;
    }
    for (uint32_t i = 0; i < net->links.count; i++) {
        bounds_enclose(&boxes[figure[net->links.at[i].node[0]]], rough_box(network_edge(net, &net->links.at[i])));
    }
    box_tree tree = box_tree_build(scratch, boxes, count);
    for (uint32_t f = 0; f < count; f++) {
        box_tree_search(&tree, bounds_widen(boxes[f], net->layout->tolerance.digits), 2);
        is_near_other[f] = tree.found.count > 1;
    }
    index_array crowded = {0};
    for (uint32_t i = 0; i < net->links.count; i++) {
        uint32_t f = figure[net->links.at[i].node[0]];
        net->links.at[i].ring = has_branch[f] ? NONE : f;
        if (has_branch[f] || is_near_other[f]) {
            PUSH(scratch, crowded, i);
        }
    }
    return crowded;
}

/* One round of joining: what it has found, to be applied all at once. */
typedef struct {
    network *net;
    pool *pool;
    uint32_t *same;          /* sets of nodes */
    ranked_array splits;     /* a parameter, and the node there */
    index_array split_links; /* for each of those */
    const uint32_t *links;   /* that are in the tree; NULL for all */
    box_tree tree;
} join_round;

static join_round start_round(network *net, pool *scratch, const uint32_t *links, uint32_t count) {
    bounds *boxes = NEW(scratch, bounds, count);
    for (uint32_t i = 0; i < count; i++) {
        boxes[i] = rough_box(network_edge(net, &net->links.at[links ? links[i] : i]));
    }
    join_round round = {net, scratch, sets_create(scratch, net->nodes.count), .links = links};
    round.tree = box_tree_build(scratch, boxes, count);
    pool_free(boxes);
    return round;
}

/* Joins a node to the point of a link that is nearest to it. */
static void attach(join_round *round, uint32_t node, uint32_t index) {
    network *net = round->net;
    const network_link *link = &net->links.at[index];
    edge2 e = network_edge(net, link);
    vec2 p = edge2_nearest(e, net->nodes.at[node]);
    for (int k = 0; k < 2; k++) {
        if (distance2(p, net->nodes.at[link->node[k]]) <= net->layout->tolerance.digits) {
            sets_join(round->same, node, link->node[k]);
            return;
        }
    }
    PUSH(round->pool, round->splits, (ranked){edge2_parameter(e, p), node});
    PUSH(round->pool, round->split_links, index);
    layout_spend(net->layout, SPLIT_COST);
}

static void split_link(network *net, uint32_t index, ranked *splits, uint32_t count) {
    network_link whole = net->links.at[index];
    edge2 e = network_edge(net, &whole);
    sort_ranked(splits, count);
    ranked from = {0, whole.node[0]};
    for (uint32_t i = 0; i <= count; i++) {
        ranked to = i < count ? splits[i] : (ranked){1, whole.node[1]};
        double bulge = clamp(edge2_part(e, from.key, to.key).bulge, -fabs(e.bulge), fabs(e.bulge));
        network_link part = {{from.index, to.index}, bulge, whole.curve, whole.ring};
        if (i == 0) {
            net->links.at[index] = part;
        } else {
            PUSH(net->pool, net->links, part);
        }
        from = to;
    }
}

static void finish_round(join_round *round) {
    network *net = round->net;
    uint32_t count = net->links.count;
    grouping splits_of = group_by_label(round->pool, round->split_links.at, round->splits.count, count);
    ranked_array own = {0};
    for (uint32_t i = 0; i < count; i++) {
        own.count = 0;
        FOR_MEMBERS (k, &splits_of, i) {
            PUSH(round->pool, own, round->splits.at[*k]);
        }
        if (own.count) {
            split_link(net, i, own.at, own.count);
        }
    }
    for (uint32_t i = 0; i < net->links.count; i++) {
        for (int k = 0; k < 2; k++) {
            net->links.at[i].node[k] = sets_find(round->same, net->links.at[i].node[k]);
        }
    }
    tidy_links(net);
}

static void join_where_nodes_lie_on_links(network *net, pool *scratch) {
    index_array crowded = find_rings(net, scratch);
    if (crowded.count == 0) {
        return;
    }
    join_round round = start_round(net, scratch, crowded.at, crowded.count);
    double reach = net->layout->tolerance.digits;
    bool *is_done = NEW(scratch, bool, net->nodes.count);
    for (uint32_t i = 0; i < 2 * crowded.count; i++) {
        uint32_t v = net->links.at[crowded.at[i / 2]].node[i % 2];
        uint32_t count = is_done[v] ? 0 : layout_search(net->layout, &round.tree, box_about(net->nodes.at[v], reach));
        is_done[v] = true;
        for (uint32_t k = 0; k < count; k++) {
            const network_link *link = &net->links.at[crowded.at[round.tree.found.at[k]]];
            if (link->node[0] != v && link->node[1] != v &&
                edge2_distance(network_edge(net, link), net->nodes.at[v]) <= reach) {
                attach(&round, v, crowded.at[round.tree.found.at[k]]);
            }
        }
    }
    finish_round(&round);
}

static index_array open_nodes(const network *net, pool *owner) {
    index_array ends = {0};
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        if (net->degree[v] == 1) {
            PUSH(owner, ends, v);
        }
    }
    return ends;
}

/* The unit direction in which its curve leaves an open end. */
static vec2 end_tangent(const network *net, uint32_t end) {
    const network_link *link = &net->links.at[net->link_sum[end]];
    edge2 e = network_edge(net, link);
    return unit2(edge2_tangent(link->node[0] == end ? e : edge2_reversed(e)));
}

static void move_end(network *net, uint32_t end, vec2 to) {
    net->bent_by[end] = greater(net->bent_by[end], fabs(cross2(end_tangent(net, end), sub2(to, net->nodes.at[end]))));
    net->nodes.at[end] = to;
}

/* At the corner where their tangents meet, which bends neither curve; if that is far off, halfway. */
static void bring_together(network *net, uint32_t a, uint32_t b) {
    vec2 gap = sub2(net->nodes.at[b], net->nodes.at[a]);
    vec2 from_a = end_tangent(net, a);
    vec2 from_b = end_tangent(net, b);
    double sine = cross2(from_a, from_b);
    bool is_near = fabs(cross2(gap, from_b)) < FARTHEST_CORNER * norm2(gap) * fabs(sine);
    vec2 joint = add2(net->nodes.at[a], is_near ? scale2(from_a, cross2(gap, from_b) / sine) : scale2(gap, 0.5));
    move_end(net, a, joint);
    move_end(net, b, joint);
    net->bent_by[a] = net->bent_by[b] = greater(net->bent_by[a], net->bent_by[b]);
}

/* Two ends that leave side by side are those of a curve and its near copy, and neither goes on from the other. */
static bool are_side_by_side(const network *net, uint32_t a, uint32_t b, double width) {
    double shorter = lesser(edge2_length(network_edge(net, &net->links.at[net->link_sum[a]])),
                            edge2_length(network_edge(net, &net->links.at[net->link_sum[b]])));
    return dot2(end_tangent(net, a), end_tangent(net, b)) > SIDE_BY_SIDE && width < COPY_OFFSET * shorter;
}

static void close_gaps(network *net, pool *scratch, const ranked_array *gaps, const index_array *pairs) {
    join_round round = {net, scratch, .same = sets_create(scratch, net->nodes.count)};
    for (uint32_t i = 0; i < gaps->count; i++) {
        uint32_t a = pairs->at[gaps->at[i].index];
        uint32_t b = pairs->at[gaps->at[i].index + 1];
        if (are_side_by_side(net, a, b, gaps->at[i].key)) {
            net->bent_by[a] = net->bent_by[b] = greater(gaps->at[i].key, greater(net->bent_by[a], net->bent_by[b]));
            sets_join(round.same, a, b);
        } else if (net->degree[a] == 1 && net->degree[b] == 1) {
            bring_together(net, a, b);
            sets_join(round.same, a, b);
            net->degree[a] = net->degree[b] = 2;
        }
    }
    finish_round(&round);
}

static void join_open_ends(network *net, pool *scratch, const index_array *ends) {
    double reach = net->layout->tolerance.gap + net->layout->tolerance.digits;
    bounds *boxes = NEW(scratch, bounds, ends->count);
    for (uint32_t i = 0; i < ends->count; i++) {
        boxes[i] = box_about(net->nodes.at[ends->at[i]], 0);
    }
    box_tree tree = box_tree_build(scratch, boxes, ends->count);
    ranked_array gaps = {0};
    index_array pairs = {0};
    for (uint32_t i = 0; i < ends->count; i++) {
        uint32_t a = ends->at[i];
        uint32_t count = layout_search(net->layout, &tree, box_about(net->nodes.at[a], reach));
        for (uint32_t k = 0; k < count; k++) {
            uint32_t b = ends->at[tree.found.at[k]];
            double width = distance2(net->nodes.at[a], net->nodes.at[b]);
            if (a < b && width <= reach && net->link_sum[a] != net->link_sum[b] &&
                layout_spend(net->layout, SPLIT_COST)) {
                PUSH(scratch, gaps, (ranked){width, pairs.count});
                PUSH(scratch, pairs, a);
                PUSH(scratch, pairs, b);
            }
        }
    }
    sort_ranked(gaps.at, gaps.count);
    close_gaps(net, scratch, &gaps, &pairs);
}

/* Marks the links that lead up to an open end with its index, and returns the node where that stops. */
static uint32_t mark_own_chain(const network *net, uint32_t end, uint32_t *marks) {
    uint32_t node = end;
    double left = OWN_CHAIN * net->layout->tolerance.gap;
    for (uint32_t i = net->link_sum[end];; i ^= net->link_sum[node]) {
        marks[i] = end;
        left -= edge2_length(network_edge(net, &net->links.at[i]));
        node = far_node(&net->links.at[i], node);
        if (left < 0 || net->degree[node] != 2) {
            return node;
        }
    }
}

static void join_ends_to_links(network *net, pool *scratch, const index_array *ends) {
    join_round round = start_round(net, scratch, NULL, net->links.count);
    uint32_t *marks = pool_indices(scratch, net->links.count);
    uint32_t *targets = pool_indices(scratch, ends->count);
    for (uint32_t i = 0; i < ends->count; i++) {
        uint32_t end = ends->at[i];
        uint32_t root = mark_own_chain(net, end, marks);
        double nearest = net->layout->tolerance.gap + net->layout->tolerance.digits;
        uint32_t count = layout_search(net->layout, &round.tree, box_about(net->nodes.at[end], nearest));
        for (uint32_t k = 0; k < count; k++) {
            uint32_t index = round.tree.found.at[k];
            const network_link *link = &net->links.at[index];
            double apart = edge2_distance(network_edge(net, link), net->nodes.at[end]);
            bool is_own =
                marks[index] == end || (net->degree[root] > 2 && (link->node[0] == root || link->node[1] == root));
            if (!is_own && apart <= nearest) {
                nearest = apart;
                targets[i] = index;
            }
        }
    }
    for (uint32_t i = 0; i < ends->count; i++) {
        if (targets[i] != NONE) {
            edge2 target = network_edge(net, &net->links.at[targets[i]]);
            move_end(net, ends->at[i], edge2_nearest(target, net->nodes.at[ends->at[i]]));
            attach(&round, ends->at[i], targets[i]);
        }
    }
    finish_round(&round);
}

network network_join(pool *owner, flat_layout *layout, drawn_edges *edges) {
    network net = {.pool = owner, .layout = layout};
    RESERVE(layout->pool, layout->corners, edges->count);
    take_closed_curves(layout, edges);
    weld_ends(&net, edges);
    pool_free(edges->at);
    *edges = (drawn_edges){0};
    net.degree = NEW(owner, uint32_t, net.nodes.count);
    net.link_sum = NEW(owner, uint32_t, net.nodes.count);
    tidy_links(&net);
    pool *scratch = pool_child(owner);
    join_where_nodes_lie_on_links(&net, scratch);
    pool_clear(scratch);
    index_array ends = open_nodes(&net, scratch);
    if (ends.count) {
        net.bent_by = NEW(owner, double, net.nodes.count);
        join_open_ends(&net, scratch, &ends);
        pool_clear(scratch);
        ends = open_nodes(&net, scratch);
    }
    if (ends.count) {
        join_ends_to_links(&net, scratch, &ends);
    }
    pool_destroy(scratch);
    return net;
}
