/* The curves of a drawing, gathered as lines and arcs and sorted into planes. */
#ifndef FLAT_SKETCH_H
#define FLAT_SKETCH_H

#include "model/edge2.h"
#include "model/flat_curve.h"
#include "model/mesh.h"

typedef struct {
    edge2 edge;
    uint32_t curve; /* numbered as they were added */
} drawn_edge;
typedef ARRAY(drawn_edge) drawn_edges;

/* The curves in one plane, in its coordinates. The edges of each curve are together and in order. */
typedef struct {
    affine plane;
    drawn_edges edges;
} sketch;
typedef ARRAY(sketch) sketch_array;

/* What a drawn_edge, seen from above, does not say. */
typedef struct {
    double from_z, to_z;
    vec3 normal;
} edge_height;

/* Set `pool` and zero the rest. */
typedef struct {
    pool *pool;
    drawn_edges edges;
    ARRAY(edge_height) heights; /* for each edge; empty while all are in one level plane, as in most drawings */
    double level;               /* that plane's z */
    uint32_t curve_count;
} curve_store;

/* In the drawing's units. */
typedef struct {
    double digits; /* points this close are the same to the file's digits */
    double gap;    /* open ends this close are joined */
} join_tolerance;

void curve_store_add(curve_store *store, const flat_curve *c);
/* `gap` is the user's tolerance, or 0. */
join_tolerance curve_store_tolerance(const curve_store *store, rounding written, double gap);
/* Empties the store. Counts in `unplaced` the curves that lie in no plane with those that they join. */
sketch_array curve_store_sketches(curve_store *store, join_tolerance tolerance, uint32_t *unplaced);

#endif
