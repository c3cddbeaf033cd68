/* The space that a body surely fills, as far as its record says. */
#ifndef CUT_LIST_SOLID_H
#define CUT_LIST_SOLID_H

#include "model/shape.h"

typedef struct {
    vec3 point, axis;
    double radius;
} bore;

typedef struct {
    sweep blank;       /* SWEEP_NONE when the record does not describe the body that well */
    ARRAY(bore) bores; /* taken to go right through */
    bounds extent;     /* in the blank's frame */
} solid;

/* It keeps nothing of the shape's memory. */
solid solid_of(pool *owner, const shape *s);
/* Whether there is material for `depth` all round the point, even if its round faces are the flats of a coarse mesh. */
bool solid_holds(const solid *s, vec3 p, double depth);

#endif
