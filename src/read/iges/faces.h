/* Translates IGES's faces, shells and solids into a B-rep. False means a reported fault. */
#ifndef IGES_FACES_H
#define IGES_FACES_H

#include "read/brep/brep.h"
#include "read/iges/geometry.h"

/* What faces and solids are added to. Each face's label is the index of its entity. */
typedef struct {
    iges_file *file;
    brep brep;
    uint32_t part; /* of the faces that are added next */
    const char *caveat;
    double misfit; /* how far the file's surfaces may be from what they stand for */
} iges_builder;

/* faces.c: a trimmed, bounded or bare surface, or a face, shell or solid of a boundary representation. */
bool iges_add_faces(iges_builder *b, const iges_entity *e, const affine *placement);
/* solids.c: any solid, CSG or not. */
bool iges_add_solid(iges_builder *b, const iges_entity *e, const affine *placement);

#endif
