/* Names a body and measures it. */
#ifndef RECOGNIZE_RECOGNIZE_H
#define RECOGNIZE_RECOGNIZE_H

#include "model/face_graph.h"
#include "model/shape.h"
#include "recognize/features/catalogue.h"

typedef struct {
    double tolerance; /* 0 follows the body's size and rounding */
    double k_factor;
    const catalogue *patterns;
    const char *caveat; /* when not NULL, the body is `other` for this reason */
} recognition_options;

/* The face of each triangle, and the feature of each face (or NULL), for showing them. */
typedef struct {
    const uint32_t *face_of, *feature_of_face;
} face_labels;

/* `faces` may be NULL. */
shape recognize(pool *owner, const shell *given, const recognition_options *options, face_labels *faces);

#endif
