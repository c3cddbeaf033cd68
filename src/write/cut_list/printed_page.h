/* The cut list as one HTML page that needs nothing else, and no script. */
#ifndef CUT_LIST_PRINTED_PAGE_H
#define CUT_LIST_PRINTED_PAGE_H

#include "write/cut_list/listing.h"

void printed_page_write(report *r, const listing *list);

#endif
