/* Which triangles share an edge. */
#ifndef SPLIT_EDGES_H
#define SPLIT_EDGES_H

#include "base/tasks.h"
#include "model/mesh.h"

typedef struct {
    uint32_t *next;     /* for each half-edge, the next one between the same two points, round a ring */
    bool has_open;      /* an open edge is its own next */
    bool is_consistent; /* each pair of half-edges runs opposite ways */
    bool has_junctions; /* edges of more than two triangles */
} edge_rings;

static inline bool edge_is_paired(const uint32_t *ring, uint32_t e) {
    return ring[e] != e && ring[ring[e]] == e;
}

/* `tasks` may be NULL. */
edge_rings edges_find_rings(pool *owner, const mesh *m, const task_queue *tasks);
/* The half-edges that are their own next in `ring`. */
index_array edges_open(pool *owner, const mesh *m, const uint32_t *ring);
/* The points, as disjoint sets of those that edges connect. */
uint32_t *edges_connect_points(pool *owner, const mesh *m);
/* How far apart rounding may have left two copies of the point where half-edge e starts. */
double edge_noise(const mesh *m, rounding rounded, uint32_t e);

#endif
