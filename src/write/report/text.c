/* The report for a person: the record's facts, aligned, without the digits that mean nothing. */
#include "base/number.h"
#include "recognize/primitives/kind.h"
#include "write/report/hole_table.h"
#include "write/report/report.h"

#include <inttypes.h>

enum { FACT_INDENT = 4, ENTRY_INDENT = 6, PLACE_INDENT = 10, LABEL_WIDTH = 22, LINE_WIDTH = 100 };

typedef struct {
    uint64_t sheets; /* of the current file */
} text_state;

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
            callout_name(out, item->key);
            text_char(out, ' ');
        }
        text_value(out, how, item, item->key ? quantity_of(item->key) : kind);
    }
}

static void start_line(text *out, const char *key) {
    size_t start = out->length;
    text_pad(out, start, FACT_INDENT);
    callout_name(out, key);
    text_char(out, ' ');
    text_pad(out, start, LABEL_WIDTH);
}

/* Nothing when the record lacks the key. */
static void write_fact(text *out, const notation *how, const value *record, const char *key) {
    const value *item = item_of(record, key);
    if (item) {
        start_line(out, key);
        text_value(out, how, item, quantity_of(key));
        text_add(out, quantity_of(key) == QUANTITY_MASS ? " kg\n" : "\n");
    }
}

static void write_heading(text *out, const notation *how, const body_record *body) {
    const char *const origins[][2] = {{"", body->entity},      {"handle ", body->handle},
                                      {"name ", body->name},   {"layer ", body->layer},
                                      {"block ", body->block}, {"", body->is_hidden ? "hidden" : ""}};
    bool is_open = false;
    text_add(out, "\n  ");
    callout_body(out, how, &body->shape);
    for (size_t i = 0; i < COUNT_OF(origins); i++) {
        if (*origins[i][1]) {
            text_add(out, is_open ? ", " : "  (");
            text_add(out, origins[i][0]);
            text_printable(out, origins[i][1]);
            is_open = true;
        }
    }
    text_add(out, is_open ? ")\n" : "\n");
}

/* Starts the next item of a list, on a new line when the last one is nearly full. */
static void continue_list(text *out, size_t *line_start) {
    enum { LONGEST_ITEM = 24 };
    bool is_full = out->length - *line_start > LINE_WIDTH - LONGEST_ITEM;
    text_add(out, is_full ? ";\n" : "; ");
    *line_start = is_full ? out->length : *line_start;
    text_pad(out, *line_start, LABEL_WIDTH);
}

static void write_bends(text *out, const notation *how, const form *made) {
    size_t line_start = out->length;
    start_line(out, "bends");
    for (uint32_t i = 0; i < made->bends.count; i++) {
        if (i) {
            continue_list(out, &line_start);
        }
        callout_size(out, how, SIZE_ANGLE, made->bends.at[i].angle / DEGREE);
        text_char(out, ' ');
        callout_size(out, how, SIZE_RADIUS, made->bends.at[i].radius);
    }
    text_char(out, '\n');
}

static void write_turned_sections(text *out, const notation *how, const form *made) {
    size_t line_start = out->length;
    start_line(out, "sections");
    for (const turned_section *it = made->sections.at; it < made->sections.at + made->sections.count; it++) {
        if (it != made->sections.at) {
            continue_list(out, &line_start);
        }
        callout_size(out, how, SIZE_DIAMETER, it->diameter);
        if (it->end_diameter != it->diameter) {
            text_add(out, " to ");
            words_for_length(out, how, it->end_diameter);
        }
        text_add(out, " x ");
        words_for_length(out, how, it->length);
        text_add(out, it->bulge != 0 ? " curved" : "");
    }
    text_char(out, '\n');
}

static void write_form(text *out, const notation *how, const body_record *body) {
    const form *made = &body->shape.form;
    if (made->bends.count) {
        write_bends(out, how, made);
    }
    if (made->sections.count) {
        write_turned_sections(out, how, made);
    }
    write_fact(out, how, item_of(body->tree, "form"), "cut_length");
}

/* What can be said of a body that has no form. */
static void write_stock_and_sweep(text *out, const notation *how, const body_record *body) {
    const shape *s = &body->shape;
    const value *swept = item_of(body->tree, "sweep");
    if (s->stock.kind < SHAPE_OTHER) {
        start_line(out, "stock");
        text_format(out, "%s ", shape_name(s->stock.kind));
        text_value(out, how, &(value){.kind = VALUE_VECTOR, .vector = s->stock.size}, QUANTITY_LENGTH);
        text_char(out, '\n');
    }
    if (swept) {
        start_line(out, "sweep");
        text_add(out, s->sweep.kind == SWEEP_EXTRUSION ? "extrusion along " : "revolution about ");
        text_value(out, how, item_of(swept, "axis"), QUANTITY_DIRECTION);
        text_char(out, '\n');
    }
}

/* The order is this function's, not the record's. What only a program needs is left to JSON. */
static void write_facts(text *out, const notation *how, const body_record *body) {
    static const char *const measures[] = {"volume", "area", "cut_length", "mass", "deviation"};
    const shape *s = &body->shape;
    write_fact(out, how, body->tree, "vertices");
    if (s->form.kind == FORM_NONE) {
        write_fact(out, how, body->tree, "reason");
    }
    for (const kind_key *key = shape_type_of(s)->keys; key->name; key++) {
        if (s->kind != SHAPE_CIRCLE || key->field == FIELD_ORIGIN || key->field == FIELD_RADIUS) {
            write_fact(out, how, body->tree, key->name);
        }
    }
    if (shape_is_flat_part(s)) {
        write_fact(out, how, body->tree, "axis");
    }
    write_fact(out, how, body->tree, "faces");
    write_fact(out, how, body->tree, "unexplained_faces");
    (s->form.kind == FORM_NONE ? write_stock_and_sweep : write_form)(out, how, body);
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        write_fact(out, how, body->tree, measures[i]);
    }
}

/* Breaks the line after a comma or a bracket, but never inside brackets. */
static void write_places(text *out, const char *words) {
    size_t line_start = out->length;
    text_pad(out, line_start, PLACE_INDENT);
    while (*words) {
        size_t length = 1 + strcspn(words + 1, ",()");
        length += words[length] == '(' || words[0] == '(' ? strcspn(words + length, ")") : 0;
        length += strspn(words + length, "),");
        if (*words == ' ' && out->length - line_start + length > LINE_WIDTH) {
            text_char(out, '\n');
            line_start = out->length;
            text_pad(out, line_start, PLACE_INDENT - 1);
        }
        text_append(out, words, length);
        words += length;
    }
    text_char(out, '\n');
}

/* An entry takes one line where it fits. */
static void write_entry(text *out, const hole_entry *entry) {
    const char *first = entry->places.at[0];
    text_format(out, "%*s%s", ENTRY_INDENT, "", entry->callout);
    if (entry->places.count == 1 && ENTRY_INDENT + strlen(entry->callout) + 2 + strlen(first) <= LINE_WIDTH) {
        text_format(out, ": %s\n", first);
        return;
    }
    text_add(out, ":\n");
    for (uint32_t i = 0; i < entry->places.count; i++) {
        write_places(out, entry->places.at[i]);
    }
}

static void write_hole_table(report *r, const notation *how, const shape *s) {
    hole_table table = hole_table_of(r->scratch, how, s);
    if (table.count) {
        start_line(&r->out, s->cutout_count ? "cut-outs" : "features");
        text_format(&r->out, "%u\n", s->cutout_count + s->features.count);
    }
    for (uint32_t i = 0; i < table.count; i++) {
        write_entry(&r->out, &table.at[i]);
    }
}

static void write_solid_check(text *out, const shape *s) {
    start_line(out, "closed");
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
    notation how = report_notation(r, body);
    write_heading(&r->out, &how, body);
    write_facts(&r->out, &how, body);
    if (!shape_is_flat_part(&body->shape) && item_of(body->tree, "closed")) {
        write_solid_check(&r->out, &body->shape);
    }
    write_hole_table(r, &how, &body->shape);
}

const report_writer TEXT_WRITER = {.start = start, .add = add_body, .finish = finish};
