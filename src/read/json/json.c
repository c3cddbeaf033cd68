/* Reads the records of a report one at a time, whether they follow each other or stand in an array, on any number
   of lines. */
#include "read/json/json.h"

#include "read/json/parse.h"

/* To the next brace that opens a line and is indented by no more than `column`, or to the end of the input. */
static void skip_to_record(json_parser *p, uint64_t column) {
    input *in = p->in;
    while (input_has(in, 1) && !(*in->at == '{' && json_column(p) == 0)) {
        if (*in->at != in->newline) {
            in->at++;
        } else if (json_next(p) == '{' && json_column(p) <= column) {
            return;
        }
    }
}

/* Returns whether it was JSON. */
static bool read_record(json_parser *p, sink *out) {
    uint64_t line = p->line;
    bool was_warned = p->has_stray_bytes;
    value *record = json_parse_object(p);
    if (p->has_stray_bytes && !was_warned) {
        log_warning(out->log, line, "some text is not UTF-8, so names may be garbled: save the report as UTF-8");
    }
    if (!record) {
        return log_error(out->log, p->is_cut_short ? line : p->line, "expected a JSON object: %s",
                         p->is_cut_short ? "it is cut short" : p->fault);
    }
    const value *type = item_of(record, "type");
    p->in->line = line; /* for the receiver's messages */
    if (type && type->kind == VALUE_TEXT) {
        out->take_record(out, record, p->pool);
    } else {
        log_error(out->log, line, "this is not a body from dxfprim --format json");
    }
    return true;
}

bool json_probe(span start) {
    span rest = trim(start);
    while (span_starts_with(rest, "[")) {
        rest = trim((span){rest.at + 1, rest.length - 1});
        if (span_starts_with(rest, "]")) {
            return true;
        }
    }
    return span_starts_with(rest, "{");
}

void json_read(pool *owner, input *in, sink *out) {
    json_parser p = {.pool = pool_child(owner), .in = in, .line = 1, .line_start = input_offset(in)};
    uint64_t arrays = 0; /* that are open */
    bool is_sound = true;
    for (int c = json_next(&p); c >= 0 && !out->stop; c = json_next(&p)) {
        uint64_t column = json_column(&p);
        if (c == '[' || (c == ']' && arrays) || c == ',') {
            arrays = arrays + (c == '[') - (c == ']');
            in->at++;
        } else if (c == 0xEF && input_has(in, 3) && memcmp(in->at, "\xEF\xBB\xBF", 3) == 0) {
            in->at += 3; /* the byte-order mark of a report that was appended */
        } else if (c == '{' ? !read_record(&p, out) : !log_error(out->log, p.line, "expected a JSON object")) {
            is_sound = false;
            skip_to_record(&p, column);
        }
        pool_clear(p.pool);
    }
    if (arrays && is_sound && !out->stop) {
        log_error(out->log, p.line, "the array of records has no end: the file is cut short");
    }
}
