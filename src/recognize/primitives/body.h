/* A body as the recognizers see it. */
#ifndef RECOGNIZE_BODY_H
#define RECOGNIZE_BODY_H

#include "model/face_graph.h"
#include "model/shape.h"

enum { MOST_SIDES = 7, MOST_CORNERS = 2 * MOST_SIDES };

/* The polygon at the base of a prism or pyramid, anticlockwise in the xy plane of `frame`. */
typedef struct {
    affine frame;
    vec2 points[MOST_SIDES];
    uint32_t sides;
    double height;
    bool has_apex;
} polyhedron;

typedef struct {
    pool *pool;
    const shell *shell;
    double tolerance;
    double noise; /* what the digits of the file account for: at most the tolerance */
    /* Made on first use: */
    bool has_graph, has_corners;
    face_graph graph;
    vec3 corners[MOST_CORNERS];
    uint32_t corner_count;
    polyhedron extrusion; /* through the corners; no sides when they are not two like polygons */
} body;

const face_graph *body_graph(body *b);
/* Where three faces meet, when all faces are flat and few. Else there are none. */
uint32_t body_corners(body *b);
/* In place of those, with no need of the faces. It must have at most MOST_CORNERS points. */
void body_take_points_as_corners(body *b);

#endif
