/* Makes neighbours of the triangles that a file only draws next to each other. */
#ifndef SPLIT_REPAIR_H
#define SPLIT_REPAIR_H

#include "recognize/split/edges.h"

/* Triangles that were left out. */
typedef struct {
    uint32_t repeats;   /* the backs of two-sided sheets */
    uint32_t flattened; /* to lines */
} repair_counts;

/* Drops triangles that are no part of a surface, joins the ends of open edges that nearly meet, splits open edges at
   the points that lie on them (T-junctions), and closes missing facets. Closed surfaces are left alone,
   however thin. Returns the edge rings of the result. */
edge_rings repair_mesh(pool *owner, mesh *m, const task_queue *tasks, repair_counts *counts);

#endif
