/* ACIS's curves and surfaces. */
#ifndef ACIS_GEOMETRY_H
#define ACIS_GEOMETRY_H

#include "read/acis/records.h"
#include "read/brep/chart.h"

/* Appends an edge's points from `start` to `end`, both included. A curve that is not known is a chord. */
void divide_edge(acis_file *file, uint32_t curve_record, vec3 start, vec3 end, bool is_reversed, vec3_array *out);
/* False for a spline surface. `points_in` tells that its normal is against the chart's. */
bool read_surface(acis_file *file, uint32_t record, chart *out, bool *points_in);

#endif
