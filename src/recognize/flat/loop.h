/* Names a closed loop of lines and arcs: a flat part, a cut-out, a plate's outline, a bar's section or a pocket. */
#ifndef FLAT_LOOP_H
#define FLAT_LOOP_H

#include "recognize/flat/refit.h"

typedef enum { LOOP_RECTANGLE, LOOP_CIRCLE, LOOP_SLOT, LOOP_POLYGON, LOOP_ELLIPSE, LOOP_OUTLINE, LOOP_KINDS } loop_kind;

typedef struct {
    loop_kind kind;
    vec2 center;          /* of the rectangle of least area, but a polygon's own middle */
    vec2 x_axis;          /* a unit vector along the length, towards +x, or else +y */
    double length, width; /* of the rectangle of least area; length >= width */
    double radius;        /* of a circle, or through a polygon's corners; else 0 */
    double corner_radius; /* of a rectangle; 0 when its corners are sharp */
    uint32_t sides;       /* of a polygon; else 0 */
    double deviation;     /* the worst distance of a corner or an arc from the named shape */
} loop_shape;

/* "rectangle", "circle", "slot", "polygon", "ellipse" or "outline". */
const char *loop_kind_name(loop_kind kind);

/* The loop may run either way. Leaves nothing allocated in `scratch`. */
loop_shape loop_recognize(pool *scratch, const outline *loop, double tolerance);

/* The outline to cut: anticlockwise, about the shape's center and x_axis. A circle is two half circles. A rectangle or
   slot whose deviation is within `tolerance` is drawn anew from its sizes, and any other loop is refitted. */
outline loop_profile(pool *owner, const outline *loop, const loop_shape *named, double tolerance);

#endif
