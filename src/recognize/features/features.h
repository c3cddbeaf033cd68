/* Finds what was cut from a body or added to it. */
#ifndef FEATURES_FEATURES_H
#define FEATURES_FEATURES_H

#include "model/face_graph.h"
#include "model/shape.h"
#include "recognize/features/catalogue.h"

/* Sets the shape's form, features, stock and count of unexplained faces. Returns each face's feature, FACE_OF_STOCK, or
 * NONE where it is unexplained. */
const uint32_t *features_find(pool *owner, const face_graph *graph, const catalogue *patterns, double k_factor,
                              shape *out);

#endif
