/* Closed paths over a body, and their outlines with true arcs. */
#ifndef TRACE_CONTOUR_H
#define TRACE_CONTOUR_H

#include "model/face_graph.h"
#include "model/sweep.h"

#define OFF_MIDDLE 0.4937 /* of a length: where it is sliced, since a mesh often has vertices at the middle */

typedef struct {
    vec3 point;    /* where it starts */
    uint32_t wall; /* the face that it crosses, or that lies beyond it; NONE at an open edge */
    uint32_t edge; /* the half-edge that it starts on, or follows */
} contour_step;
typedef ARRAY(contour_step) contour;
typedef ARRAY(contour) contour_array;

/* Where the plane at a height along the axis cuts the body, with the material on the left. Empty where the body is
   open. `spans` has each face's least and greatest height. */
contour_array contours_at_level(pool *owner, const face_graph *graph, vec3 axis, const vec2 *spans, double level);
typedef struct {
    bool (*passes)(const void *context, uint32_t face);
    const void *context;
} wall_test;

/* A whole loop, or else a stretch of one: then its last step is on the face after the walls. */
typedef struct {
    contour path;
    uint32_t before; /* the face before the walls; NONE for a whole loop */
} wall_run;

/* The loop about z that crosses face f, as far each way as its faces pass the test. */
wall_run contour_across(pool *owner, const face_graph *graph, uint32_t f, const affine *frame, wall_test test);
/* The boundary of a set of faces, with them on the left. `is_member` has a byte for every face. */
contour_array contours_round(pool *owner, const face_graph *graph, const uint32_t *faces, uint32_t count,
                             const uint8_t *is_member);

/* outline.c: a step laid into a plane. Steps along one wall make one line or arc. */
typedef struct {
    vec2 point;
    uint32_t wall; /* NONE for a step that stands alone */
    bool is_round;
    vec2 center;
    double radius; /* or 0 where only the points tell it */
} flat_step;

flat_step contour_flat_step(const face_graph *graph, const contour_step *step, const affine *frame);
/* `walls`, which may be NULL, gets the wall of each edge. */
outline outline_of_steps(pool *owner, const flat_step *steps, uint32_t count, index_array *walls);
outline contour_outline(pool *owner, const face_graph *graph, const contour *path, const affine *frame,
                        index_array *walls);

#endif
