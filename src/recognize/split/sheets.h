/* Groups triangles into pieces that are each wound one way. */
#ifndef SPLIT_SHEETS_H
#define SPLIT_SHEETS_H

#include "recognize/split/edges.h"
#include "recognize/split/split.h"

/* Takes over `rings`, and sets `mate`, `is_flipped` and `count`. Returns each triangle's piece, or NONE for
   a repeat. */
uint32_t *assemble_pieces(pool *owner, mesh_pieces *pieces, edge_rings rings);

#endif
