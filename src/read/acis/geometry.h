/* ACIS's curves and surfaces. */
#ifndef ACIS_GEOMETRY_H
#define ACIS_GEOMETRY_H

#include "read/acis/records.h"
#include "read/brep/brep.h"

typedef struct {
    uint32_t start, end; /* vertices of the B-rep */
    vec2 range;          /* its own parameters at them; NAN before version 700 */
    uint32_t curve_record;
    bool is_reversed; /* against its curve */
} acis_edge;

uint32_t acis_add_edge(acis_file *file, brep *b, const acis_edge *e);
/* False for a surface that is not known. `points_in` tells that its normal is against that of `out`. */
bool acis_read_surface(acis_file *file, uint32_t record, parametric *out, bool *points_in);

#endif
