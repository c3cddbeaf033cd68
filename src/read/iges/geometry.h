/* IGES's matrices, curves and surfaces. Each comes with its own matrix applied, and false means a reported fault. */
#ifndef IGES_GEOMETRY_H
#define IGES_GEOMETRY_H

#include "read/brep/parametric.h"
#include "read/iges/file.h"

enum { MOST_IGES_NESTING = 64 }; /* of matrices, composite curves, groups and Boolean trees */

/* curves.c */
bool iges_matrix_at(iges_file *file, const iges_entity *from, double pointer, affine *out);
static inline bool iges_own_matrix(iges_file *file, const iges_entity *e, affine *out) {
    return iges_matrix_at(file, e, e->matrix, out);
}
bool iges_curve_at(iges_file *file, pool *owner, const iges_entity *from, double pointer, curve *out);
/* Reads knots, weights and points from parameter `at` on, once the degrees and counts are set. */
bool iges_read_control_net(iges_file *file, pool *owner, const iges_entity *e, size_t *at, nurbs *out);

/* surfaces.c: `is_known` is false for a kind of surface that is not read. */
bool iges_read_surface(iges_file *file, pool *owner, const iges_entity *e, parametric *out, bool *is_known);

#endif
