/* Lays a face out flat in its parameters, cutting it open where it goes round its surface. */
#ifndef BREP_UNFOLD_H
#define BREP_UNFOLD_H

#include "read/brep/face.h"

typedef struct {
    vec2 uv;
    vec3 point;
} flat_point;
typedef ARRAY(flat_point) flat_loop;
typedef ARRAY(flat_loop) flat_loops;

enum { SEAM_ATTEMPTS = 12 };

/* Gives closed loops in the plane. Each `attempt` cuts at another place, for when a hole is in the way.
   May swap the chart. False when the loops bound nothing. */
bool unfold(pool *owner, chart *c, const boundary *b, int attempt, flat_loops *out);
/* How many cells the surface needs along u and v between two corners in the parameters. */
vec2 cells_between(const chart *c, vec2 low, vec2 high);

#endif
