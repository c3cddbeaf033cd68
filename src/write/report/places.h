/* Where equal features stand, in words: their axis, any bolt circle, grid or row, and their positions. */
#ifndef REPORT_PLACES_H
#define REPORT_PLACES_H

#include "write/report/arrangement.h"
#include "write/report/callout.h"

typedef ARRAY(const char *) line_array;

/* Each array has an item for each feature of the body. */
typedef struct {
    pool *pool;
    const notation *how;
    double slack; /* of a length */
    bool is_flat; /* so the axis is the part's, and goes without saying */
    vec3 *points, *axes;
    vec3 *lengthwise; /* the direction of its length, or zero */
} feature_places;

/* A line for each pattern, and one for the other members on each axis. */
line_array places_describe(const feature_places *all, uint32_t *members, uint32_t count, bool are_holes);
/* As "(20, 30, 5)". In a flat drawing a z of 0 is left out. */
void places_write_point(text *out, const notation *how, vec3 point, bool is_flat);

#endif
