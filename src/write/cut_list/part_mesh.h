/* The triangles that a record carries for a page, taken back out of their base 64. */
#ifndef CUT_LIST_PART_MESH_H
#define CUT_LIST_PART_MESH_H

#include "model/value.h"

typedef struct {
    vec3_array points;     /* with the world's directions, but about any origin and to any scale */
    index_array triangles; /* in threes */
    index_array edges;     /* between faces, in pairs */
} part_mesh;

/* Empty when the record has no sound `mesh`. */
part_mesh part_mesh_of(pool *owner, const value *record);

#endif
