/* Closes cracks between open edges, by welding their ends and by splitting them at T-junctions. */
#ifndef SPLIT_CRACKS_H
#define SPLIT_CRACKS_H

#include "model/mesh.h"

/* Does one round, and returns whether the mesh changed. `ring` is as in edge_rings. */
bool cracks_close(pool *owner, mesh *m, const uint32_t *ring);

#endif
