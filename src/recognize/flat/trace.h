/* Finds the loops of a network, and what is left over. */
#ifndef FLAT_TRACE_H
#define FLAT_TRACE_H

#include "recognize/flat/join.h"

/* Adds to the layout its loops, open edges and open ends, and the fates of its curves. Uses up the degrees. */
void network_trace(network *net);

#endif
