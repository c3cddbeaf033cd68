/* Catmull-Clark subdivision, which turns a MESH's control cage into the surface that is shown. */
#ifndef DXF_SUBDIVIDE_H
#define DXF_SUBDIVIDE_H

#include "base/vec.h"

/* An edge that stays sharp for `levels` more levels, or for all when that is negative. */
typedef struct {
    uint32_t from, to;
    double levels;
} crease;

typedef struct {
    vec3_array points;
    index_array corners; /* face after face */
    index_array ends;    /* the index after each face's last corner */
    ARRAY(crease) creases;
} cage;

cage dxf_subdivide(pool *owner, const cage *coarse);

#endif
