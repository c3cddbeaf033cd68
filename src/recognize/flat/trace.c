/* The outer boundary of each connected figure. Dangling links are pruned; the links round each node are ordered by
   direction, which gives the faces of a planar graph (de Berg and others, "Computational Geometry", chapter 2); the
   face that runs clockwise is the outside. Half-link 2i runs along link i, and 2i + 1 back. */
#include "recognize/flat/trace.h"

/* Links that leave a node together are told apart at this share of the shortest one's length. */
#define LOOK_AHEAD 0.25
/* A ratio of areas beyond what following a near copy, or summing in another order, could give. */
#define CLEARLY_LARGER 1.001
/* The cosine of 8 degrees, which is more than near copies part by. */
#define TURNING_BACK 0.99

typedef enum { LINK_ACTIVE, LINK_OPEN, LINK_INNER, LINK_IN_LOOP } link_state;

typedef struct {
    ranked outside;  /* the least area of a face, and one of its half-links */
    ranked leftmost; /* the least x, and the most upright link that reaches it */
    double leftmost_slant;
    bool has_junction;
} figure_facts;

typedef struct {
    uint32_t half, untried; /* the way in, and the next way on */
    double area, length;    /* so far */
} path_step;

typedef struct {
    network *net;
    pool *pool;
    uint8_t *states;
    uint32_t *next;     /* for each half-link, the one after it round the face on its left */
    uint32_t *position; /* for each node, where on `walk` it was left, or NONE */
    index_array walk;
    ARRAY(path_step) path;
    uint32_t *searched_from; /* for each node, the start of the last search that reached it */
    bool *is_on_loop;        /* for each node */
} tracer;

static uint32_t start_node(const network *net, uint32_t half) {
    return net->links.at[half / 2].node[half % 2];
}

static edge2 half_edge(const network *net, uint32_t half) {
    edge2 e = network_edge(net, &net->links.at[half / 2]);
    return half % 2 ? edge2_reversed(e) : e;
}

/* Removes the chain that ends at an open node, as far as the next junction. */
static void prune(tracer *t, uint32_t node, link_state state) {
    network *net = t->net;
    while (net->degree[node] == 1) {
        uint32_t index = net->link_sum[node];
        t->states[index] = (uint8_t)state;
        net->degree[node] = 0;
        node = far_node(&net->links.at[index], node);
        net->degree[node]--;
        net->link_sum[node] ^= index;
    }
}

/* The edges of the loops so far, which are the curves that are closed by themselves. */
static box_tree closed_curve_tree(const flat_layout *layout, pool *owner, edge2 *edges) {
    bounds *boxes = NEW(owner, bounds, layout->corners.count);
    for (uint32_t i = 0; i < layout->loops.count; i++) {
        outline loop = layout_outline(layout, &layout->loops.at[i]);
        for (uint32_t k = 0, at = layout->loops.at[i].first_corner; k < loop.count; k++, at++) {
            edges[at] = outline_edge(&loop, k);
            boxes[at] = rough_box(edges[at]);
        }
    }
    return box_tree_build(owner, boxes, layout->corners.count);
}

static bool lies_on(flat_layout *layout, box_tree *tree, const edge2 *edges, vec2 p) {
    uint32_t count = layout_search(layout, tree, box_about(p, layout->tolerance.gap));
    for (uint32_t k = 0; k < count; k++) {
        if (edge2_distance(edges[tree->found.at[k]], p) <= layout->tolerance.gap) {
            return true;
        }
    }
    return false;
}

/* Returns the open ends, each with its link. An end on a closed curve, as a bend line has, is not open. */
static index_array prune_dangling(tracer *t) {
    network *net = t->net;
    index_array ends = {0};
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        if (net->degree[v] == 1) {
            PUSH(t->pool, ends, 2 * net->link_sum[v] + (net->links.at[net->link_sum[v]].node[1] == v));
        }
    }
    if (ends.count == 0) {
        return ends;
    }
    pool *scratch = pool_child(t->pool);
    edge2 *edges = NEW(scratch, edge2, net->layout->corners.count);
    box_tree tree = closed_curve_tree(net->layout, scratch, edges);
    index_array open = {0};
    for (uint32_t i = 0; i < ends.count; i++) {
        uint32_t v = start_node(net, ends.at[i]);
        if (!lies_on(net->layout, &tree, edges, net->nodes.at[v])) {
            PUSH(t->pool, open, ends.at[i]);
            prune(t, v, LINK_OPEN);
        }
    }
    pool_destroy(scratch);
    return open;
}

static void order_round_node(const network *net, ranked *halves, uint32_t count) {
    double shortest = INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        edge2 e = half_edge(net, halves[i].index);
        shortest = lesser(shortest, distance2(e.from, e.to));
    }
    for (uint32_t i = 0; i < count; i++) {
        edge2 e = half_edge(net, halves[i].index);
        halves[i].key = positive_angle(heading(edge2_tangent(e)) + edge2_curvature(e) * LOOK_AHEAD * shortest / 2);
    }
    sort_ranked(halves, count);
}

static void link_faces(tracer *t) {
    const network *net = t->net;
    uint32_t *starts = t->next;
    for (uint32_t half = 0; half < 2 * net->links.count; half++) {
        starts[half] = t->states[half / 2] == LINK_ACTIVE ? start_node(net, half) : NONE;
    }
    grouping leaving = group_by_label(t->pool, starts, 2 * net->links.count, net->nodes.count);
    ranked_array round = {0};
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        round.count = 0;
        FOR_MEMBERS (half, &leaving, v) {
            PUSH(t->pool, round, (ranked){0, *half});
        }
        if (round.count > 2) {
            order_round_node(net, round.at, round.count);
        }
        for (uint32_t i = 0; i < round.count; i++) {
            t->next[round.at[i].index ^ 1] = round.at[i ? i - 1 : round.count - 1].index;
        }
    }
    grouping_free(&leaving);
}

/* Makes a loop of the walk from `first` on, unless it only went along a link and back. */
static void close_loop(tracer *t, uint32_t first) {
    const network *net = t->net;
    flat_layout *layout = net->layout;
    bool is_bridge = t->walk.count - first == 2 && t->walk.at[first] / 2 == LAST(t->walk) / 2;
    flat_loop loop = {.first_corner = layout->corners.count, .first_curve = NONE};
    for (uint32_t i = first; i < t->walk.count; i++) {
        uint32_t half = t->walk.at[i];
        uint32_t node = start_node(net, half);
        uint32_t curve = net->links.at[half / 2].curve;
        t->position[node] = NONE;
        if (is_bridge) {
            continue;
        }
        t->states[half / 2] = LINK_IN_LOOP;
        t->is_on_loop[node] = true;
        loop.curve_count += !(layout->curve_fates[curve] & CURVE_IN_LOOP);
        layout->curve_fates[curve] |= CURVE_IN_LOOP;
        loop.first_curve = curve < loop.first_curve ? curve : loop.first_curve;
        loop.bent_by = greater(loop.bent_by, net->bent_by ? net->bent_by[node] : 0);
        PUSH(layout->pool, layout->corners, (outline_corner){net->nodes.at[node], half_edge(net, half).bulge});
    }
    if (!is_bridge) {
        layout_end_loop(layout, loop);
    }
    t->walk.count = first;
}

/* Figures that touch at a node, or are tied by a line, are separate loops. */
static void split_into_loops(tracer *t, uint32_t start) {
    uint32_t half = start;
    do {
        t->position[start_node(t->net, half)] = t->walk.count;
        PUSH(t->pool, t->walk, half);
        half = t->next[half];
        if (t->position[start_node(t->net, half)] != NONE) {
            close_loop(t, t->position[start_node(t->net, half)]);
        }
    } while (half != start);
}

static double swept_area(edge2 e, vec2 origin) {
    return cross2(sub2(e.from, origin), sub2(e.to, origin)) / 2 + edge2_segment_area(e);
}

static double face_area(const tracer *t, uint32_t start, bool *is_seen) {
    vec2 origin = half_edge(t->net, start).from;
    double area = 0;
    for (uint32_t half = start; !is_seen[half]; half = t->next[half]) {
        is_seen[half] = true;
        area += swept_area(half_edge(t->net, half), origin);
    }
    return area;
}

static path_step step_along(const tracer *t, uint32_t half, vec2 origin, const path_step *before) {
    edge2 e = half_edge(t->net, half);
    return (path_step){half, t->next[half], before->area + swept_area(e, origin), before->length + edge2_length(e)};
}

static bool ends_at_junction(const tracer *t, uint32_t half) {
    return t->next[t->next[half] ^ 1] != (half ^ 1);
}

/* Whether, where there is a choice, the second half-link only runs back beside the first. */
static bool turns_back(const tracer *t, uint32_t in, uint32_t out) {
    return ends_at_junction(t, in) && dot2(unit2(edge2_tangent(half_edge(t->net, in ^ 1))),
                                           unit2(edge2_tangent(half_edge(t->net, out)))) > TURNING_BACK;
}

/* Depth first from a half-link, by the sharpest left turn that leads to a new node, until it is back and has enclosed
   more than a sliver. Leaves that path in `path`, and returns its area; 0 if there is none. */
static double search_round(tracer *t, uint32_t start) {
    const network *net = t->net;
    uint32_t home = start_node(net, start);
    t->path.count = 0;
    t->searched_from[start_node(net, start ^ 1)] = start;
    PUSH(t->pool, t->path, step_along(t, start, net->nodes.at[home], &(path_step){0}));
    while (t->path.count) {
        path_step *last = &LAST(t->path);
        uint32_t half = last->untried;
        if (half == (last->half ^ 1)) {
            t->path.count--;
            continue;
        }
        last->untried = t->next[half ^ 1];
        if (turns_back(t, last->half, half)) {
            continue;
        }
        path_step step = step_along(t, half, net->nodes.at[home], last);
        uint32_t node = start_node(net, half ^ 1);
        if (node == home ? 2 * fabs(step.area) > net->layout->tolerance.gap * step.length
                         : t->searched_from[node] != start) {
            t->searched_from[node] = start;
            PUSH(t->pool, t->path, step);
            if (node == home) {
                return fabs(step.area);
            }
        }
    }
    return 0;
}

/* Links that cross with no node there, as near copies and a spline's tiny curls do, can turn the outer face inside
   out. A search that backs out of such turns then finds a larger loop, and that is taken. */
static void trace_figure(tracer *t, const figure_facts *figure) {
    for (uint32_t k = 0; k < 2 && figure->has_junction; k++) {
        if (search_round(t, 2 * figure->leftmost.index + k) > -figure->outside.key * CLEARLY_LARGER) {
            for (uint32_t i = 0; i < t->path.count; i++) {
                PUSH(t->pool, t->walk, t->path.at[i].half);
            }
            close_loop(t, 0);
            return;
        }
    }
    if (figure->outside.key < 0) {
        split_into_loops(t, figure->outside.index);
    }
}

static void note_if_leftmost(const tracer *t, uint32_t index, figure_facts *figure) {
    edge2 e = half_edge(t->net, 2 * index);
    double left = edge2_extent(e, (vec2){1, 0}).x;
    double slant = fabs(unit2(sub2(e.to, e.from)).x);
    if (left < figure->leftmost.key || (left == figure->leftmost.key && slant < figure->leftmost_slant)) {
        figure->leftmost = (ranked){left, index};
        figure->leftmost_slant = slant;
    }
}

static void trace_outer_faces(tracer *t) {
    const network *net = t->net;
    link_faces(t);
    uint32_t *figure_of = sets_create(t->pool, net->nodes.count);
    for (uint32_t i = 0; i < net->links.count; i++) {
        if (t->states[i] == LINK_ACTIVE) {
            sets_join(figure_of, net->links.at[i].node[0], net->links.at[i].node[1]);
        }
    }
    uint32_t count = sets_to_labels(figure_of, net->nodes.count);
    figure_facts *figures = NEW(t->pool, figure_facts, count);
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        figures[figure_of[v]].leftmost.key = INFINITY;
        t->searched_from[v] = NONE;
    }
    bool *is_seen = NEW(t->pool, bool, 2 * (size_t)net->links.count);
    for (uint32_t half = 0; half < 2 * net->links.count; half++) {
        figure_facts *figure = &figures[figure_of[start_node(net, half)]];
        figure->has_junction |= t->states[half / 2] == LINK_ACTIVE && ends_at_junction(t, half);
        if (t->states[half / 2] == LINK_ACTIVE && !is_seen[half]) {
            double area = face_area(t, half, is_seen);
            figure->outside = area < figure->outside.key ? (ranked){area, half} : figure->outside;
        }
    }
    for (uint32_t i = 0; i < net->links.count; i++) {
        figure_facts *figure = &figures[figure_of[net->links.at[i].node[0]]];
        if (t->states[i] == LINK_ACTIVE && figure->has_junction) {
            note_if_leftmost(t, i, figure);
        }
    }
    for (uint32_t f = 0; f < count; f++) {
        trace_figure(t, &figures[f]);
    }
}

/* A hole is still a hole when a bend line ties it to the outline. Leaves active only the rings that are clear of every
   loop, and returns whether there are any. */
static bool keep_inner_rings(tracer *t) {
    const network *net = t->net;
    bool *touches = NEW(t->pool, bool, net->nodes.count);
    for (uint32_t i = 0; i < net->links.count; i++) {
        const network_link *link = &net->links.at[i];
        if (link->ring != NONE) {
            touches[link->ring] |= t->is_on_loop[link->node[0]] || t->is_on_loop[link->node[1]];
        }
    }
    bool has_any = false;
    for (uint32_t i = 0; i < net->links.count; i++) {
        if (t->states[i] == LINK_ACTIVE && (net->links.at[i].ring == NONE || touches[net->links.at[i].ring])) {
            t->states[i] = LINK_INNER;
        }
        has_any |= t->states[i] == LINK_ACTIVE;
    }
    return has_any;
}

/* What overshoots a corner belongs to a curve that closes something, and is no fault. */
static void note_leftovers(const tracer *t, const index_array *ends) {
    const network *net = t->net;
    flat_layout *layout = net->layout;
    for (uint32_t i = 0; i < net->links.count; i++) {
        const network_link *link = &net->links.at[i];
        uint8_t *fate = &layout->curve_fates[link->curve];
        if (t->states[i] == LINK_OPEN && !(*fate & CURVE_IN_LOOP)) {
            *fate |= CURVE_OPEN;
            PUSH(layout->pool, layout->open_edges, (drawn_edge){network_edge(net, link), link->curve});
        } else if (t->states[i] != LINK_IN_LOOP) {
            *fate |= CURVE_INNER;
        }
    }
    for (uint32_t i = 0; i < ends->count; i++) {
        const network_link *link = &net->links.at[ends->at[i] / 2];
        if (layout->curve_fates[link->curve] & CURVE_OPEN) {
            PUSH(layout->pool, layout->open_ends,
                 (open_end){half_edge(net, ends->at[i]).from, link->curve, link->bulge == 0 ? ends->at[i] / 2 : NONE});
        }
    }
}

void network_trace(network *net) {
    tracer t = {.net = net, .pool = pool_child(net->pool)};
    t.states = NEW(t.pool, uint8_t, net->links.count);
    t.next = pool_resize(t.pool, NULL, 2 * (size_t)net->links.count, sizeof *t.next);
    t.position = pool_indices(t.pool, net->nodes.count);
    t.searched_from = pool_resize(t.pool, NULL, net->nodes.count, sizeof *t.searched_from);
    t.is_on_loop = NEW(t.pool, bool, net->nodes.count);
    index_array ends = prune_dangling(&t);
    for (uint32_t v = 0; v < net->nodes.count; v++) {
        prune(&t, v, LINK_INNER);
    }
    trace_outer_faces(&t);
    if (keep_inner_rings(&t)) {
        trace_outer_faces(&t);
    }
    note_leftovers(&t, &ends);
    pool_destroy(t.pool);
}
