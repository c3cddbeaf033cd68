/* Whether points in a plane stand in a row, on a grid or on a bolt circle. */
#ifndef REPORT_ARRANGEMENT_H
#define REPORT_ARRANGEMENT_H

#include "base/vec.h"

typedef enum { ARRANGEMENT_NONE, ARRANGEMENT_ROW, ARRANGEMENT_GRID, ARRANGEMENT_CIRCLE } arrangement_kind;

/* Some of `points`, which lie in a plane that is square to `axis`. */
typedef struct {
    const vec3 *points;
    uint32_t *members, count;
    vec3 axis;
    double slack; /* how far each may be from its place in a pattern */
} point_set;

typedef struct {
    arrangement_kind kind;
    vec3 center; /* of a bolt circle */
    double diameter;
    uint32_t counts[2]; /* a row has only the first of each of these */
    vec3 directions[2];
    double pitches[2];
} arrangement;

vec3 arrangement_center(const point_set *set);
/* Each gives a pattern only if it is evenly spaced and has one point in each of its places, and then puts the members
   in its order: anticlockwise, or row by row from the corner that the directions lead away from. */
arrangement arrangement_as_circle(pool *owner, const point_set *set);
arrangement arrangement_as_grid(pool *owner, const point_set *set); /* rectangular; or a row */

#endif
