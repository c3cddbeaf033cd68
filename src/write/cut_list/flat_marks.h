/* The landmarks of a flat part, by which the cut list tells equal ones. */
#ifndef CUT_LIST_FLAT_MARKS_H
#define CUT_LIST_FLAT_MARKS_H

#include "model/landmarks.h"
#include "model/shape.h"

/* Appends them, in the part's own frame. */
void flat_marks_add(pool *owner, const shape *part, landmark_array *marks);

#endif
