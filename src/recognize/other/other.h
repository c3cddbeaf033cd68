/* What can be said of a body that is no primitive. */
#ifndef RECOGNIZE_OTHER_H
#define RECOGNIZE_OTHER_H

#include "recognize/primitives/body.h"

/* other.c: all of the below, with volume and area. Features must be in `out` already. */
void other_describe(body *b, const char *caveat, shape *out);

/* oriented_box.c: sets the frame and the size, largest first. */
void other_find_box(body *b, shape *out);
/* reach.c: widens a box round the vertices, in a frame at the origin, to hold the true surfaces. */
void other_reach_round_faces(const face_graph *graph, const affine *frame, bounds *box);
/* mass.c: sets the volume, the area and the deviation, and may set an uncertainty. */
void other_measure_mass(const face_graph *graph, shape *out);
/* signature.c: the box must be in `s` already. */
const char *other_signature(body *b, const shape *s);
/* sweep.c */
sweep other_find_sweep(body *b);
/* reason.c */
void other_explain(body *b, shape *out);

#endif
