/* Turns one bounded face of a boundary representation into a patch of a mesh. */
#ifndef BREP_FACE_H
#define BREP_FACE_H

#include "model/mesh.h"
#include "read/brep/chart.h"

typedef struct {
    vec3_array points;  /* loop after loop; no loops means the whole surface */
    index_array ends;   /* the index after each loop's last point */
    bool in_parameters; /* the points are (u, v, 0) on a chart that is not prepared, and the outer loop is there */
    bool is_reversed;   /* seen against the chart's normal, the face lies to the right of its loops */
    bool has_outer;     /* one of the loops encloses the others, whichever way it runs */
} boundary;

static inline void boundary_end_loop(pool *owner, boundary *b) {
    if (b->points.count > (b->ends.count ? LAST(b->ends) : 0)) {
        PUSH(owner, b->ends, b->points.count);
    }
}

/* With `c` NULL the surface is unknown, and the loops are only spanned. So they are too when they do not bound
   a face on the chart, and then the result is false. */
bool brep_add_face(mesh *m, const chart *c, boundary *b);

#endif
