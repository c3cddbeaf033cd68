/* Reads STL. Only the vertices count: normals are often zero or stale, and attribute bytes may hold anything. */
#ifndef STL_STL_H
#define STL_STL_H

#include "base/input.h"
#include "model/sink.h"

enum { STL_HEADER_SIZE = 84 };

bool stl_probe_text(span start);
bool stl_probe_binary(span start);
void stl_read_text(pool *owner, input *in, sink *out);
void stl_read_binary(pool *owner, input *in, sink *out);

#endif
