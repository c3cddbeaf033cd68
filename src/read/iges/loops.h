/* The loops of IGES's faces. False means a reported fault. */
#ifndef IGES_LOOPS_H
#define IGES_LOOPS_H

#include "read/brep/brep.h"
#include "read/iges/geometry.h"

/* trimming.c: of a bounded (143) or trimmed (144) surface, whose face has its surface already. */
bool iges_add_trimming_loops(iges_file *file, brep *b, const iges_entity *e, const affine *map, brep_face *face);
/* topology.c: of a face (510). Those with the same `family` share their vertices and edges. */
bool iges_add_edge_loops(iges_file *file, brep *b, const iges_entity *e, const affine *map, uint64_t family);

#endif
