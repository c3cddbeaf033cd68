/* Redraws a loop in fewer lines and arcs. */
#ifndef FLAT_REFIT_H
#define FLAT_REFIT_H

#include "model/outline.h"

/* A ring of this many lines is a circle, and a bend that is divided as finely is an arc. */
enum { LOOP_ROUND_SIDES = 16 };

/* The side of a ring of LOOP_ROUND_SIDES, over its radius, and 3% for rounding. A ring of 15 has 6.6% more. */
#define LONGEST_ROUND_CHORD (1.03 * 2 * sin(PI / LOOP_ROUND_SIDES))

/* The loop in as few lines and arcs as stay within `tolerance` of it, in the same direction. Four or more
   even chords, as fine as those of a circle, become the arc through their ends. */
outline loop_refit(pool *owner, const outline *loop, double tolerance);

/* One pass of loop_refit. Without `allows_arcs` it only joins what is in line. */
outline refit_edges(pool *owner, const outline *loop, double tolerance, bool allows_arcs);

#endif
