/* The quick way through a run of 3DFACEs that are plain text on one layer, which may be all of a large drawing. */
#ifndef DXF_PLAIN_FACES_H
#define DXF_PLAIN_FACES_H

#include "read/dxf/drawing.h"

/* False when it has fewer than three. A triangle repeats its third. */
bool dxf_face_corners(const entity *e, vec3 corners[4]);
/* At the first tag of a 3DFACE. Adds the plain ones on `raw_layer` to `m`, by way of the drawing's queue, and stops at
   the first tag of a 3DFACE again. */
void dxf_take_plain_faces(drawing *d, mesh *m);

#endif
