/* Entities as the curves of flat parts. Unless the sink takes curves, they are only counted. */
#ifndef DXF_CURVES_H
#define DXF_CURVES_H

#include "read/dxf/drawing.h"

/* Each takes an entity that has been read. */
void dxf_line_curve(drawing *d, const entity *e);
void dxf_arc_curve(drawing *d, const entity *e);
void dxf_path_curve(drawing *d, const entity *e, const path *vertices, double elevation, bool is_closed);
void dxf_points_curve(drawing *d, const entity *e, const vec3_array *points, bool is_closed);

/* Whether to build the entity's curve in d->curve, which it empties, and then to deliver it. */
bool dxf_wants_curve(drawing *d, const entity *e);
void dxf_deliver_curve(drawing *d, const entity *e);
/* Keeps a point as the file has it, to tell how its numbers were rounded. */
void dxf_note_digits(drawing *d, vec3 stored);

#endif
