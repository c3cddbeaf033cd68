/* The twelve coordinates of a 3DFACE, as printf writes them. */
#ifndef DXF_CORNER_RUN_H
#define DXF_CORNER_RUN_H

#include "read/dxf/tags.h"

/* Takes groups 10, 20, 30, 11 and so on to 33, if they come next in plain text, and all have as many decimals and at
   most 15 characters. Otherwise it takes nothing, and `corners` is spoilt. */
bool tags_take_corners(tag_reader *r, vec3 corners[4]);

#endif
