/* Solids that a file gives as a profile and a motion. */
#ifndef BREP_SOLIDS_H
#define BREP_SOLIDS_H

#include "read/brep/brep.h"

/* Both add loose faces, to be sewn. The profile is closed and flat, and must last as long as `b`. */
void brep_extrude(brep *b, const curve_array *profile, vec3 shift);
/* Less than a whole turn gets caps. */
void brep_revolve(brep *b, const curve_array *profile, vec3 origin, vec3 axis, double angle);

#endif
