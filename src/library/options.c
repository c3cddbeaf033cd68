/* Makes and frees options, and adds pattern files to them. */
#include "library/options.h"

#include "base/embedded.h"
#include "library/call.h"

#define USUAL_K_FACTOR 0.44 /* mild steel and aluminium, air bent */

static bool read_patterns(call *c, dxfprim_options *options) {
    input in;
    pool *scratch = pool_child(options->pool);
    bool is_read = call_open(c, scratch, &in) && catalogue_read(options->pool, &options->patterns, &in, &c->log);
    pool_destroy(scratch);
    return is_read;
}

void options_start(dxfprim_options *options, pool *owner) {
    const char *builtin = (const char *)embedded_builtin_patterns;
    dxfprim_input source = {.bytes = builtin, .size = strlen(builtin)};
    call c;
    call_start(&c, &source, NULL);
    *options = (dxfprim_options){
        .pool = owner, .layers.pool = owner, .skipped_layers.pool = owner, .precision = -1, .k_factor = USUAL_K_FACTOR};
    read_patterns(&c, options);
}

const dxfprim_options *options_or_default(const dxfprim_options *given, pool *owner) {
    if (given) {
        return given;
    }
    dxfprim_options *defaults = NEW(owner, dxfprim_options, 1);
    options_start(defaults, owner);
    return defaults;
}

static dxfprim_status create(call *c, void *argument) {
    dxfprim_options **options = argument;
    *options = NEW(c->pool, dxfprim_options, 1);
    options_start(*options, c->pool);
    return DXFPRIM_OK;
}

dxfprim_options *dxfprim_options_new(void) {
    dxfprim_options *options = NULL;
    call c;
    call_start(&c, NULL, NULL);
    c.pool = pool_create();
    if (call_guarded(&c, c.pool, create, &options) == DXFPRIM_OK) {
        return options;
    }
    pool_destroy(c.pool);
    return NULL;
}

void dxfprim_options_free(dxfprim_options *options) {
    pool_destroy(options ? options->pool : NULL);
}

static dxfprim_status add_patterns(call *c, void *options) {
    return read_patterns(c, options) ? DXFPRIM_OK : DXFPRIM_BAD_INPUT;
}

dxfprim_status dxfprim_options_add_patterns(dxfprim_options *options, const dxfprim_input *patterns,
                                            const dxfprim_handler *handler) {
    call c;
    call_start(&c, patterns, handler);
    return call_guarded(&c, options->pool, add_patterns, options);
}
