/* dxfprim_annotate reads the drawing three times, and never holds it: for its bodies, for its layout, to copy it. */
#include "library/pipeline.h"
#include "write/annotate/splice.h"
#include "write/record/decode.h"

typedef struct {
    const dxfprim_options *options;
    const dxfprim_output *output;
    pool *pool;
    ARRAY(dim_target) targets;
    ARRAY(bool) is_wanted;
    uint32_t wanted, passed_over, hidden;
    bool has_unread_curves;
    const length_unit *unit;
} annotation;

static void on_record(pipeline *p, value *record, pool *scratch) {
    annotation *a = p->user;
    body_record body;
    if (!record_decode(scratch, record, p->sink.log, 0, &body)) {
        return;
    }
    bool is_on_layer = wants_layer(a->options, body.layer);
    bool is_of_kind = a->options->kinds ? wants_kind(a->options, body.shape.kind)
                                        : body.shape.kind == SHAPE_BOX || shape_is_flat_part(&body.shape);
    PUSH(a->pool, a->targets, dim_target_of(a->pool, &body.shape));
    /* Dimensions of what cannot be seen would float in the air, unless its layer was asked for. */
    bool is_unseen = body.is_hidden && a->options->layers.spelling.count == 0;
    PUSH(a->pool, a->is_wanted, is_on_layer && is_of_kind && !is_unseen);
    if (LAST(a->is_wanted)) {
        dim_target_add_notes(a->pool, &body.shape, &LAST(a->targets));
        a->wanted++;
    }
    a->hidden += is_on_layer && is_of_kind && is_unseen;
    a->passed_over += is_on_layer && !is_of_kind;
}

static bool find_targets(call *c, annotation *a) {
    pool *scratch = pool_child(c->pool);
    pipeline p = {.call = c, .options = a->options, .on_record = on_record, .user = a};
    input in;
    if (!call_open(c, scratch, &in)) {
        return false;
    }
    const file_format *format = file_format_detect(&in, &c->log);
    if (format && !equal(format->name, "DXF")) {
        return log_error(
            &c->log, 0,
            "--annotate takes a DXF drawing, and this is %s; --format html shows the dimensions of any input",
            format->name);
    }
    pipeline_run(&p, scratch, &in, format);
    a->unit = p.sink.unit;
    a->has_unread_curves = p.sink.unread_curves > 0;
    pool_destroy(scratch);
    return c->log.errors == 0;
}

/* Labels in another unit than the drawing's say so. */
static label_style style_for(call *c, const annotation *a, const drawing_facts *facts) {
    const length_unit *shown = NULL;
    label_style style = {.precision = a->options->precision,
                         .factor = pipeline_conversion_factor(a->options, a->unit, &shown),
                         .text_height = a->options->text_height,
                         .earlier_heights = facts->text_heights};
    text suffix = {.pool = c->pool};
    if (style.factor != 1) {
        text_format(&suffix, " %s", shown->name);
    }
    if (a->options->units && !shown) {
        log_warning(&c->log, 0, NO_UNITS_WARNING);
    }
    style.fractions = shown && equal(shown->name, "in") ? a->options->fractions : 0;
    style.suffix = text_string(&suffix);
    return style;
}

static const char *noun(const annotation *a, uint32_t count) {
    return a->options->is_flat ? (count == 1 ? "part" : "parts") : (count == 1 ? "body" : "bodies");
}

static void tell(const call *c, const annotation *a, const layout *placed) {
    text note = {.pool = c->pool};
    text_format(&note, "added %u dimension%s for %u %s on layer " DIMENSION_LAYER, placed->added.count,
                plural(placed->added.count), a->wanted, noun(a, a->wanted));
    if (placed->already_there) {
        text_format(&note, "; %u %s there already", placed->already_there, placed->already_there == 1 ? "was" : "were");
    }
    if (a->passed_over) {
        text_format(&note, "; use --type all to dimension the %u other %s too", a->passed_over,
                    noun(a, a->passed_over));
    }
    if (a->targets.count == 0 && a->has_unread_curves) {
        text_add(&note, "; this is a 2D drawing, and --flat dimensions its parts");
    }
    call_note(c, note.at);
}

static void warn(call *c, const annotation *a, const drawing_facts *facts, const layout *placed) {
    if (a->hidden) {
        log_warning(&c->log, 0,
                    "%u %s on frozen or off layers got no dimensions; name a layer with --layer to get them", a->hidden,
                    noun(a, a->hidden));
    }
    if (placed->added.count && facts->is_our_layer_hidden) {
        log_warning(&c->log, 0, "the layer " DIMENSION_LAYER " is frozen or off, so the new dimensions do not show");
    }
    if (placed->added.count && !facts->has_version && facts->version >= VERSION_R13) {
        log_warning(&c->log, 0,
                    "it has no header, so readers may take it for R12 and drop the labels, which are MTEXT");
    }
}

static dxfprim_status annotate(call *c, void *argument) {
    annotation *a = argument;
    a->pool = c->pool;
    a->options = options_or_default(a->options, c->pool);
    input in;
    if (!find_targets(c, a) || !call_open(c, c->pool, &in)) {
        return DXFPRIM_BAD_INPUT;
    }
    drawing_facts facts = survey(c->pool, &in);
    label_style style = style_for(c, a, &facts);
    layout placed = dim_lay_out(c->pool, a->targets.at, a->is_wanted.at, a->targets.count, &facts.anchors, &style);
    additions added = {&facts, &placed.added, &style, a->options->is_native};
    if (placed.added.count && !(facts.entities_end && facts.entities_start)) {
        log_error(&c->log, 0, "it has no ENTITIES section to add to");
    }
    if (placed.added.count && !splice_has_room(&added)) {
        log_error(&c->log, 0, "its handles have reached the limit of 16 digits");
    }
    if (c->log.errors || !call_open(c, c->pool, &in)) {
        return DXFPRIM_BAD_INPUT;
    }
    warn(c, a, &facts, &placed);
    if (!splice(c->pool, &in, &added, a->output->write, a->output->user)) {
        return DXFPRIM_BAD_OUTPUT;
    }
    if (!in.failed) {
        tell(c, a, &placed);
    }
    return DXFPRIM_OK;
}

dxfprim_status dxfprim_annotate(const dxfprim_input *source, const dxfprim_output *output,
                                const dxfprim_options *options, const dxfprim_handler *handler) {
    return call_run(source, handler, annotate, &(annotation){.options = options, .output = output});
}
