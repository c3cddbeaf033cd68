/* What the pipeline knows while it reads one input. A job on another thread gets a copy. */
#ifndef LIBRARY_PIPELINE_STATE_H
#define LIBRARY_PIPELINE_STATE_H

#include "library/call.h"
#include "library/options.h"
#include "model/sink.h"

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

#endif
