/* Regions of a shell's triangles, and the borders between them. */
#ifndef MODEL_PARTITION_H
#define MODEL_PARTITION_H

#include "base/order.h"
#include "model/prefetch.h"
#include "model/shell.h"

typedef enum { EDGE_OPEN, EDGE_CONVEX, EDGE_CONCAVE, EDGE_SMOOTH } edge_kind;

/* All that one region shares with one neighbour. */
typedef struct {
    uint32_t other; /* NONE for the region's open edges */
    uint32_t edge;  /* the longest half-edge, on this region's side */
    edge_kind kind;
} border;

/* A shell's triangles, divided into regions. */
typedef struct {
    uint32_t count;
    uint32_t *region_of; /* for each triangle */
    grouping triangles;
    grouping boundary; /* the half-edges that have another region beyond them, or none */
    uint32_t *first_border;
    ARRAY(border) borders;
} partition;

#define FOR_BORDERS(b, regions, r)                                             \
    for (const border *b = (regions)->borders.at + (regions)->first_border[r]; \
         b < (regions)->borders.at + (regions)->first_border[(r) + 1]; b++)

/* For a loop that is at `t` in one region's triangles, and may go on to the next region's. */
static inline void prefetch_triangles(const partition *regions, const shell *s, const uint32_t *t) {
    prefetch_listed(s, t, group_members(&regions->triangles, regions->count), 1);
}

/* Likewise, at `e` in its boundary. */
static inline void prefetch_boundary(const partition *regions, const shell *s, const uint32_t *e) {
    prefetch_listed(s, e, group_members(&regions->boundary, regions->count), 3);
}

/* Likewise, at `b` in its borders. */
static inline void prefetch_borders(const partition *regions, const shell *s, const border *b) {
    if (s->triangle_count > CACHED_TRIANGLES && regions->borders.at + regions->borders.count - b > TRIANGLES_AHEAD) {
        prefetch(&s->triangles[b[TRIANGLES_AHEAD].edge / 3]);
        prefetch(&s->twin[b[TRIANGLES_AHEAD].edge]);
        prefetch(&s->points[edge_from(s->triangles, b[POINTS_AHEAD].edge)]);
    }
}

/* Takes over `region_of`. Borders are not yet given a kind. */
partition partition_build(pool *owner, const shell *s, uint32_t *region_of, uint32_t count);
/* The partition in which each region of `fine` is part of the one that `joined_of` gives. */
partition partition_join(pool *owner, const shell *s, const partition *fine, const uint32_t *joined_of, uint32_t count);

#endif
