/* Features and loops as a drawing calls them out, such as "dia 6.6 thru, cbore dia 11 x 6". */
#ifndef REPORT_CALLOUT_H
#define REPORT_CALLOUT_H

#include "write/record/words.h"

void callout_feature(text *out, const notation *how, const feature *f);
/* The section that a hole is called by: its narrowest cylinder, if it only widens from there to each mouth; or NONE. */
uint32_t callout_bore(const feature *hole, const notation *how);
/* A flat part's outline or one of its cut-outs: "circle dia 6.6". */
void callout_loop(text *out, const notation *how, const shape *loop);
/* One size with its word: "dia 6", "8 deep". */
void callout_size(text *out, const notation *how, size_key key, double size);
/* What a report leads with: the form, or else the type; a flat part with its sizes. */
void callout_body(text *out, const notation *how, const shape *s);
/* A key or a pattern's name, with blanks for its underscores. */
void callout_name(text *out, const char *name);

#endif
