/* STEP's curves and surfaces. False means a reported fault. */
#ifndef STEP_GEOMETRY_H
#define STEP_GEOMETRY_H

#include "read/brep/parametric.h"
#include "read/step/file.h"

typedef struct {
    step_file *file;
    pool *pool;     /* for what curves and surfaces point to */
    double radians; /* in the context's unit of angle */
} step_geometry;

/* Reads what `reference`, an argument of `from`, leads to. `is_known` is false for a kind that is not read. */
bool step_curve(const step_geometry *g, const step_record *from, const step_value *reference, curve *out,
                bool *is_known);

typedef struct {
    parametric surface;
    bool is_known;
    bool is_reversed; /* the file's normal is against that of `surface` */
} step_face_surface;

bool step_surface(const step_geometry *g, const step_record *from, const step_value *reference, step_face_surface *out);

#endif
