/* The direction of the rectangle of least area round a loop. */
#ifndef FLAT_LEAST_RECTANGLE_H
#define FLAT_LEAST_RECTANGLE_H

#include "model/outline.h"

/* A unit vector along one of its sides. */
vec2 least_rectangle_axis(pool *scratch, const outline *loop);

#endif
