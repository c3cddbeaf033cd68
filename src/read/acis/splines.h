/* The B-splines that ACIS keeps with its free-form curves and surfaces, however those are defined. */
#ifndef ACIS_SPLINES_H
#define ACIS_SPLINES_H

#include "read/acis/records.h"
#include "read/brep/nurbs.h"

/* The cursor is at a subtype's opening brace. NULL when only a summary was saved, or nothing. */
const nurbs *acis_read_spline(const cursor *c, bool is_surface);

#endif
