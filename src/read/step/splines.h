/* STEP's B-splines, whether simple or complex records. */
#ifndef STEP_SPLINES_H
#define STEP_SPLINES_H

#include "read/brep/nurbs.h"
#include "read/step/file.h"

bool step_is_spline(const step_record *r, bool is_surface);
/* False means a reported fault. */
bool step_read_spline(step_file *file, pool *owner, const step_record *r, bool is_surface, nurbs *out);

#endif
