/* Reads STEP (ISO 10303-21) with the solids and assemblies of AP203, AP214 and AP242. */
#ifndef STEP_STEP_H
#define STEP_STEP_H

#include "base/input.h"
#include "model/sink.h"

bool step_probe(span start);
void step_read(pool *owner, input *in, sink *out);

#endif
