/* The directions that a part's own flat faces give it: those that the most flat area is square to. */
#ifndef TRACE_FRAME_H
#define TRACE_FRAME_H

#include "model/face_graph.h"

typedef struct {
    affine frame;  /* at the origin */
    double slack;  /* how far noise may have turned it */
    int sure_axes; /* 2 when flat faces give the part its look, 1 when they settle only z, else 0 */
} face_frame;

face_frame frame_of_faces(pool *owner, const face_graph *graph);
bool frame_is_square_to(const affine *frame, vec3 direction, double slack);

#endif
