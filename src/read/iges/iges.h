/* Reads IGES in its fixed 80-column form. Pointers lead anywhere, so the file is held in memory. */
#ifndef IGES_IGES_H
#define IGES_IGES_H

#include "base/input.h"
#include "model/sink.h"

/* The letter in column 73 of the first line (S, G, or C and B for the forms that are not read), or 0. */
char iges_first_section(span start);
bool iges_probe(span start);
void iges_read(pool *owner, input *in, sink *out);

#endif
