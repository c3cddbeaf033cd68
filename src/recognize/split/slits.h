/* Closes the narrow openings that are left where the edges of sewn faces disagree. */
#ifndef SPLIT_SLITS_H
#define SPLIT_SLITS_H

#include "model/mesh.h"

/* Spans each loop of open edges that is on average no wider than `width` and their bow. The new triangles join the
   patches of its edges. `ring` is as in edge_rings. Returns whether any were added. */
bool close_slits(pool *owner, mesh *m, const uint32_t *ring, double width);

#endif
