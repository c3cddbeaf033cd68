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

/* The lists of a range of lower ends, and what was counted in them. */
typedef struct {
    const triangle *triangles;
    const uint32_t *head;
    uint32_t *ring;
    uint32_t *latest; /* lower end and half-edge, by higher end, from point `first` on */
    uint32_t first, end;
    uint32_t rings, beyond_pairs;
    uint32_t alike; /* later half-edges that run like the first of their ring */
} ring_share;

/* Within each list, the higher end finds the ring. */
static void close_rings(void *share) {
    ring_share s = *(ring_share *)share;
    for (uint32_t low = s.first; low < s.end; low++) {
        if (s.end - low > AHEAD && s.head[low + AHEAD] != NONE) {
            prefetch(&s.ring[s.head[low + AHEAD]]);
            prefetch(&s.triangles[s.head[low + AHEAD] / 3]);
        }
        for (uint32_t e = s.head[low], following = 0; e != NONE; e = following) {
            following = s.ring[e];
            uint32_t from = edge_from(s.triangles, e);
            uint32_t *seen = &s.latest[2 * (size_t)(from + edge_to(s.triangles, e) - low - s.first)];
            if (seen[0] != low) {
                seen[0] = low;
                seen[1] = s.ring[e] = e;
                s.rings++;
                continue;
            }
            uint32_t first = seen[1];
            uint32_t second = s.ring[first];
            s.ring[e] = second;
            s.ring[first] = e;
            s.beyond_pairs += second != first;
            s.alike += from == edge_from(s.triangles, first);
        }
    }
    *(ring_share *)share = s;
}

edge_rings edges_find_rings(pool *owner, const mesh *m, const task_queue *tasks) {
    uint32_t *ring = pool_resize(owner, NULL, 3 * (size_t)m->triangles.count, sizeof *ring);
    uint32_t *head = list_by_lower_end(owner, m, ring);
    ring_share shares[MOST_SHARES];
    uint32_t count = tasks_share_count(tasks, m->triangles.count);
    uint64_t points = m->points.count;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t first = (uint32_t)(points * i / count);
        shares[i] = (ring_share){.triangles = m->triangles.at,
                                 .head = head,
                                 .ring = ring,
                                 .latest = pool_indices(owner, 2 * (size_t)(points - first)),
                                 .first = first,
                                 .end = (uint32_t)(points * (i + 1) / count)};
    }
    tasks_share(tasks, close_rings, shares, count, sizeof *shares);
    pool_free(head);
    ring_share all = {0};
    for (uint32_t i = 0; i < count; i++) {
        all.rings += shares[i].rings;
        all.beyond_pairs += shares[i].beyond_pairs;
        all.alike += shares[i].alike;
        pool_free(shares[i].latest);
    }
    bool has_open = 2 * (size_t)all.rings + all.beyond_pairs > 3 * (size_t)m->triangles.count;
    return (edge_rings){ring, has_open, all.alike == 0, all.beyond_pairs > 0};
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
