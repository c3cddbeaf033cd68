/* A cylinder as nearly every program meshes one, found without dividing it into faces. */
#ifndef PRIMITIVES_RIMS_H
#define PRIMITIVES_RIMS_H

#include "recognize/primitives/turned.h"

/* Finds a closed body that is two like, evenly divided rims, with straight strips between them and flat caps.
   `wall` gets only its surface. False says nothing: turned_find knows every other cylinder. */
bool rims_find(const body *b, face *wall, turned_body *out);

#endif
