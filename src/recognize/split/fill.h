/* Puts back the single facets that a closed surface has lost. */
#ifndef SPLIT_FILL_H
#define SPLIT_FILL_H

#include "model/mesh.h"

/* Appends triangles, counts them in the mesh's `filled`, and returns whether there are any. `ring` is as in
   edge_rings. */
bool fill_missing_facets(pool *owner, mesh *m, const uint32_t *ring);

#endif
