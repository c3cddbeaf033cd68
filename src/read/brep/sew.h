/* Joins faces that came without a topology, edge to edge. */
#ifndef BREP_SEW_H
#define BREP_SEW_H

#include "read/brep/brep.h"

/* The widest gaps that are closed, as fractions of the size of all the faces. A file's own resolution says little. */
#define SEW_ROUNDING 1e-5 /* where the file has a topology, and only repeats an edge */
#define SEW_LOOSE 1e-3    /* between trimmed surfaces, which each approximate the curve where they meet */

/* Makes edges of one face each into shared ones where they coincide. */
void brep_sew(brep *b, double widest_gap);
/* For each face, the first face of all that edges join it to. */
uint32_t *brep_find_shells(pool *owner, const brep *b);

#endif
