/* What the parts of the OpenSCAD writer share. A body is written as its named sizes, and then its tree. */
#ifndef SCAD_SCAD_H
#define SCAD_SCAD_H

#include "model/shape.h"
#include "write/report/report.h"

enum { SCAD_NAME_SIZE = 160 };
#define SCAD_ARC_STEP (3.75 * DEGREE) /* written out as points, so finer than $fn, which a user can raise */

typedef struct {
    report *report;
    text sizes, tree;
    int depth;
    notation notation;
    double arc_step;             /* radians */
    char prefix[SCAD_NAME_SIZE]; /* of the names being written, such as box1_ */
} scad;

static inline char name_character(char c) {
    return (char)(is_name_character(c) ? c : '_');
}

/* Starts a line of the tree. */
void scad_line(scad *s);
/* Adds a template to the tree. Each {name} takes the next value, as a named size, and each {} as a plain number. */
void scad_fill(scad *s, const char *template_text, const double *values);
#define SCAD(s, template_text, ...) scad_fill(s, template_text, (const double[]){__VA_ARGS__})
/* The template of the shape's kind, in its place. */
void scad_shape(scad *s, const shape *it);
void scad_size(scad *s, const char *name, double number);
void scad_number(scad *s, double number);
void scad_open(scad *s, const char *operation);
void scad_close(scad *s);
/* translate() and rotate() that take `outer` to `inner`. `reach` is the size of what is placed. */
void scad_place(scad *s, const affine *outer, const affine *inner, double reach);
void scad_points(scad *s, const vec2_array *points, vec2 unit_size);
/* Says in a comment and in a warning what the model lacks. */
void scad_lacks(scad *s, const char *what);

/* scad_sweeps.c */
void scad_loops(scad *s, const outline_array *loops, bool is_revolved);
/* With no `length_name` its length is a plain number. */
void scad_sweep(scad *s, const affine *outer, const sweep *it, const char *length_name);

/* scad_features.c */
void scad_stock_and_features(scad *s, const shape *body);

#endif
