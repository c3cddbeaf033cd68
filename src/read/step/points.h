/* Points, directions and placements. Each reads what `reference`, an argument of `from`, leads to. False means a
   reported fault. */
#ifndef STEP_POINTS_H
#define STEP_POINTS_H

#include "read/step/file.h"

bool step_point(step_file *file, const step_record *from, const step_value *reference, vec3 *out);
/* A unit vector. One that is absent leaves `out` as it is. */
bool step_direction(step_file *file, const step_record *from, const step_value *reference, vec3 *out);
bool step_vector(step_file *file, const step_record *from, const step_value *reference, vec3 *out);
/* An axis placement of one, two or three dimensions, or a transformation operator. */
bool step_placement(step_file *file, const step_record *from, const step_value *reference, affine *out);

#endif
