/* From a heap of triangles to the bodies in it. */
#ifndef SPLIT_SPLIT_H
#define SPLIT_SPLIT_H

#include "model/shell.h"
#include "recognize/split/pieces.h"

/* Repairs the mesh in place, and finds its pieces. Each piece without a host is a body. `tasks` may be NULL. */
mesh_pieces split_mesh(pool *owner, mesh *m, const task_queue *tasks);
/* A copy from which another thread may extract other pieces at the same time. */
mesh_pieces split_for_thread(pool *owner, const mesh_pieces *pieces);
/* Copies a body out, with its cavities, through a linear map. */
shell split_extract(pool *owner, const mesh_pieces *pieces, uint32_t index, const affine *map);

#endif
