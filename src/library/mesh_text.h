/* A body's triangles, for the 3D page: little-endian arrays in base 64, under the record's key `mesh`. */
#ifndef LIBRARY_MESH_TEXT_H
#define LIBRARY_MESH_TEXT_H

#include "model/value.h"
#include "recognize/recognize.h"

typedef struct {
    const char *points;    /* floats, in threes */
    const char *triangles; /* indices, in threes */
    const char *edges;     /* between faces: indices, in pairs */
    const char *features;  /* of each triangle, from 1; 0 for stock, and all bits set where it is unexplained; empty for
                              a primitive */
} mesh_text;

mesh_text mesh_as_text(pool *owner, const shell *s, const face_labels *faces);
void mesh_text_add(pool *owner, value *record, const mesh_text *m, const affine *pose);

#endif
