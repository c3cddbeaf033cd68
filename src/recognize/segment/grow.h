/* Grows a curved face from a seed of flat facets. */
#ifndef SEGMENT_GROW_H
#define SEGMENT_GROW_H

#include "recognize/segment/stages.h"

typedef struct {
    surface surface;
    bool is_hollow;
    index_array members;
    real_array sags; /* of each member's centre from the surface */
    double area;
    double regular_area; /* of the members that are as narrow as a round shape's facets */
    double sag;          /* the largest */
} region;

/* Buffers that one growth after another reuses. A mark counts while it equals the current stamp. */
typedef struct {
    facet_graph *graph;
    sample data;
    bool holds_seed; /* `data` is still all of the last seed */
    index_array core;
    uint8_t *refusals; /* for each facet, a bit for each kind of surface that held it and could have been chance */
    uint32_t *facet_mark, *round_mark, *point_mark;
    uint32_t facet_stamp, round_stamp, point_stamp;
} grower;

grower grower_create(facet_graph *graph);
/* Fits a surface of this kind to the seed and extends it over every facet that lies on it and on no other as well.
   False when the seed does not fit, or the result could be chance. */
bool grow_region(grower *g, const index_array *seed, bool is_same_seed, surface_kind kind, region *out);

#endif
