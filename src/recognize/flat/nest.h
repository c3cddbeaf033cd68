/* Which loops lie in which, repeat each other, or cross. */
#ifndef FLAT_NEST_H
#define FLAT_NEST_H

#include "recognize/flat/layout.h"

/* Sets each loop's parent, marks copies and slivers, and counts the loops that cross. */
void layout_nest(flat_layout *layout);
/* Counts the loop as a crossing if it crosses itself. */
void layout_check_simple(flat_layout *layout, const flat_loop *loop);

#endif
