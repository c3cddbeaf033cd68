/* A small line drawing of a part, as inline SVG. */
#ifndef CUT_LIST_PICTURE_H
#define CUT_LIST_PICTURE_H

#include "base/text.h"
#include "write/record/decode.h"

/* A body is seen from above a corner, with a bar's section or a sheet's blank beside it. A flat part is seen from the
   top, and so is the profile of a record that has no mesh. */
void picture_write(text *out, pool *scratch, const body_record *body);

#endif
