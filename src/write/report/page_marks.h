/* The dimensions that the page draws over what is selected: each a `label` at an `anchor`, with `lines` (points in
   pairs) and `arrows` (in threes), in the world. A label stands off its anchor, away from any `from`. */
#ifndef REPORT_PAGE_MARKS_H
#define REPORT_PAGE_MARKS_H

#include "write/record/quantity.h"

/* Adds `dimensions` for the body, and `features`, with such a list for each feature or cut-out. */
void page_marks_add(pool *owner, const notation *how, const shape *s, value *entry);

#endif
