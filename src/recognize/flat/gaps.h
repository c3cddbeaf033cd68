/* The gaps between the open ends that are left after joining. */
#ifndef FLAT_GAPS_H
#define FLAT_GAPS_H

#include "recognize/flat/layout.h"

typedef struct {
    vec2 center;
    double width;
    uint32_t curve; /* on one side of it */
} flat_gap;
typedef ARRAY(flat_gap) flat_gap_array;

/* Pairs of ends that are each other's nearest. The narrowest gap is always among them. */
flat_gap_array layout_gaps(flat_layout *layout);

#endif
