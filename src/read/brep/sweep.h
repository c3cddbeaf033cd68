/* Meshes for solids that a file gives as a profile and a motion. Their vertices are exact, so the recognizers
   get the sizes back. */
#ifndef BREP_SWEEP_H
#define BREP_SWEEP_H

#include "read/brep/face.h"

/* Moves the loops by `shift`. Closed loops get caps; an open one makes a sheet. */
void mesh_extrude(mesh *m, const boundary *loops, bool is_closed, vec3 shift);
/* Turns a closed profile about a line. Less than a whole turn gets caps. */
void mesh_revolve(mesh *m, const vec3_array *profile, vec3 origin, vec3 axis, double angle);

#endif
