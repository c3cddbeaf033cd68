/* dxfprim_read: the pipeline, with the options that choose bodies and convert units. */
#include "library/pipeline.h"
#include "write/record/describe_flat.h"
#include "write/record/quantity.h"
#include "write/record/restate.h"

#include <inttypes.h>

typedef struct {
    uint64_t delivered;
    bool has_warned;
} delivery;

static value *item_to_set(pool *owner, value *record, const char *key, value_kind kind) {
    for (value *item = record->first; item; item = item->next) {
        if (item->kind == kind && equal(item->key, key)) {
            return item;
        }
    }
    return add_value(owner, record, key, kind);
}

static void on_record(pipeline *p, value *record, pool *scratch) {
    delivery *d = p->user;
    bool is_body = !equal(text_of(record, "type"), OPEN_CURVES_TYPE);
    if (is_body && !wants_kind(p->options, kind_of(record))) {
        p->skipped++;
        return;
    }
    const length_unit *units = NULL;
    double factor = p->options->units || p->options->assumed_units
                        ? pipeline_conversion_factor(p->options, unit_named(text_of(record, "units")), &units)
                        : 1;
    if (factor != 1) {
        record_scale(record, factor);
        record_restate(scratch, record, factor);
    }
    if (units) {
        item_to_set(scratch, record, "units", VALUE_TEXT)->text = units->name;
    }
    if (p->options->units && !units && !d->has_warned) {
        log_warning(p->sink.log, 0, NO_UNITS_WARNING);
        d->has_warned = true;
    }
    d->delivered += is_body;
    if (is_body && number_of(record, "index") == 0) {
        item_to_set(scratch, record, "index", VALUE_NUMBER)->number = (double)d->delivered;
    }
    const dxfprim_handler *handler = &p->call->handler;
    p->sink.stop = handler->on_body && handler->on_body(handler->user, record) != 0;
    if (p->sink.stop) {
        call_stop(p->call);
    }
}

static void tell_nothing_found(const pipeline *p) {
    text note = {.pool = p->call->pool};
    text_add(&note, p->skipped ? "no body is of the chosen types and layers"
                    : p->flat  ? "no flat parts or 3D shapes found"
                               : "no 3D shapes found");
    if (!p->skipped && p->sink.unread_curves) {
        text_format(&note, "; this is a 2D drawing with %" PRIu64 " curve%s, and --flat reads its parts",
                    p->sink.unread_curves, plural(p->sink.unread_curves));
    }
    call_note(p->call, note.at);
}

static dxfprim_status read_bodies(call *c, void *argument) {
    delivery d = {0};
    pipeline p = {.call = c,
                  .options = options_or_default(*(const dxfprim_options **)argument, c->pool),
                  .on_record = on_record,
                  .user = &d,
                  .skips_layers = true};
    p.wants_meshes = p.options->format == FORMAT_HTML;
    input in;
    if (!call_open(c, c->pool, &in)) {
        return DXFPRIM_BAD_INPUT;
    }
    pipeline_run(&p, c->pool, &in, file_format_detect(&in, &c->log));
    if (d.delivered == 0 && c->log.errors == 0) {
        tell_nothing_found(&p);
    }
    return p.sink.stop ? DXFPRIM_STOPPED : DXFPRIM_OK;
}

dxfprim_status dxfprim_read(const dxfprim_input *source, const dxfprim_options *options,
                            const dxfprim_handler *handler) {
    return call_run(source, handler, read_bodies, &options);
}
