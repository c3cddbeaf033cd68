/* Matches half-edges by a bucket sort on their ends, in linear time and with no hashing. */
#include "recognize/split/edges.h"

#include "base/bytes.h"
#include "base/order.h"

#define SINGLE_NOISE 2.5e-7 /* of a coordinate: two steps of single precision, often printed with more digits */
/* Fractions of a triangle's longest edge. */
#define LEAST_NOISE 1e-6       /* what a writer's own arithmetic leaves */
#define MOST_SINGLE_NOISE 2e-5 /* beyond this, far-off coordinates would not have been kept in single precision */
#define MOST_NOISE 0.01        /* beyond this, welding would change the triangle's shape */

enum { AHEAD = 24 }; /* lists that are being fetched */

double edge_noise(const mesh *m, rounding rounded, uint32_t e) {
    double length = triangle_length(m->points.at, m->triangles.at[e / 3]);
    double single =
        lesser(SINGLE_NOISE * norm(m->points.at[edge_from(m->triangles.at, e)]), MOST_SINGLE_NOISE * length);
    double welded = m->welded.count ? m->welded.at[edge_from(m->triangles.at, e)] : 0;
    double noise = greater(2 * (rounded.decimal + rounded.binary) + welded, greater(single, LEAST_NOISE * length));
    return lesser(noise, MOST_NOISE * length);
}

/* Chains the half-edges into one list for each lower end, and returns the heads. */
static uint32_t *list_by_lower_end(pool *owner, const mesh *m, uint32_t *following) {
    uint32_t *head = pool_indices(owner, m->points.count);
    for (uint32_t e = 0, end = 3 * m->triangles.count; e < end; e += 3) {
        triangle t = m->triangles.at[e / 3];
        const uint32_t low[3] = {t.v[0] < t.v[1] ? t.v[0] : t.v[1], t.v[1] < t.v[2] ? t.v[1] : t.v[2],
                                 t.v[2] < t.v[0] ? t.v[2] : t.v[0]};
        for (uint32_t k = 0; k < 3; k++) {
            following[e + k] = head[low[k]];
            head[low[k]] = e + k;
        }
    }
    return head;
}

/* Within each list, the higher end finds the ring. No branch predicts whether there is one yet, so the first
   half-edge of a ring is spliced into itself. */
edge_rings edges_find_rings(pool *owner, const mesh *m) {
    const triangle *triangles = m->triangles.at;
    uint32_t *ring = pool_resize(owner, NULL, 3 * (size_t)m->triangles.count, sizeof *ring);
    uint32_t *head = list_by_lower_end(owner, m, ring);
    uint32_t *latest = pool_indices(owner, 2 * (size_t)m->points.count); /* lower end and half-edge, by higher end */
    uint32_t rings = 0;
    uint32_t beyond_pairs = 0;
    uint32_t alike = 0; /* half-edges that run like the first of their ring, which is one of them */
    for (uint32_t low = 0, count = m->points.count; low < count; low++) {
        if (count - low > AHEAD && head[low + AHEAD] != NONE) {
            prefetch(&ring[head[low + AHEAD]]);
            prefetch(&triangles[head[low + AHEAD] / 3]);
        }
        for (uint32_t e = head[low], following = 0; e != NONE; e = following) {
            following = ring[e];
            uint32_t from = edge_from(triangles, e);
            uint32_t *seen = &latest[2 * (size_t)(from + edge_to(triangles, e) - low)];
            uint32_t is_first = seen[0] != low;
            uint32_t first = seen[1] ^ ((seen[1] ^ e) & (0 - is_first));
            seen[0] = low;
            seen[1] = first;
            ring[e] = e;
            uint32_t second = ring[first];
            ring[e] = second;
            ring[first] = e;
            rings += is_first;
            beyond_pairs += second != first;
            alike += from == edge_from(triangles, first);
        }
    }
    pool_free(head);
    pool_free(latest);
    bool has_open = 2 * (size_t)rings + beyond_pairs > 3 * (size_t)m->triangles.count;
    return (edge_rings){ring, has_open, alike == rings, beyond_pairs > 0};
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
