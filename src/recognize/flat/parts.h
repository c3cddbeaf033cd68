/* From the curves in a plane to flat parts with cut-outs. */
#ifndef FLAT_PARTS_H
#define FLAT_PARTS_H

#include "recognize/flat/layout.h"
#include "recognize/flat/loop.h"

typedef struct {
    loop_shape shape;
    outline profile;        /* as loop_profile gives it */
    double area, perimeter; /* as drawn */
    double uncertainty;     /* of a length */
    uint32_t first_curve, curve_count;
} named_loop;

/* The outer loop, and then its cut-outs. */
typedef ARRAY(named_loop) flat_part;

/* Loops in the order of their first curves. */
typedef struct {
    index_array parts;
    grouping cutouts; /* of each loop */
} part_list;

/* Joins, traces and nests the edges, which it frees, and gives each loop its role. In `layout`, set the fields up to
   `work_left` and zero the rest. */
part_list flat_find_parts(flat_layout *layout, drawn_edges *edges);
/* Names the loops of one of the parts. */
flat_part flat_name_part(pool *owner, flat_layout *layout, const part_list *list, uint32_t part);

#endif
