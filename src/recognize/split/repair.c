/* Runs the repairs in rounds, the least invasive first, and matches the edges anew after each change. */
#include "recognize/split/repair.h"

#include "recognize/split/cracks.h"
#include "recognize/split/slits.h"

#define SLIT_WIDTH 2.5 /* as a multiple of the mesh's gap */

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
        mesh_drop_collapsed(m);
    }
    pool_free(backs.at);
    return before - m->triangles.count;
}

static bool repair_once(pool *owner, mesh *m, const edge_rings *rings, double gap, double *nearest, uint32_t *repeats) {
    uint32_t backs = rings->has_junctions ? drop_backs(m, rings->next) : 0;
    *repeats += backs;
    return backs > 0 || (rings->has_open && cracks_close(owner, m, rings->next, gap, nearest));
}

/* The mesh's own gap is only used on what a far smaller one leaves open, so that thin walls survive it. */
edge_rings repair_mesh(pool *owner, mesh *m, uint32_t *repeats) {
    const int rounds = 6; /* one to weld, one for each edge of a triangle, and two for what those uncover */
    edge_rings rings = edges_find_rings(owner, m);
    if (m->is_watertight) {
        return rings;
    }
    double *nearest = m->patch_of.count && rings.has_open ? NEW(owner, double, m->points.count) : NULL;
    for (uint32_t v = 0; v < m->points.count && nearest; v++) {
        nearest[v] = INFINITY;
    }
    for (int stage = m->gap > 0 ? 0 : 1; stage < 2; stage++) {
        double gap = stage ? m->gap : FINE_GAP * m->gap;
        for (int round = 0; round < rounds && repair_once(owner, m, &rings, gap, nearest, repeats); round++) {
            pool_free(rings.next);
            rings = edges_find_rings(owner, m);
        }
    }
    if (rings.has_open && m->gap > 0 && close_slits(owner, m, rings.next, SLIT_WIDTH * m->gap)) {
        pool_free(rings.next);
        rings = edges_find_rings(owner, m);
    }
    return rings;
}
