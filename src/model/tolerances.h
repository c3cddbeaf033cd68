/* The numbers that decide what a shape is, where several files need them. Those of one file stand at its top. */
#ifndef MODEL_TOLERANCES_H
#define MODEL_TOLERANCES_H

#include "base/vec.h"

/* Multiples of a body's tolerance, which is how far the file's rounding may have moved one vertex. */
#define ON_SURFACE 2     /* a vertex against a surface, which was fitted to vertices as noisy */
#define SAME_FIT 4       /* one fitted place or size against another, each as far out as ON_SURFACE */
#define CLEAR_OF_NOISE 8 /* twice that: a gap, a step or a distance from an axis that is surely there */

/* A ring of 8 or more sides is round: this is the most that one side may span, with room for noise. */
#define ROUND_STEP (46.5 * DEGREE)
/* Faces that turn by more than this meet in a real edge; the facets of a smooth surface turn by less. */
#define SHARP_TURN (25 * DEGREE)
/* Directions that a designer meant to be parallel or square are so within this; no draft or taper is as small. */
#define DESIGN_ANGLE (0.1 * DEGREE)
/* Directions that differ by less are one direction, written with too few digits. */
#define NOISE_ANGLE (0.01 * DEGREE)
/* No face is so ill defined that noise has turned it further. */
#define MOST_NOISE_ANGLE (2 * DEGREE)
/* Fitted surfaces that meet within this are tangent: the fit of a narrow blend is no surer. */
#define TANGENT_ANGLE (1.5 * DEGREE)
/* A plane that leaves a faceted cylinder may be off the tangent by half a step, but is no blend beyond this. */
#define MOST_TANGENT_SLACK (12 * DEGREE)
/* Of a body's area: a plane this large is no facet of a free-form surface, and is found in every mesh of the part. */
#define SURE_AREA 0.02
/* A direction that no drawing favours, to break ties and to cast rays along. */
#define SKEW_DIRECTION ((vec3){0.5377, 0.6491, 0.5381})

#endif
