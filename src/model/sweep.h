/* A profile that is extruded or revolved. */
#ifndef MODEL_SWEEP_H
#define MODEL_SWEEP_H

#include "model/outline.h"

typedef enum { SWEEP_NONE, SWEEP_EXTRUSION, SWEEP_REVOLUTION, SWEEP_KINDS } sweep_kind;
extern const char *const SWEEP_NAMES[SWEEP_KINDS];

/* An extrusion runs `length` along z from the xy plane. A revolution's profile has x as radius and y along z. Loops run
   anticlockwise round material. */
typedef struct {
    sweep_kind kind;
    affine frame;
    double length;
    double angle;   /* of a revolution that is no whole turn, from x towards y; else 0 */
    vec2 slopes[2]; /* how an extrusion's first and second end rise with x and y, where they are mitred */
    outline_array loops;
} sweep;
typedef ARRAY(sweep) sweep_array;

/* Whether an odd number of the loops go round the point. */
bool loops_hold(const outline *loops, uint32_t count, vec2 p);
bool loop_is_near(const outline *loop, vec2 p, double reach);
/* Two half circles. A negative radius makes it run clockwise. */
outline loop_circle(pool *owner, vec2 center, double radius);
/* A copy, as seen from `origin` with x along a unit `x_axis`. */
outline loop_seen_from(pool *owner, const outline *loop, vec2 origin, vec2 x_axis);

bool sweep_holds(const sweep *s, vec3 p);

#endif
