/* Closes cracks between open edges, by welding their ends and by splitting them at T-junctions. */
#include "recognize/split/cracks.h"

#include "base/box_tree.h"
#include "recognize/split/edges.h"

enum {
    MOST_NEAR = 32,      /* loose ends that are compared with one; the others join it through those */
    MOST_ON_EDGE = 2048, /* T-junctions on one edge, in one round */
    MOST_GROWTH = 16,    /* times as many triangles after a round */
};

/* The points on open edges, each with the distance within which it counts as touching. */
typedef struct {
    pool *pool;
    mesh *mesh;
    const uint32_t *ring;
    index_array points;
    real_array reach;
    rounding rounding;
    uint32_t *rank; /* of each mesh point in `points`, or NONE */
    box_tree tree;
} loose_ends;

static loose_ends find_loose_ends(pool *owner, mesh *m, const uint32_t *ring) {
    loose_ends ends = {.pool = owner, .mesh = m, .ring = ring};
    for (uint32_t e = 0; e < 3 * m->triangles.count; e++) {
        if (ring[e] != e) {
            continue;
        }
        if (!ends.rank) {
            ends.rank = pool_indices(owner, m->points.count);
            ends.rounding = mesh_rounding(m);
        }
        double reach = edge_noise(m, ends.rounding, e);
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

static bool weld_ends(loose_ends *ends) {
    mesh *m = ends->mesh;
    const double *reach = ends->reach.at;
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
    for (uint32_t v = 0; v < m->points.count; v++) {
        sets[v] = sets_find(sets, v);
    }
    mesh_weld(m, sets);
    return true;
}

/* The loose ends that lie on half-edge e, in order along it. */
static void points_on_edge(loose_ends *ends, uint32_t e, ranked_array *found) {
    const mesh *m = ends->mesh;
    const uint32_t *corners = m->triangles.at[e / 3].v;
    uint32_t from = edge_from(m->triangles.at, e);
    vec3 a = m->points.at[from];
    vec3 b = m->points.at[edge_to(m->triangles.at, e)];
    vec3 edge = sub(b, a);
    double reach = ends->reach.at[ends->rank[from]];
    box_tree_search_segment(&ends->tree, a, b, reach, MOST_ON_EDGE);
    found->count = 0;
    for (uint32_t k = 0; k < ends->tree.found.count; k++) {
        uint32_t v = ends->points.at[ends->tree.found.at[k]];
        if (v == corners[0] || v == corners[1] || v == corners[2]) {
            continue;
        }
        double t = dot(sub(m->points.at[v], a), edge) / dot(edge, edge);
        double apart = distance(m->points.at[v], along(a, edge, t));
        if (t > 0 && t < 1 && apart <= reach) {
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
    for (uint32_t e = 0; e < 3 * before && m->triangles.count < MOST_GROWTH * (size_t)before + MOST_ON_EDGE; e++) {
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
        }
        e += 2 - e % 3;
    }
    return m->triangles.count > before;
}

bool cracks_close(pool *owner, mesh *m, const uint32_t *ring) {
    loose_ends ends = find_loose_ends(pool_child(owner), m, ring);
    bool changed = weld_ends(&ends) || split_at_junctions(&ends);
    pool_destroy(ends.pool);
    return changed;
}
