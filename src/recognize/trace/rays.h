/* Finds what a straight line through a body meets. */
#ifndef TRACE_RAYS_H
#define TRACE_RAYS_H

#include "base/box_tree.h"
#include "model/face_graph.h"
#include "model/sweep.h"

/* Set all but `tree`, which is built on first use. Its boxes are square to `frame`, which should be the part's own. */
typedef struct {
    pool *pool;
    const face_graph *graph;
    affine frame;
    box_tree tree;
} ray_caster;

/* The triangles whose boxes meet a box in the caster's frame. They last until the next search. */
const index_array *rays_search(ray_caster *rays, bounds box, uint32_t most);
/* Whether a face lies between two points. Those with a byte set in `is_ignored`, which may be NULL, do not count. */
bool rays_hit(ray_caster *rays, vec3 from, vec3 to, const uint8_t *is_ignored);
/* Likewise for lines along z from `low` to `high`, just inside the first loop and outside the others. */
bool rays_hit_within(ray_caster *rays, const affine *frame, const outline *loops, uint32_t count, double low,
                     double high, const uint8_t *is_ignored);

#endif
