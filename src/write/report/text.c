/* The report for a person: the record's facts, aligned, without the digits that mean nothing. */
#include "base/number.h"
#include "write/report/report.h"

#include <inttypes.h>

enum { LABEL_WIDTH = 22 };

typedef struct {
    uint64_t sheets; /* of the current file */
} text_state;

static bool is_among(const char *key, const char *const *keys, size_t count) {
    for (size_t i = 0; i < count && key; i++) {
        if (equal(key, keys[i])) {
            return true;
        }
    }
    return false;
}

static void write_words(text *out, const char *key) {
    size_t start = out->length;
    text_printable(out, key);
    for (size_t i = start; i < out->length; i++) {
        out->at[i] = (char)(out->at[i] == '_' ? ' ' : out->at[i]);
    }
}

void text_value(text *out, const notation *how, const value *v, quantity kind) {
    char buffer[NUMBER_SIZE];
    if (v->kind == VALUE_TEXT) {
        text_printable(out, v->text);
    }
    if (v->kind == VALUE_TRUTH) {
        text_add(out, v->number != 0 ? "yes" : "no");
    }
    if (v->kind == VALUE_NUMBER) {
        text_add(out, format_quantity(buffer, how, kind, v->number));
    }
    for (int k = 0; k < 3 && v->kind == VALUE_VECTOR; k++) {
        text_add(out, k == 0 ? "" : kind == QUANTITY_LENGTH ? " x " : ", ");
        text_add(out, format_quantity(buffer, how, kind, component(v->vector, k)));
    }
    FOR_ITEMS (item, v) {
        text_add(out, item == v->first ? "" : item->key ? ", " : "; ");
        if (item->key) {
            write_words(out, item->key);
            text_char(out, ' ');
        }
        text_value(out, how, item, item->key ? quantity_of(item->key) : kind);
    }
}

static void start_line(text *out, int indent, const char *key) {
    size_t start = out->length;
    text_format(out, "%*s", indent, "");
    write_words(out, key);
    text_char(out, ' ');
    text_pad(out, start, LABEL_WIDTH);
}

/* What only a program needs is left to JSON. */
static void write_facts(report *r, const notation *how, const value *object, int indent) {
    static const char *const left_out[] = {"file",      "index",       "entity", "handle", "name",     "layer",
                                           "block",     "units",       "hidden", "type",   "pattern",  "features",
                                           "cut",       "uncertainty", "closed", "genus",  "cavities", "cavity_shapes",
                                           "signature", "blank",       "form"};
    FOR_ITEMS (item, object) {
        if (!item->key || is_among(item->key, left_out, COUNT_OF(left_out))) {
            continue;
        }
        start_line(&r->out, indent, item->key);
        if (equal(item->key, "sweep")) {
            text_printable(&r->out, text_of(item, "kind"));
            text_add(&r->out, equal(text_of(item, "kind"), "extrusion") ? " along " : " about ");
            text_value(&r->out, how, &(value){.kind = VALUE_VECTOR, .vector = vector_of(item, "axis")},
                       QUANTITY_DIRECTION);
        } else if (equal(item->key, "stock")) {
            text_printable(&r->out, text_of(item, "type"));
            text_char(&r->out, ' ');
            text_value(&r->out, how, &(value){.kind = VALUE_VECTOR, .vector = vector_of(item, "size")},
                       QUANTITY_LENGTH);
        } else {
            text_value(&r->out, how, item, quantity_of(item->key));
        }
        text_char(&r->out, '\n');
    }
}

static void write_heading(text *out, const body_record *body) {
    const char *const places[][2] = {
        {"handle", body->handle}, {"name", body->name}, {"layer", body->layer}, {"block", body->block}};
    text_format(out, "\n  %s  (", shape_name(body->shape.kind));
    text_printable(out, body->entity);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (*places[i][1]) {
            text_format(out, ", %s ", places[i][0]);
            text_printable(out, places[i][1]);
        }
    }
    text_add(out, body->is_hidden ? ", hidden)\n" : ")\n");
}

static void write_solid_check(text *out, const shape *s) {
    start_line(out, 4, "closed");
    if (s->is_closed) {
        text_format(out, "yes, genus %u", s->genus);
    } else {
        text_add(out, "no");
    }
    if (s->is_closed && s->cavity_count) {
        text_format(out, ", cavities %u", s->cavity_count);
    }
    text_char(out, '\n');
}

static void finish(report *r) {
    text_state *state = r->state;
    if (state->sheets) {
        text_format(&r->out, "\n  %" PRIu64 " flat sheet%s (other)\n", state->sheets, plural(state->sheets));
    }
    state->sheets = 0;
}

static void start(report *r) {
    r->state = NEW(r->pool, text_state, 1);
}

static void add_body(report *r, const body_record *body) {
    if (body->is_first || r->bodies == 0) {
        finish(r);
        text_add(&r->out, r->bodies ? "\n" : "");
        text_printable(&r->out, body->file);
        text_add(&r->out, *body->units ? ", in " : "");
        text_printable(&r->out, body->units);
        text_char(&r->out, '\n');
    }
    if (body->shape.is_flat) {
        ((text_state *)r->state)->sheets++;
        return;
    }
    notation how = notation_for(&body->shape, r->precision);
    write_heading(&r->out, body);
    write_facts(r, &how, body->tree, 4);
    write_solid_check(&r->out, &body->shape);
    FOR_ITEMS (feature, item_of(body->tree, "features")) {
        start_line(&r->out, 4, "feature");
        text_printable(&r->out, text_of(feature, "pattern"));
        text_char(&r->out, '\n');
        write_facts(r, &how, feature, 6);
    }
}

const report_writer TEXT_WRITER = {.start = start, .add = add_body, .finish = finish};
