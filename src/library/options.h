/* The options as the library sees them. */
#ifndef LIBRARY_OPTIONS_H
#define LIBRARY_OPTIONS_H

#include "base/names.h"
#include "dxfprim.h"
#include "model/shape.h"
#include "model/units.h"
#include "recognize/features/catalogue.h"
#include "write/report/report.h"

struct dxfprim_options {
    pool *pool;
    report_format format;
    bool is_summary, is_native, is_flat, is_by_layer;
    csv_dialect csv;
    uint32_t kinds;    /* a bit for each shape_kind; 0 when no type was given */
    name_table layers; /* empty for all */
    name_table skipped_layers;
    const length_unit *units, *assumed_units;
    double tolerance;   /* 0 for automatic */
    double k_factor;    /* where a sheet keeps its length in a bend, as a fraction of its thickness from the inside */
    int precision;      /* -1 for automatic */
    int fractions;      /* inches are shown to the nearest 1/N; 0 for decimals */
    double density;     /* in kg/m^3; 0 for none */
    double text_height; /* of annotation, in the drawing's units; 0 for automatic */
    catalogue patterns;
};

/* Fills in the defaults, with the built-in patterns. */
void options_start(dxfprim_options *options, pool *owner);
/* `given`, or defaults that live in `owner`. */
const dxfprim_options *options_or_default(const dxfprim_options *given, pool *owner);

static inline bool wants_kind(const dxfprim_options *options, shape_kind kind) {
    return options->kinds == 0 || (options->kinds >> kind & 1);
}
static inline bool wants_layer(const dxfprim_options *options, const char *layer) {
    if (layer && names_find(&options->skipped_layers, layer) != NONE) {
        return false;
    }
    return options->layers.spelling.count == 0 || (layer && names_find(&options->layers, layer) != NONE);
}

#endif
