/* Turns a boundary representation into meshes with a patch for each face. */
#ifndef BREP_TESSELLATE_H
#define BREP_TESSELLATE_H

#include "model/mesh.h"
#include "read/brep/brep.h"

typedef struct {
    mesh *meshes;       /* their rounding is how far the edges are from the surfaces */
    index_array astray; /* faces whose edges do not bound a part of their surface; they are stand-ins */
    bool has_unknown_edge;
} tessellation;

/* `mesh_of` gives each face's mesh, or is NULL for one mesh. Faces that share an edge must share a mesh. */
tessellation brep_tessellate(pool *owner, const brep *b, const uint32_t *mesh_of, uint32_t mesh_count);

#endif
