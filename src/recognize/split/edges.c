/* Matches half-edges by a bucket sort on their ends, in linear time and with no hashing. */
#include "recognize/split/edges.h"

#include "base/order.h"

#define SINGLE_NOISE 2.5e-7 /* of a coordinate: two steps of single precision, often printed with more digits */
/* Fractions of a triangle's longest edge. */
#define LEAST_NOISE 1e-6       /* what a writer's own arithmetic leaves */
#define MOST_SINGLE_NOISE 2e-5 /* beyond this, far-off coordinates would not have been kept in single precision */
#define MOST_NOISE 0.01        /* beyond this, welding would change the triangle's shape */

double edge_noise(const mesh *m, rounding rounded, uint32_t e) {
    double length = triangle_length(m->points.at, m->triangles.at[e / 3]);
    double single =
        lesser(SINGLE_NOISE * norm(m->points.at[edge_from(m->triangles.at, e)]), MOST_SINGLE_NOISE * length);
    double welded = m->welded.count ? m->welded.at[edge_from(m->triangles.at, e)] : 0;
    double noise = greater(2 * (rounded.decimal + rounded.binary) + welded, greater(single, LEAST_NOISE * length));
    return lesser(noise, MOST_NOISE * length);
}

/* First makes lists of the half-edges by their lower end, and then matches each list by the higher end. */
edge_rings edges_find_rings(pool *owner, const mesh *m) {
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

index_array edges_open(pool *owner, const mesh *m, const uint32_t *ring) {
    index_array open = {0};
    for (uint32_t e = 0; e < 3 * m->triangles.count; e++) {
        if (ring[e] == e) {
            PUSH(owner, open, e);
        }
    }
    return open;
}

uint32_t *edges_connect_points(pool *owner, const mesh *m) {
    uint32_t *sets = sets_create(owner, m->points.count);
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        sets_join(sets, m->triangles.at[t].v[0], m->triangles.at[t].v[1]);
        sets_join(sets, m->triangles.at[t].v[0], m->triangles.at[t].v[2]);
    }
    return sets;
}
