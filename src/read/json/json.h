/* Reads an earlier JSON report, so that the reports of several runs can be combined. */
#ifndef JSON_JSON_H
#define JSON_JSON_H

#include "base/input.h"
#include "model/sink.h"

bool json_probe(span start);
void json_read(pool *owner, input *in, sink *out);

#endif
