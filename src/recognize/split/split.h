/* From a heap of triangles to the bodies in it. */
#ifndef SPLIT_SPLIT_H
#define SPLIT_SPLIT_H

#include "model/shell.h"
#include "recognize/split/pieces.h"

/* Repairs the mesh in place, and finds its pieces. Each piece without a host is a body. */
mesh_pieces split_mesh(pool *owner, mesh *m);
/* A copy that another thread may extract from at the same time. It shares all but the renumbering. */
mesh_pieces split_for_thread(pool *owner, const mesh_pieces *pieces);
/* Copies a body out, with its cavities, through a linear map. */
shell split_extract(pool *owner, const mesh_pieces *pieces, uint32_t index, const affine *map);

#endif
