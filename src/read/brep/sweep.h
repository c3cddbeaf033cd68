/* Meshes for outlines with a thickness. They have no patches, so a ring of many sides in them is round. */
#ifndef BREP_SWEEP_H
#define BREP_SWEEP_H

#include "model/mesh.h"

#define CHORD_TURN (TURN / 63.5) /* the most that one chord of an outline's arc turns: 64 to a circle */

typedef struct {
    vec3_array points; /* loop after loop */
    index_array ends;  /* the index after each loop's last point */
} boundary;

static inline void boundary_end_loop(pool *owner, boundary *b) {
    if (b->points.count > (b->ends.count ? LAST(b->ends) : 0)) {
        PUSH(owner, b->ends, b->points.count);
    }
}

/* Moves the loops by `shift`. Closed loops get caps; an open one makes a sheet. */
void mesh_extrude(mesh *m, const boundary *loops, bool is_closed, vec3 shift);

#endif
