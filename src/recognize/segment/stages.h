/* The stages of segmentation, in order. */
#ifndef SEGMENT_STAGES_H
#define SEGMENT_STAGES_H

#include "model/face_graph.h"
#include "recognize/segment/fit.h"

enum { MOST_FACET_BORDERS = 12 }; /* a plane with more neighbours is no facet of a curved face */

/* Triangles grouped into flat facets; a patch of a boundary representation is one facet, flat or not. */
typedef struct {
    pool *pool;
    const shell *shell;
    double tolerance, noise; /* see segment() */
    partition regions;
    facet *facets;
    grouping corners;  /* each facet's points */
    uint32_t *face_of; /* the curved face that each facet is part of, or NONE */
    ARRAY(face) faces; /* only their surfaces and sides are known */
} facet_graph;

/* For a loop that is at `v` in one facet's corners, and may go on to the next facet's. */
static inline void prefetch_corners(const facet_graph *graph, const uint32_t *v) {
    prefetch_points(graph->shell, v, group_members(&graph->corners, graph->regions.count));
}

typedef ARRAY(facet) facet_array;

/* free_form.c: makes each large area that is plainly on no simple surface one facet, and labels its triangles. */
void segment_mark_free_form(const facet_graph *graph, uint32_t *facet_of, facet_array *facets);
/* facets.c */
facet_graph segment_find_facets(pool *owner, const shell *s, double tolerance, double noise);
/* patches.c: gives each curved patch its face. */
void segment_adopt_patches(facet_graph *graph);
/* seeds.c: gathers flat facets into curved faces. */
void segment_find_curved(facet_graph *graph);
/* merge.c: joins neighbours on one surface, and what is left of smooth areas into free-form faces.
   Returns each facet's face, and leaves all faces, flat ones too, in graph->faces. */
uint32_t *segment_merge(facet_graph *graph);
/* measure.c: the extents of curved faces, and the kinds of the edges. */
void segment_measure(pool *owner, face_graph *graph, const uint32_t *facet_of);

/* How far the furthest corner of a facet is from a surface. */
double facet_miss(const facet_graph *graph, uint32_t f, const surface *s);
/* Whether facets, on the whole, face the surface's axis or centre. */
bool facets_face_inward(const surface *s, const facet *facets, uint32_t count);

#endif
