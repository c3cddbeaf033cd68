/* What a reader makes of a 2D entity: a chain of lines and arcs in space. */
#ifndef MODEL_FLAT_CURVE_H
#define MODEL_FLAT_CURVE_H

#include "base/vec.h"

typedef struct {
    vec3 point;
    double bulge; /* of the edge that leaves it, as in an outline, about the curve's normal */
} path_point;

/* A closed one ends with its first point. No arc is more than half a turn. */
typedef struct {
    ARRAY(path_point) points;
    vec3 normal; /* a unit vector */
} flat_curve;

/* Goes on to `to` along a line or an arc of any sweep. The first call gives the start. */
void flat_curve_add(pool *owner, flat_curve *c, double bulge, vec3 to);

/* The middle of the edge between two points. */
static inline vec3 path_middle(path_point from, vec3 to, vec3 normal) {
    return along(midpoint(from.point, to), cross(sub(to, from.point), normal), from.bulge / 2);
}

/* Any smooth curve in a plane that is square to the flat_curve's normal. */
typedef struct {
    vec3 (*point_at)(const void *shape, double parameter);
    const void *shape;
    double size; /* of all of it, which sets how closely it is followed */
} smooth_curve;

/* Goes on along `smooth` between two parameters, in arcs that stay within 0.001% of its size. */
void flat_curve_follow(pool *owner, flat_curve *c, const smooth_curve *smooth, double from, double to);

/* Replaces `out`. Arcs that the map makes elliptic are followed with more arcs. */
void flat_curve_map(pool *owner, const flat_curve *c, const affine *map, flat_curve *out);

#endif
