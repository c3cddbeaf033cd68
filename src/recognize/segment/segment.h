/* From a shell's triangles to its face graph, with nothing to tune but the tolerance. */
#ifndef SEGMENT_SEGMENT_H
#define SEGMENT_SEGMENT_H

#include "model/face_graph.h"

face_graph segment(pool *owner, const shell *s, double tolerance);

#endif
