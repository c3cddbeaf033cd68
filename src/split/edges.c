#include "split/edges.h"

#include "base/box_tree.h"
#include "split/slits.h"

enum { MOST_NEAR = 32, MOST_ON_EDGE = 2048 };
/* Multiples of the mesh's gap. */
#define FINE_GAP 0.01
#define SLIT_WIDTH 2.5

/* First makes lists of the half-edges by their lower end, and then matches each list by the higher end. */
static edge_rings find_rings(pool *owner, const mesh *m) {
    const triangle *triangles = m->triangles.at;
    uint32_t *ring = pool_resize(owner, NULL, 3 * (size_t)m->triangles.count, sizeof *ring);
    uint32_t *head = pool_indices(owner, m->points.count);
    uint32_t *latest = pool_indices(owner, 2 * (size_t)m->points.count); /* lower end and half-edge, by higher end */
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        for (uint32_t k = 0; k < 3; k++) {
            uint32_t a = triangles[t].v[k];
            uint32_t b = triangles[t].v[k == 2 ? 0 : k + 1];
            uint32_t *list = &head[a < b ? a : b];
            ring[3 * t + k] = *list;
            *list = 3 * t + k;
        }
    }
    uint32_t lone = 0;
    bool has_junctions = false;
    bool is_consistent = true;
    for (uint32_t low = 0; low < m->points.count; low++) {
        for (uint32_t e = head[low], following = 0; e != NONE; e = following) {
            following = ring[e];
            uint32_t *seen = &latest[2 * (size_t)(edge_from(triangles, e) + edge_to(triangles, e) - low)];
            if (seen[0] == low) {
                bool was_lone = ring[seen[1]] == seen[1];
                is_consistent &= edge_from(triangles, e) != edge_from(triangles, seen[1]);
                lone -= was_lone;
                has_junctions |= !was_lone;
                ring[e] = ring[seen[1]];
                ring[seen[1]] = e;
            } else {
                seen[0] = low;
                seen[1] = ring[e] = e;
                lone++;
            }
        }
    }
    pool_free(head);
    pool_free(latest);
    return (edge_rings){ring, lone > 0, is_consistent, has_junctions};
}

/* The points on open edges, each with the distance within which it counts as touching. */
typedef struct {
    pool *pool;
    mesh *mesh;
    const uint32_t *ring;
    index_array points;
    real_array reach;
    double *nearest; /* for each mesh point, the least distance from an open edge so far; NULL without patches */
    rounding rounding;
    uint32_t *rank; /* of each mesh point in `points`, or NONE */
    box_tree tree;
} loose_ends;

static double touching_distance(const mesh *m, rounding rounded, double gap, uint32_t e) {
    double length = triangle_length(m->points.at, m->triangles.at[e / 3]);
    /* Single-precision values are often printed with more digits than they have. */
    double single = lesser(2.5e-7 * norm(m->points.at[edge_from(m->triangles.at, e)]), 2e-5 * length);
    double noise = greater(2 * (rounded.decimal + rounded.binary), greater(single, 1e-6 * length));
    return greater(lesser(noise, 0.01 * length), lesser(gap, 0.2 * length));
}

static loose_ends find_loose_ends(pool *owner, mesh *m, const uint32_t *ring, double gap) {
    loose_ends ends = {.pool = owner, .mesh = m, .ring = ring};
    for (uint32_t e = 0; e < 3 * m->triangles.count; e++) {
        if (ring[e] != e) {
            continue;
        }
        if (!ends.rank) {
            ends.rank = pool_indices(owner, m->points.count);
            ends.rounding = m->knows_rounding ? m->rounding : rounding_of(m->points.at, m->points.count);
        }
        double reach = touching_distance(m, ends.rounding, gap, e);
        const uint32_t both[2] = {edge_from(m->triangles.at, e), edge_to(m->triangles.at, e)};
        for (int k = 0; k < 2; k++) {
            if (ends.rank[both[k]] == NONE) {
                ends.rank[both[k]] = ends.points.count;
                PUSH(owner, ends.points, both[k]);
                PUSH(owner, ends.reach, reach);
            }
            ends.reach.at[ends.rank[both[k]]] = greater(ends.reach.at[ends.rank[both[k]]], reach);
        }
    }
    bounds *boxes = NEW(owner, bounds, ends.points.count);
    for (uint32_t i = 0; i < ends.points.count; i++) {
        boxes[i] = bounds_of(&m->points.at[ends.points.at[i]], 1);
    }
    ends.tree = box_tree_build(owner, boxes, ends.points.count);
    pool_free(boxes);
    return ends;
}

static void drop_collapsed(mesh *m) {
    uint32_t kept = 0;
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        const uint32_t *v = m->triangles.at[t].v;
        if (v[0] == v[1] || v[1] == v[2] || v[2] == v[0]) {
            continue;
        }
        if (m->patch_of.count) {
            m->patch_of.at[kept] = m->patch_of.at[t];
        }
        m->triangles.at[kept++] = m->triangles.at[t];
    }
    m->triangles.count = kept;
    m->patch_of.count = m->patch_of.count ? kept : 0;
}

/* Sewing would weld the points of a finely divided curve one to the next, until none was left. */
static double *welding_reach(const loose_ends *ends) {
    const mesh *m = ends->mesh;
    double *reach = pool_copy(ends->pool, ends->reach.at, ends->reach.count, sizeof *reach);
    for (uint32_t e = 0; e < 3 * m->triangles.count && m->gap > 0; e++) {
        const uint32_t both[2] = {edge_from(m->triangles.at, e), edge_to(m->triangles.at, e)};
        for (int k = 0; k < 2 && ends->ring[e] == e; k++) {
            double limit = greater(0.4 * distance(m->points.at[both[0]], m->points.at[both[1]]), FINE_GAP * m->gap);
            reach[ends->rank[both[k]]] = lesser(reach[ends->rank[both[k]]], limit);
        }
    }
    return reach;
}

static bool weld_ends(loose_ends *ends) {
    mesh *m = ends->mesh;
    const double *reach = welding_reach(ends);
    uint32_t *sets = NULL;
    for (uint32_t i = 0; i < ends->points.count; i++) {
        vec3 p = m->points.at[ends->points.at[i]];
        box_tree_search(&ends->tree, bounds_widen((bounds){p, p}, reach[i]), MOST_NEAR);
        for (uint32_t k = 0; k < ends->tree.found.count; k++) {
            uint32_t other = ends->points.at[ends->tree.found.at[k]];
            if (other != ends->points.at[i] && distance(p, m->points.at[other]) <= reach[i]) {
                sets = sets ? sets : sets_create(ends->pool, m->points.count);
                sets_join(sets, ends->points.at[i], other);
            }
        }
    }
    if (!sets) {
        return false;
    }
    for (uint32_t e = 0; e < 3 * m->triangles.count; e++) {
        m->triangles.at[e / 3].v[e % 3] = sets_find(sets, edge_from(m->triangles.at, e));
    }
    drop_collapsed(m);
    return true;
}

/* Within the bow of a curved edge there may be a second edge, as on a thin wall. A point goes to the nearer. */
static bool is_nearest_so_far(loose_ends *ends, uint32_t point, uint32_t e, double apart) {
    if (!ends->nearest) {
        return true;
    }
    ends->nearest[point] = lesser(ends->nearest[point], apart);
    return apart <= ends->nearest[point] + touching_distance(ends->mesh, ends->rounding, 0, e);
}

/* The loose ends that lie on half-edge e, in order along it. */
static void points_on_edge(loose_ends *ends, uint32_t e, ranked_array *found) {
    const mesh *m = ends->mesh;
    const uint32_t *corners = m->triangles.at[e / 3].v;
    uint32_t from = edge_from(m->triangles.at, e);
    vec3 a = m->points.at[from];
    vec3 b = m->points.at[edge_to(m->triangles.at, e)];
    vec3 edge = sub(b, a);
    double bow = m->patch_of.count ? lesser(1.5 * m->patches.at[m->patch_of.at[e / 3]].sag, 0.04 * norm(edge)) : 0;
    double reach = ends->reach.at[ends->rank[from]] + bow;
    bounds box = {a, a};
    bounds_add(&box, b);
    box_tree_search(&ends->tree, bounds_widen(box, reach), MOST_ON_EDGE);
    found->count = 0;
    for (uint32_t k = 0; k < ends->tree.found.count; k++) {
        uint32_t v = ends->points.at[ends->tree.found.at[k]];
        if (v == corners[0] || v == corners[1] || v == corners[2]) {
            continue;
        }
        double t = dot(sub(m->points.at[v], a), edge) / dot(edge, edge);
        double apart = distance(m->points.at[v], along(a, edge, t));
        if (t > 0 && t < 1 && apart <= reach && is_nearest_so_far(ends, v, e, apart)) {
            PUSH(ends->pool, *found, (ranked){t, v});
        }
    }
    sort_ranked(found->at, found->count);
}

/* Splits one edge of each triangle that needs it. */
static bool split_at_junctions(loose_ends *ends) {
    mesh *m = ends->mesh;
    uint32_t before = m->triangles.count;
    ranked_array on = {0};
    for (uint32_t e = 0; e < 3 * before && ends->nearest; e++) { /* only to learn the distances */
        if (ends->ring[e] == e) {
            points_on_edge(ends, e, &on);
        }
    }
    for (uint32_t e = 0; e < 3 * before && m->triangles.count < 16 * (size_t)before + MOST_ON_EDGE; e++) {
        if (ends->ring[e] != e) {
            continue;
        }
        points_on_edge(ends, e, &on);
        if (on.count == 0) {
            continue;
        }
        uint32_t last = edge_to(m->triangles.at, e);
        uint32_t apex = edge_apex(m->triangles.at, e);
        m->triangles.at[e / 3].v[(e + 1) % 3] = on.at[0].index;
        for (uint32_t k = 0; k < on.count; k++) {
            PUSH(m->pool, m->triangles,
                 (triangle){{on.at[k].index, k + 1 < on.count ? on.at[k + 1].index : last, apex}});
            if (m->patch_of.count) {
                PUSH(m->pool, m->patch_of, m->patch_of.at[e / 3]);
            }
        }
        e += 2 - e % 3;
    }
    return m->triangles.count > before;
}

/* A triangle whose only neighbour across an edge is its own copy is the back of a two-sided sheet. */
static uint32_t drop_backs(mesh *m, const uint32_t *ring) {
    index_array backs = {0};
    for (uint32_t e = 0; e < 3 * m->triangles.count; e++) {
        if (ring[e] < e && ring[ring[e]] == e && edge_apex(m->triangles.at, e) == edge_apex(m->triangles.at, ring[e])) {
            PUSH(m->pool, backs, e / 3);
        }
    }
    uint32_t before = m->triangles.count;
    for (uint32_t i = 0; i < backs.count; i++) {
        m->triangles.at[backs.at[i]] = (triangle){{0, 0, 0}};
    }
    if (backs.count) {
        drop_collapsed(m);
    }
    pool_free(backs.at);
    return before - m->triangles.count;
}

static bool repair_once(pool *owner, mesh *m, const edge_rings *rings, double gap, double *nearest, uint32_t *repeats) {
    uint32_t backs = rings->has_junctions ? drop_backs(m, rings->next) : 0;
    *repeats += backs;
    if (backs || !rings->has_open) {
        return backs > 0;
    }
    loose_ends ends = find_loose_ends(pool_child(owner), m, rings->next, gap);
    ends.nearest = nearest;
    bool changed = weld_ends(&ends) || split_at_junctions(&ends);
    pool_destroy(ends.pool);
    return changed;
}

/* The mesh's own gap is only used on what a far smaller one leaves open, so that thin walls survive it. */
edge_rings repair_mesh(pool *owner, mesh *m, uint32_t *repeats) {
    const int rounds = 6; /* one to weld, one for each edge of a triangle, and two for what those uncover */
    edge_rings rings = find_rings(owner, m);
    double *nearest = m->patch_of.count && rings.has_open ? NEW(owner, double, m->points.count) : NULL;
    for (uint32_t v = 0; v < m->points.count && nearest; v++) {
        nearest[v] = INFINITY;
    }
    for (int stage = m->gap > 0 ? 0 : 1; stage < 2; stage++) {
        double gap = stage ? m->gap : FINE_GAP * m->gap;
        for (int round = 0; round < rounds && repair_once(owner, m, &rings, gap, nearest, repeats); round++) {
            pool_free(rings.next);
            rings = find_rings(owner, m);
        }
    }
    if (rings.has_open && m->gap > 0 && close_slits(owner, m, rings.next, SLIT_WIDTH * m->gap)) {
        pool_free(rings.next);
        rings = find_rings(owner, m);
    }
    return rings;
}
