/* A line or a circular arc in a plane. Nothing here goes through an arc's centre, so a nearly straight arc is as
   exact as a line. */
#ifndef MODEL_EDGE2_H
#define MODEL_EDGE2_H

#include "base/vec.h"

typedef struct {
    vec2 from, to;
    double bulge; /* as in an outline */
} edge2;

static inline double distance2(vec2 a, vec2 b) {
    return norm2(sub2(a, b));
}
static inline vec2 midpoint2(vec2 a, vec2 b) {
    return scale2(add2(a, b), 0.5);
}
/* A quarter turn anticlockwise. */
static inline vec2 left_of2(vec2 a) {
    return (vec2){-a.y, a.x};
}
/* A zero vector stays zero. */
static inline vec2 unit2(vec2 a) {
    double length = norm2(a);
    return length > 0 ? (vec2){a.x / length, a.y / length} : a;
}
/* The coordinates of `a` along a unit axis, and to its left. */
static inline vec2 in_axes2(vec2 a, vec2 x_axis) {
    return (vec2){dot2(x_axis, a), cross2(x_axis, a)};
}
static inline vec2 from_axes2(vec2 a, vec2 x_axis) {
    return add2(scale2(x_axis, a.x), scale2(left_of2(x_axis), a.y));
}

static inline edge2 edge2_reversed(edge2 e) {
    return (edge2){e.to, e.from, -e.bulge};
}
static inline vec2 edge2_middle(edge2 e) {
    return sub2(midpoint2(e.from, e.to), scale2(left_of2(sub2(e.to, e.from)), e.bulge / 2));
}
/* How far the middle is from the chord. */
static inline double edge2_sagitta(edge2 e) {
    return e.bulge == 0 ? 0 : fabs(e.bulge) * distance2(e.from, e.to) / 2;
}

/* The arc from `from` to `to` by way of `via`. */
edge2 edge2_through(vec2 from, vec2 via, vec2 to);
double edge2_length(edge2 e);
/* Between the arc and its chord, with the sign of the bulge. */
double edge2_segment_area(edge2 e);
/* 1 / radius, with the sign of the bulge. */
double edge2_curvature(edge2 e);
/* The direction in which it sets out, as long as the chord. */
vec2 edge2_tangent(edge2 e);

/* The parameter runs from 0 to 1, with 0.5 in the middle, but along an arc not at an even pace. */
vec2 edge2_point(edge2 e, double parameter);
/* Of a point on the edge. */
double edge2_parameter(edge2 e, vec2 p);
edge2 edge2_part(edge2 e, double from_parameter, double to_parameter);

vec2 edge2_nearest(edge2 e, vec2 p);
static inline double edge2_distance(edge2 e, vec2 p) {
    return distance2(edge2_nearest(e, p), p);
}
/* The least (x) and greatest (y) coordinate along a unit direction. */
vec2 edge2_extent(edge2 e, vec2 direction);
/* Where `e` passes through `other`, as up to two parameters of `e`. Returns how many. */
int edge2_crossings(edge2 e, edge2 other, double parameters[2]);
/* Whether it crosses the ray from p along +x an odd number of times. */
bool edge2_crosses_ray(edge2 e, vec2 p);

#endif
