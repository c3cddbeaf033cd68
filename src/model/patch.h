/* What a solid states about its faces, beyond their triangles. */
#ifndef MODEL_PATCH_H
#define MODEL_PATCH_H

#include "model/surface.h"

/* One face of a boundary representation. Its triangles are known to belong together. */
typedef struct {
    surface surface;  /* SURFACE_FREE when it has to be found by fitting */
    double sag;       /* how far its edges bow between their points */
    bool is_stand_in; /* a surface that was not read: the triangles only span its edges */
} patch;

#endif
