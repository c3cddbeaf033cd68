/* From an input to records: reader, splitting, recognition, description. */
#ifndef LIBRARY_PIPELINE_H
#define LIBRARY_PIPELINE_H

#include "library/call.h"
#include "library/options.h"
#include "model/sink.h"
#include "read/formats.h"

typedef struct pipeline {
    sink sink; /* first, so that the sink leads back here */
    call *call;
    const dxfprim_options *options;
    /* Gets every body and flat part, in the file's own units. `scratch` is cleared afterwards. */
    void (*on_record)(struct pipeline *self, value *record, pool *scratch);
    void *user;
    bool wants_meshes; /* for the 3D page */
    bool skips_layers; /* that the options leave out, without recognising anything on them */
    const char *file;
    const input *in;
    uint64_t skipped;
    struct flat_reading *flat; /* or NULL */
    pool *pool;                /* lasts for the reading */
    pool *mesh_pool, *body_pool, *record_pool;
} pipeline;

void pipeline_run(pipeline *p, pool *owner, input *in, const file_format *format);

#define NO_UNITS_WARNING "it declares no units, so its lengths are left as they are; say which with --assume-units"

/* The factor that the options call for, given the unit that a record or a file declares (or NULL), and in
   `result` the unit afterwards. */
double conversion_factor(const dxfprim_options *options, const length_unit *declared, const length_unit **result);

#endif
