/* What a draughtsman would dimension on a body, and where. Lengths of the drawing itself are in `unit`s, a
   hundredth of the body's size, or a third of the text height that was asked for. */
#ifndef DIMENSION_DIMENSION_H
#define DIMENSION_DIMENSION_H

#include "recognize/primitives/kind.h"
#include "write/record/quantity.h"

#define EXTENSION_GAP 2
#define LINE_DISTANCE 8
#define OVERSHOOT 2
#define ARROW_LENGTH 4
#define ARROW_WIDTH 2
#define TEXT_HEIGHT 3
#define TEXT_GAP 1

enum { LABEL_SIZE = 120 };

/* A callout gives a circle's diameter. A note measures nothing that CAD could, so it is never a DIMENSION. */
typedef enum { DIMENSION_LINEAR, DIMENSION_RADIUS, DIMENSION_CALLOUT, DIMENSION_NOTE } dimension_kind;

typedef struct {
    dimension_kind kind;
    vec3 from, to;           /* the measured points; or a centre, and the point on its circle that is led to */
    vec3 line_from, line_to; /* the dimension line, or the leader */
    affine text;             /* at the label's anchor: it reads along x, seen from z */
    int alignment;           /* the anchor is the label's left end (-1), middle (0) or right end (1) */
    double unit, value;
    const char *prefix; /* before the value, in DXF's notation: %%c is the diameter sign */
    char label[LABEL_SIZE];
} dimension;

typedef ARRAY(dimension) dimension_array;

/* A box about its frame's origin. */
typedef struct {
    affine frame;
    vec3 size;
} solid_box;

typedef struct {
    vec3 mouth, axis;
    double diameter, depth, mouth_diameter;
    double mouth_angle; /* the whole angle of a countersink, or 0 */
    bool is_through;
} hole_mark;

enum { BAR_SIDES = 4, BAR_NOTES = 3 }; /* its section, and each end */

typedef struct {
    form stock; /* without its arrays */
    vec3 axis;
    struct {
        vec3 point, outward;
        double depth;            /* from the point, along `outward`, to the outside of the bar */
    } sides[BAR_SIDES], ends[2]; /* half way along; and the middle of each cut, with the way to its short point */
} bar_mark;

enum { GROUP_SAMPLES = 4 };

/* Equal circles, slots or rectangles in a flat part. */
typedef struct {
    shape_kind kind;
    uint32_t count;
    vec2 size;
    double radius; /* of its corners */
    struct {
        vec2 center, x_axis;
    } samples[GROUP_SAMPLES]; /* those nearest to the part's corners */
} cutout_group;

/* Points are in the frame of the part's box. */
typedef struct {
    vec2 ends[2][2][2]; /* where the outline ends along x or y, for a dimension on the low or the high side */
    ARRAY(cutout_group) groups;
    ARRAY(solid_box) obstacles; /* its curves, in the world; none when there are too many */
} flat_marks;

/* All that dimensioning needs of a body. */
typedef struct {
    const shape_type *type;
    solid_box box;
    double radius, second_radius;
    uint32_t sides;
    double uncertainty;
    ARRAY(hole_mark) holes;
    const bar_mark *bar; /* or NULL */
    flat_marks flat;
} dim_target;

typedef struct {
    int precision;              /* or -1 */
    double factor;              /* from the drawing's units to the labels' */
    const char *suffix;         /* such as " mm", or "" */
    int fractions;              /* the labels are inches, to the nearest 1/N; 0 for decimals */
    double text_height;         /* in the drawing's units; 0 to scale with each body */
    real_array earlier_heights; /* of the labels that the drawing has already */
} label_style;

/* The first of one or more points that reaches furthest along `way`. */
static inline vec2 furthest_point(const vec2_array *points, vec2 way) {
    vec2 best = points->at[0];
    for (uint32_t i = 1; i < points->count; i++) {
        best = dot2(sub2(points->at[i], best), way) > 0 ? points->at[i] : best;
    }
    return best;
}

/* target.c */
dim_target dim_target_of(pool *owner, const shape *s);
/* Adds what a drawing says of it in words: the cut-outs of a flat part, or a bar's section and ends. */
void dim_target_add_notes(pool *owner, const shape *s, dim_target *target);

/* flat_target.c */
void flat_target_find_ends(pool *owner, const shape *s, dim_target *target);
void flat_target_add_cutouts(pool *owner, const shape *s, dim_target *target);

/* choices.c: a body has a number of dimensions. Each has places that it could stand in, the best first. */
uint32_t dimension_count(const dim_target *s);
double dimension_unit(const dim_target *s); /* where no text height was asked for */
void dim_list_places(pool *owner, const dim_target *s, uint32_t index, const label_style *style,
                     dimension_array *places);

/* figure.c */
typedef struct {
    vec3 lines[3][2];
    vec3 arrows[2][3];
    uint32_t line_count, arrow_count;
} figure;

figure figure_of(const dimension *d);
solid_box dim_label_box(const dimension *d);

/* layout.c: chooses places for the dimensions of the bodies with `is_wanted`, clear of all bodies and of each
   other. A dimension is left out, and counted, when one of `existing` anchors shows that it is there already. */
typedef struct {
    dimension_array added;
    uint32_t already_there;
} layout;
layout dim_lay_out(pool *owner, const dim_target *targets, const bool *is_wanted, uint32_t count,
                   const vec3_array *existing, const label_style *style);

#endif
