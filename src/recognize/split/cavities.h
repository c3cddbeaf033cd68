/* Finds the closed pieces that are hollows in others. */
#ifndef SPLIT_CAVITIES_H
#define SPLIT_CAVITIES_H

#include "recognize/split/pieces.h"

/* Sets each piece's `host`. A closed piece is a cavity of the smallest one round it, when the two are wound opposite
   ways or the mesh is one body. */
void cavities_find_hosts(pool *owner, mesh_pieces *pieces);

#endif
