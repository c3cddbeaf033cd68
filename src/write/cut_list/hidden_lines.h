/* The lines that a draughtsman would draw of a mesh: the edges and outlines that can be seen. */
#ifndef CUT_LIST_HIDDEN_LINES_H
#define CUT_LIST_HIDDEN_LINES_H

#include "write/cut_list/part_mesh.h"

/* Seen from +z. Gives the two ends of each line. Where a line goes behind a face is found to within `step`. */
vec2_array hidden_lines_remove(pool *owner, const part_mesh *m, double step);

#endif
