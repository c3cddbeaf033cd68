/* From a shell's triangles to its face graph, with nothing to tune but the tolerance. */
#ifndef SEGMENT_SEGMENT_H
#define SEGMENT_SEGMENT_H

#include "model/face_graph.h"

/* Triangles are one flat facet only to within `noise`, which may be less than `tolerance`: a facet that had swallowed
   the first strip of a blend could never give it back. */
face_graph segment(pool *owner, const shell *s, double tolerance, double noise);

#endif
