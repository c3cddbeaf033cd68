/* Which triangles share an edge, after closing the cracks between them. */
#ifndef SPLIT_EDGES_H
#define SPLIT_EDGES_H

#include "model/mesh.h"

typedef struct {
    uint32_t *next;     /* for each half-edge, the next one between the same two points, round a ring */
    bool has_open;      /* an open edge is its own next */
    bool is_consistent; /* each pair of half-edges runs opposite ways */
    bool has_junctions; /* edges of more than two triangles */
} edge_rings;

static inline bool is_pair(const uint32_t *ring, uint32_t e) {
    return ring[e] != e && ring[ring[e]] == e;
}

/* Joins the ends of open edges that nearly meet, splits open edges at the points that lie on them
   (T-junctions), and drops the backs of two-sided sheets, which it counts in `repeats`. Closed surfaces are
   left alone, however thin. Returns the edge rings of the result. */
edge_rings repair_mesh(pool *owner, mesh *m, uint32_t *repeats);

#endif
