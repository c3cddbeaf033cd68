/* From a shape to its record: the keys of docs/output.md. */
#ifndef RECORD_DESCRIBE_H
#define RECORD_DESCRIBE_H

#include "model/shape.h"
#include "model/sink.h"
#include "model/value.h"

typedef struct {
    pool *pool;
    affine pose;  /* a rigid motion from the shape's coordinates to the world's */
    double slack; /* digits below this are arithmetic's noise, and are dropped */
    /* From AutoCAD's box mesh, in the world; zero when there is none: */
    vec3 length_edge, height_edge;
} describer;

/* Adds `type`, the sizes of that type, and the solid check. */
void describe_shape(const describer *d, const shape *s, value *record);

/* For describe_other.c: */
void describe_other_body(const describer *d, const shape *s, value *record);
void add_length(const describer *d, value *record, const char *key, double length);
void add_lengths(const describer *d, value *record, const char *key, vec3 lengths);
void add_direction(const describer *d, value *record, const char *key, vec3 direction);
void describe_keys(const describer *d, const shape *given, value *record);

#endif
