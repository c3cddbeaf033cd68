/* A body along one axis: which faces are walls, and the stretches between the places where faces start and end. */
#ifndef TRACE_LEVELS_H
#define TRACE_LEVELS_H

#include "recognize/trace/contour.h"

typedef struct {
    double low, high;
    bool has_only_walls;
    double area; /* of its section, where it has only walls */
} stretch;

typedef struct {
    const face_graph *graph;
    affine frame; /* at the origin; z is the axis */
    vec2 *spans;  /* for each face, its least (x) and greatest (y) height */
    double low, high;
    uint8_t *is_wall;         /* for each face: it runs along the axis */
    ARRAY(stretch) stretches; /* the longest first */
} levels;

/* Faces with a byte set in `is_left_out`, which may be NULL, do not count towards `low` and `high`. */
levels levels_along(pool *owner, const face_graph *graph, const affine *frame, const uint8_t *is_left_out);
bool face_runs_along(const face_graph *graph, uint32_t f, vec3 axis, double length);
static inline double stretch_level(const stretch *it) {
    return it->low + OFF_MIDDLE * (it->high - it->low);
}

static inline contour_array levels_slice(pool *owner, const levels *along, double level) {
    return contours_at_level(owner, along->graph, along->frame.z, along->spans, level);
}

/* silhouette.c: a slice that goes round the whole body. */
typedef struct {
    contour path;
    outline loop;
    contour_array slice; /* all the loops at that level */
} silhouette;

bool silhouette_find(pool *owner, const levels *along, const uint8_t *is_left_out, silhouette *out);
/* Whether no vertex lies outside the loop, which was made from `path`. */
bool silhouette_holds_all(pool *owner, const levels *along, const uint8_t *is_left_out, const silhouette *it);

#endif
