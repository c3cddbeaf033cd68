/* Reads IGES in its fixed 80-column form. Pointers lead anywhere, so the file is held in memory. */
#ifndef IGES_IGES_H
#define IGES_IGES_H

#include "base/input.h"
#include "model/sink.h"

bool iges_probe(span start);
void iges_read(pool *owner, input *in, sink *out);

#endif
