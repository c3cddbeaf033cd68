/* Sews in rounds of rising tolerance, each on the edges that are still free, so that a wide gap in one place does not
   close a thin wall in another. A round welds vertices, cuts edges at the vertices that lie on them, and merges edges
   that have the same ends and the same middle: Barequet and Kumar, "Repairing CAD models" (1997), on true curves. */
#include "read/brep/sew.h"

#include "base/box_tree.h"

#define FIRST_GAP 1e-7 /* of the size of all the faces; each round takes ten times the last */
#define WIDEST_OWN_GAP                                                                                              \
    1.5e-4                  /* of that size: across more, a face is not sewn to itself, since it may be that narrow \
                             */
#define WIDEST_IN_FACE 0.02 /* of a face's size: so that a small part of a large model keeps its shape */
#define MIDDLE_ALLOWANCE 2  /* two curves between the same ends may be this many gaps apart */
enum { MOST_NEAR = 256, MOST_BETWEEN_ENDS = 64 };

typedef struct {
    pool *pool; /* of one round */
    brep *brep;
    double gap;
    bool keeps_parts_apart, may_join_own;
    double *face_size;
    uint32_t *face_of; /* for each vertex, a face that it is on */
    index_array free;  /* the coedges whose edges have no other */
    index_array ends;  /* their vertices */
    box_tree end_tree;
} sewer;

static brep_edge *edge_of(const sewer *s, uint32_t coedge) {
    return &s->brep->edges.at[s->brep->coedges.at[coedge].edge];
}

static void keep_free(sewer *s) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < s->free.count; i++) {
        const brep_edge *e = edge_of(s, s->free.at[i]);
        if (e->use_count == 1 && e->state == EDGE_ON_CURVE) {
            s->free.at[kept++] = s->free.at[i];
        }
    }
    s->free.count = kept;
}

static void index_ends(sewer *s) {
    const brep *b = s->brep;
    ARRAY(bounds) boxes = {0};
    s->face_of = pool_indices(s->pool, b->vertices.count);
    s->ends = (index_array){0};
    for (uint32_t i = 0; i < 2 * s->free.count; i++) {
        const brep_edge *e = edge_of(s, s->free.at[i / 2]);
        uint32_t v = i % 2 ? e->end : e->start;
        if (s->face_of[v] == NONE) {
            s->face_of[v] = b->coedges.at[s->free.at[i / 2]].face;
            PUSH(s->pool, s->ends, v);
            PUSH(s->pool, boxes, (bounds){b->vertices.at[v], b->vertices.at[v]});
        }
    }
    s->end_tree = box_tree_build(s->pool, boxes.at, boxes.count);
}

/* How far apart things on these two faces may be, and be joined. Negative when they may not. */
static double reach_between(const sewer *s, uint32_t first, uint32_t second) {
    const brep_face *faces = s->brep->faces.at;
    if ((first == second && !s->may_join_own) || (s->keeps_parts_apart && faces[first].part != faces[second].part)) {
        return -1;
    }
    return lesser(s->gap, WIDEST_IN_FACE * greater(s->face_size[first], s->face_size[second]));
}

static void weld_vertices(sewer *s) {
    brep *b = s->brep;
    uint32_t *sets = sets_create(s->pool, b->vertices.count);
    index_ends(s);
    for (uint32_t i = 0; i < s->ends.count; i++) {
        uint32_t v = s->ends.at[i];
        vec3 p = b->vertices.at[v];
        box_tree_search(&s->end_tree, bounds_widen((bounds){p, p}, s->gap), MOST_NEAR);
        for (uint32_t k = 0; k < s->end_tree.found.count; k++) {
            uint32_t other = s->ends.at[s->end_tree.found.at[k]];
            if (distance(p, b->vertices.at[other]) <= reach_between(s, s->face_of[v], s->face_of[other])) {
                sets_join(sets, v, other);
            }
        }
    }
    for (uint32_t i = 0; i < b->edges.count; i++) {
        brep_edge *e = &b->edges.at[i];
        bool was_open = e->start != e->end;
        e->start = sets_find(sets, e->start);
        e->end = sets_find(sets, e->end);
        if (was_open && e->start == e->end &&
            distance(curve_at_fraction(&e->curve, 0.5), b->vertices.at[e->start]) <= MIDDLE_ALLOWANCE * s->gap) {
            e->state = EDGE_COLLAPSED;
        }
    }
    keep_free(s);
}

/* How far through the edge the point nearest to p is. NAN when that is not within `reach`. */
static double fraction_near(const sewer *s, const brep_edge *e, vec3 p, double reach) {
    double t = curve_locate(s->pool, &e->curve, p);
    double fraction = clamp((t - e->curve.start) / (e->curve.end - e->curve.start), 0, 1);
    return distance(curve_at_fraction(&e->curve, fraction), p) <= reach ? fraction : NAN;
}

/* Lines and arcs are exact where a spline imitates them, and a curve in a surface's parameters is the least so. */
static int exactness(const curve *c) {
    return c->lift ? 0 : c->kind == CURVE_NURBS ? 1 : 2;
}

/* Moves the second coedge to the first one's edge, if the two are the same curve. They have the same ends. */
static void try_merge(sewer *s, uint32_t first, uint32_t second) {
    const double probes[2] = {0.3, 0.65};
    brep_coedge *coedges = s->brep->coedges.at;
    brep_edge *kept = edge_of(s, first);
    brep_edge *other = edge_of(s, second);
    double reach = MIDDLE_ALLOWANCE * reach_between(s, coedges[first].face, coedges[second].face);
    double found[2];
    for (int k = 0; k < 2; k++) {
        found[k] = fraction_near(s, kept, curve_at_fraction(&other->curve, probes[k]), reach);
        if (isnan(found[k])) {
            return;
        }
    }
    bool is_opposed = kept->start == kept->end ? found[1] < found[0] : kept->start != other->start;
    if (exactness(&other->curve) > exactness(&kept->curve)) {
        kept->curve = is_opposed ? curve_reversed(other->curve) : other->curve;
    }
    coedges[second].edge = coedges[first].edge;
    coedges[second].is_reversed ^= is_opposed;
    other->use_count--;
    kept->use_count++;
}

/* Where bodies touch, more than two faces come to share an edge. */
static void merge_edges(sewer *s) {
    ranked *order = NEW(s->pool, ranked, s->free.count);
    for (uint32_t i = 0; i < s->free.count; i++) {
        const brep_edge *e = edge_of(s, s->free.at[i]);
        order[i] =
            (ranked){lesser(e->start, e->end) * s->brep->vertices.count + greater(e->start, e->end), s->free.at[i]};
    }
    sort_ranked(order, s->free.count);
    for (uint32_t i = 0, run = 0; i < s->free.count; i++) {
        run = order[i].key == order[run].key && i - run < MOST_BETWEEN_ENDS ? run : i;
        for (uint32_t k = run; k < i && edge_of(s, order[i].index)->use_count == 1; k++) {
            try_merge(s, order[k].index, order[i].index);
        }
    }
    keep_free(s);
}

/* The free vertices that lie along a coedge, by the fraction of its edge. */
static void find_cuts(sewer *s, uint32_t coedge, real_array *pieces, uint32_t *tried_for, ranked_array *cuts) {
    const brep *b = s->brep;
    const brep_edge *e = edge_of(s, coedge);
    divide_curves(s->pool, &(division){.curves = &e->curve, .count = 1}, pieces);
    cuts->count = 0;
    tried_for[e->start] = tried_for[e->end] = coedge;
    for (uint32_t i = 1; i < pieces->count; i++) {
        vec3 chord[2] = {curve_at_fraction(&e->curve, pieces->at[i - 1]), curve_at_fraction(&e->curve, pieces->at[i])};
        double bow =
            exactness(&e->curve) == 2 && pieces->count == 2 ? 0 : PIECE_TURN / 4 * distance(chord[0], chord[1]);
        box_tree_search(&s->end_tree, bounds_widen(bounds_of(chord, 2), s->gap + bow), MOST_NEAR);
        for (uint32_t k = 0; k < s->end_tree.found.count; k++) {
            uint32_t v = s->ends.at[s->end_tree.found.at[k]];
            vec3 p = b->vertices.at[v];
            double reach = reach_between(s, s->face_of[v], b->coedges.at[coedge].face);
            bool is_new = tried_for[v] != coedge && reach >= 0 && distance(p, b->vertices.at[e->start]) > reach &&
                          distance(p, b->vertices.at[e->end]) > reach;
            double fraction = is_new ? fraction_near(s, e, p, reach) : NAN;
            tried_for[v] = coedge;
            if (fraction > 0 && fraction < 1) {
                PUSH(s->pool, *cuts, (ranked){fraction, v});
            }
        }
    }
    sort_ranked(cuts->at, cuts->count);
}

/* The coedge keeps the stretch that its loop comes to first. Returns the coedge of the rest. */
static uint32_t cut_coedge(brep *b, uint32_t index, double t, uint32_t vertex) {
    brep_coedge own = b->coedges.at[index];
    brep_edge *kept = &b->edges.at[own.edge];
    brep_edge rest = *kept;
    brep_edge *lower = own.is_reversed ? &rest : kept;
    brep_edge *upper = own.is_reversed ? kept : &rest;
    lower->end = upper->start = vertex;
    lower->curve.end = upper->curve.start = t;
    PUSH(b->pool, b->edges, rest);
    own.edge = b->edges.count - 1;
    PUSH(b->pool, b->coedges, own);
    return b->coedges.at[index].next = b->coedges.count - 1;
}

static void cut_edges(sewer *s) {
    brep *b = s->brep;
    real_array pieces = {0};
    ranked_array cuts = {0};
    uint32_t *tried_for = pool_indices(s->pool, b->vertices.count);
    index_ends(s);
    for (uint32_t i = 0, count = s->free.count; i < count; i++) {
        uint32_t coedge = s->free.at[i];
        const curve whole = edge_of(s, coedge)->curve;
        find_cuts(s, coedge, &pieces, tried_for, &cuts);
        for (uint32_t k = 0; k < cuts.count; k++) {
            ranked cut = cuts.at[b->coedges.at[coedge].is_reversed ? cuts.count - 1 - k : k];
            coedge = cut_coedge(b, coedge, curve_parameter(&whole, cut.key), cut.index);
            PUSH(b->pool, s->free, coedge);
        }
    }
}

/* Returns the size of all the faces together. */
static double measure_faces(sewer *s) {
    const brep *b = s->brep;
    bounds *boxes = NEW(b->pool, bounds, b->faces.count);
    bounds whole = EMPTY_BOUNDS;
    for (uint32_t f = 0; f < b->faces.count; f++) {
        boxes[f] = EMPTY_BOUNDS;
    }
    for (uint32_t i = 0; i < b->coedges.count; i++) {
        bounds own = curve_rough_bounds(&edge_of(s, i)->curve);
        if (is_sane(own.low) && is_sane(own.high)) {
            bounds_enclose(&boxes[b->coedges.at[i].face], own);
            bounds_enclose(&whole, own);
        }
    }
    s->face_size = NEW(b->pool, double, b->faces.count);
    for (uint32_t f = 0; f < b->faces.count; f++) {
        s->face_size[f] = norm(bounds_size(boxes[f]));
    }
    pool_free(boxes);
    return norm(bounds_size(whole));
}

static void sew_in_rounds(sewer *s, double size, double widest_gap) {
    int rounds = 1 + (int)lround(log10(widest_gap / FIRST_GAP));
    for (int round = 0; round < rounds && s->free.count; round++) {
        s->pool = pool_child(s->brep->pool);
        s->gap = FIRST_GAP * pow(10, round) * size;
        s->may_join_own = s->gap <= WIDEST_OWN_GAP * size;
        weld_vertices(s);
        merge_edges(s);
        if (s->free.count) {
            cut_edges(s);
            merge_edges(s);
        }
        pool_destroy(s->pool);
    }
}

void brep_sew(brep *b, double widest_gap) {
    sewer s = {.brep = b};
    for (uint32_t i = 0; i < b->coedges.count; i++) {
        if (edge_of(&s, i)->use_count == 1) {
            PUSH(b->pool, s.free, i);
        }
        s.keeps_parts_apart |= b->faces.at[b->coedges.at[i].face].part != b->faces.at[0].part;
    }
    keep_free(&s);
    double size = s.free.count ? measure_faces(&s) : 0;
    if (!(size > 0 && size < LARGEST_COORDINATE)) {
        return;
    }
    sew_in_rounds(&s, size, widest_gap);
    if (s.keeps_parts_apart) {
        s.keeps_parts_apart = false;
        sew_in_rounds(&s, size, widest_gap);
    }
}

uint32_t *brep_find_shells(pool *owner, const brep *b) {
    uint32_t *sets = sets_create(owner, b->faces.count);
    uint32_t *first_face = pool_indices(owner, b->edges.count);
    for (uint32_t i = 0; i < b->coedges.count; i++) {
        const brep_coedge *c = &b->coedges.at[i];
        first_face[c->edge] = first_face[c->edge] == NONE ? c->face : first_face[c->edge];
        sets_join(sets, first_face[c->edge], c->face);
    }
    for (uint32_t f = 0; f < b->faces.count; f++) {
        sets[f] = sets_find(sets, f);
    }
    pool_free(first_face);
    return sets;
}
