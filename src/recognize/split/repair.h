/* Makes neighbours of the triangles that a file only draws next to each other. */
#ifndef SPLIT_REPAIR_H
#define SPLIT_REPAIR_H

#include "recognize/split/edges.h"

/* Joins the ends of open edges that nearly meet, splits open edges at the points that lie on them
   (T-junctions), closes slits, and drops the backs of two-sided sheets, which it counts in `repeats`. Closed surfaces
   are left alone, however thin. Returns the edge rings of the result. */
edge_rings repair_mesh(pool *owner, mesh *m, uint32_t *repeats);

#endif
