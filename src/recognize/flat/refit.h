/* What naming a loop shares with refitting it. */
#ifndef FLAT_REFIT_H
#define FLAT_REFIT_H

#include "recognize/flat/loop.h"

/* The side of a ring of LOOP_ROUND_SIDES, over its radius, and 3% for rounding. A ring of 15 has 6.6% more. */
#define LONGEST_ROUND_CHORD (1.03 * 2 * sin(PI / LOOP_ROUND_SIDES))

/* One pass of loop_refit. Without `allows_arcs` it only joins what is in line. */
outline refit_edges(pool *owner, const outline *loop, double tolerance, bool allows_arcs);

#endif
