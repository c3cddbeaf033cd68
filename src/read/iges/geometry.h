/* IGES's matrices, curves and surfaces. Each comes with its own matrix applied, and false means a reported fault. */
#ifndef IGES_GEOMETRY_H
#define IGES_GEOMETRY_H

#include "read/brep/face.h"
#include "read/iges/file.h"

enum { MOST_IGES_NESTING = 64 }; /* of matrices, composite curves and Boolean trees */

/* curves.c */
bool matrix_at(iges_file *file, const iges_entity *from, double pointer, affine *out);
static inline bool own_matrix(iges_file *file, const iges_entity *e, affine *out) {
    return matrix_at(file, e, e->matrix, out);
}
bool curve_at(iges_file *file, pool *owner, const iges_entity *from, double pointer, curve *out);
/* Reads knots, weights and points from parameter `at` on, once the degrees and counts are set. */
bool read_control_net(iges_file *file, pool *owner, const iges_entity *e, size_t *at, nurbs *out);

/* surfaces.c: `is_known` is false for a kind of surface that is not read. */
bool read_chart(iges_file *file, pool *owner, const iges_entity *e, chart *out, bool *is_known);

/* What faces and solids are added to. */
typedef struct {
    iges_file *file;
    mesh *mesh;
    affine placement;
    const char *caveat;
    double misfit; /* how far the file's numbers are from agreeing with each other */
} builder;

/* faces.c: a trimmed, bounded or bare surface, or a face, shell or solid of a boundary representation. */
bool is_face_type(const iges_entity *e);
bool add_faces(builder *b, const iges_entity *e);
/* solids.c: any solid, CSG or not. */
bool add_solid(builder *b, const iges_entity *e);

#endif
