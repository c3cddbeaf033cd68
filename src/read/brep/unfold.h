/* Lays a face out flat on its surface's grid, cutting it open where it goes round. */
#ifndef BREP_UNFOLD_H
#define BREP_UNFOLD_H

#include "model/mesh.h"
#include "read/brep/brep.h"
#include "read/brep/grid.h"

/* A mesh point may have several places: along a pole, and on both sides of a cut. */
typedef struct {
    vec2 place;
    uint32_t point;
    bool is_pole;
} flat_point;
typedef ARRAY(flat_point) flat_points;

typedef struct {
    flat_points points; /* loop after loop */
    index_array ends;   /* the index after each loop's last point */
} flat_loops;

/* Sets the places of the points, and returns how far the worst is from the surface. `feet` gets the nearest points
   of a surface that is not analytic. */
double unfold_locate(surface_grid *g, const mesh *m, flat_loops *loops, pool *owner, vec3_array *feet);
/* Gives closed loops in the plane, with the face to their left. Cuts and poles add points to the mesh, and the grid
   may be swapped. False when the loops bound nothing. */
bool unfold_face(surface_grid *g, mesh *m, const brep_face *face, flat_loops *loops, flat_loops *out);

#endif
