/* Stitches open edges that lie a hair apart, by more than the file's digits explain. */
#ifndef SPLIT_STITCH_H
#define SPLIT_STITCH_H

#include "model/mesh.h"

/* Returns whether the mesh changed. `ring` is as in edge_rings. */
bool stitch_edges(pool *owner, mesh *m, const uint32_t *ring);

#endif
