/* Edge breaks: the chamfers and fillets that stand in for a sharp edge, straight or round. */
#ifndef FEATURES_BREAKS_H
#define FEATURES_BREAKS_H

#include "model/face_graph.h"
#include "model/sweep.h"

/* In its cross-section: for a round edge x is the radius and y the height, else both are the frame's. */
typedef struct {
    bool is_there, is_fillet, is_concave, is_round;
    affine frame;      /* z runs along a straight edge, and is the axis of a round one */
    vec2 ends[2];      /* where it meets the two faces beside it */
    vec2 corner;       /* where those would meet */
    double bulge;      /* from the first end to the second */
    double extent;     /* the length along z, or the angle about it */
    uint32_t rails[2]; /* those faces; the second may be NONE */
} edge_break;

/* One for each face. */
edge_break *breaks_survey(pool *owner, const face_graph *graph);
double break_length(const edge_break *it);
/* The material that it takes from the sharp edge, or adds to it. */
sweep break_sweep(pool *owner, const edge_break *it);

#endif
