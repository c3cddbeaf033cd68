/* What is said of a drawing's curves besides its parts: each thing once, however often it occurs. */
#ifndef LIBRARY_FLAT_MESSAGES_H
#define LIBRARY_FLAT_MESSAGES_H

#include "base/vec.h"
#include "library/call.h"

/* A place in the drawing, and in its file. */
typedef struct {
    vec3 point;
    uint64_t place;
} flat_spot;

/* Counts are of curves, unless they say otherwise. */
typedef struct {
    uint64_t dashed, hidden, on_defpoints;
    uint32_t unplaced, copies, inner, specks, open;
    uint32_t crossings, frames; /* of loops */
    flat_spot crossing, gap, frame;
    double gap_width; /* of the narrowest; 0 if there is none */
    vec2 frame_size;
    double digits; /* lengths below this mean nothing */
} flat_findings;

void flat_tell_findings(call *c, const flat_findings *found);

#endif
