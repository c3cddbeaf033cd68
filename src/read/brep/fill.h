/* Covers one unfolded face with triangles. Every side of its loops becomes the side of exactly one, whatever the
   loops look like, and no other side is one that another face has. That is what keeps a solid watertight. */
#ifndef BREP_FILL_H
#define BREP_FILL_H

#include "read/brep/sides.h"
#include "read/brep/unfold.h"

/* What the faces of one mesh share. The arrays are in the mesh's pool. */
typedef struct {
    mesh *mesh;
    side_table sides;
    vec3_array middles;
    ARRAY(curved_triangle) triangles; /* one for each of the mesh's */
    vec3_array samples;
} curved_mesh;

typedef struct {
    const surface_grid *grid;
    bool is_clockwise;  /* on the grid */
    bool shares_chords; /* it touches another body, whose coinciding face should get the very same triangles */
} fill_options;

/* Adds to the mesh's last patch, which has claimed the sides of its loops. */
void fill_face(curved_mesh *out, flat_loops *loops, const fill_options *how);

#endif
