/* Reads the ACIS data that a 3DSOLID, BODY, REGION or surface entity is sealed in. */
#ifndef ACIS_ACIS_H
#define ACIS_ACIS_H

#include "base/input.h"
#include "model/mesh.h"

typedef struct {
    mesh *mesh;
    uint32_t vertex_count;
    uint32_t untrimmed_faces; /* whose edges are not known, or do not bound a part of their surface */
} acis_lump;

typedef struct {
    ARRAY(acis_lump) lumps;
    char fault[120]; /* empty unless the data is damaged, and then there are no lumps */
} acis_solid;

/* `data` is SAB, or SAT with DXF's scrambling undone. */
acis_solid acis_read(pool *owner, span data);

#endif
