/* The table of formats. A format is its folder and one row here. */
#include "read/formats.h"

#include "read/dxf/dxf.h"
#include "read/iges/iges.h"
#include "read/json/json.h"
#include "read/step/step.h"
#include "read/stl/stl.h"

/* A probe that asks for less comes later: any 84 bytes may be a binary STL. */
static const file_format FORMATS[] = {
    {"DXF", {"dxf"}, false, dxf_probe_binary, dxf_read},       {"IGES", {"igs", "iges"}, true, iges_probe, iges_read},
    {"STEP", {"stp", "step"}, true, step_probe, step_read},    {"DXF", {NULL}, true, dxf_probe_text, dxf_read},
    {"STL", {"stl"}, true, stl_probe_text, stl_read_text},     {"JSON", {NULL}, true, json_probe, json_read},
    {"STL", {NULL}, false, stl_probe_binary, stl_read_binary},
};

const file_format *file_format_at(size_t index) {
    return index < COUNT_OF(FORMATS) ? &FORMATS[index] : NULL;
}
