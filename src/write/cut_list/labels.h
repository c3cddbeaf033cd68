/* How a person reads a row of the cut list, and how rows that read alike are told apart. */
#ifndef CUT_LIST_LABELS_H
#define CUT_LIST_LABELS_H

#include "write/cut_list/tally.h"

/* Its type and sizes, or its form in two halves: "angle" and "50 x 50 x 5, 1200 long". */
void label_row(text *type, text *size, const part_row *row, const notation *how);
/* Sets `variant`: from 1 among rows whose sizes or form are the same, and else 0. */
void label_variants(pool *scratch, const tally *t);
/* For each row, whether that precision and those fractions make it read like a row of another size. */
const bool *label_find_blurred(pool *owner, const tally *t, int precision, int fractions);

#endif
