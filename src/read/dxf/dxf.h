/* Reads a drawing, text or binary, and sends each surface in model space to the sink. */
#ifndef DXF_DXF_H
#define DXF_DXF_H

#include "base/input.h"
#include "model/sink.h"

bool dxf_probe_text(span start);
bool dxf_probe_binary(span start);
void dxf_read(pool *owner, input *in, sink *out);

#endif
