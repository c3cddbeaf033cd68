/* A row of the cut list as a record: the keys of docs/output.md. */
#ifndef CUT_LIST_ROW_RECORD_H
#define CUT_LIST_ROW_RECORD_H

#include "write/cut_list/tally.h"

/* `density` is in kg/m^3, or 0. */
const value *row_record(pool *owner, const part_row *row, double density);

#endif
