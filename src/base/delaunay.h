/* Triangulates a flat region with holes. */
#ifndef BASE_DELAUNAY_H
#define BASE_DELAUNAY_H

#include "base/vec.h"

typedef struct {
    uint32_t v[3];
} triangle;
typedef ARRAY(triangle) triangle_array;

typedef struct {
    const vec2 *points; /* the loops, one after another, then any points for the inside */
    uint32_t point_count;
    const uint32_t *loop_ends; /* the index after each loop's last point */
    uint32_t loop_count;
    double clearance; /* an inside point nearer than this to a loop is left out */
} flat_region;

/* Appends anticlockwise triangles over what an odd number of loops enclose. False when loops cross. */
bool delaunay_triangulate(pool *owner, const flat_region *region, triangle_array *out);
/* The same, but every side of the loops is the side of one triangle, and only points with the same label may
   coincide. Where that cannot be, it adds no triangle, and `tangles` gets the four ends of each two sides that meet. */
bool delaunay_triangulate_exactly(pool *owner, const flat_region *region, const uint32_t *labels, triangle_array *out,
                                  index_array *tangles);

#endif
