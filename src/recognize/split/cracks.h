/* Closes cracks between open edges, by welding their ends and by splitting them at T-junctions. */
#ifndef SPLIT_CRACKS_H
#define SPLIT_CRACKS_H

#include "model/mesh.h"

#define FINE_GAP 0.01 /* the part of a mesh's gap that cannot harm it */

/* Does one round, and returns whether the mesh changed. `ring` is as in edge_rings. `nearest` keeps, from round to
   round, each point's least distance from an open edge; it starts infinite, and is NULL where no edge is curved. */
bool cracks_close(pool *owner, mesh *m, const uint32_t *ring, double gap, double *nearest);

#endif
