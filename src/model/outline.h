/* A closed loop of lines and arcs in a plane. */
#ifndef MODEL_OUTLINE_H
#define MODEL_OUTLINE_H

#include "model/edge2.h"

/* A corner of an outline. As in DXF, `bulge` is the tangent of a quarter of the angle that the edge leaving it
   sweeps: 0 for a line, positive anticlockwise. */
typedef struct {
    vec2 point;
    double bulge;
} outline_corner;
typedef ARRAY(outline_corner) outline;
typedef ARRAY(outline) outline_array;

/* Appends the points of a closed outline, with arcs divided into steps of at most `step` radians. */
void outline_points(pool *owner, const outline *loop, double step, vec2_array *out);

/* Positive when anticlockwise. This and the next two are exact for arcs. */
double outline_area(const outline *loop);
double outline_perimeter(const outline *loop);
/* The least (x) and greatest (y) coordinate along a unit direction. */
vec2 outline_extent(const outline *loop, vec2 direction);
/* In place. The first corner stays first. */
void outline_reverse(outline *loop);

/* The edge that leaves corner i. */
static inline edge2 outline_edge(const outline *loop, uint32_t i) {
    return (edge2){loop->at[i].point, loop->at[i + 1 < loop->count ? i + 1 : 0].point, loop->at[i].bulge};
}
/* Whether the loop is two half circles, as a CIRCLE is read. */
static inline bool outline_is_circle(const outline *loop) {
    return loop->count == 2 && fabs(loop->at[0].bulge + loop->at[1].bulge) == 2 &&
           loop->at[0].bulge == loop->at[1].bulge;
}

#endif
