#include "read/json/json.h"

#include "base/number.h"

enum { MOST_DEPTH = 32 };

typedef struct {
    pool *pool;
    input *in;
} parser;

/* The next character, or 0 at the end of the line. */
static char peek(const parser *p) {
    return (char)(input_has(p->in, 1) && *p->in->at != p->in->newline ? *p->in->at : '\0');
}

static bool accept(const parser *p, char wanted) {
    while (is_blank(peek(p))) {
        p->in->at++;
    }
    bool is_there = wanted && peek(p) == wanted;
    p->in->at += is_there;
    return is_there;
}

static bool read_unit(const parser *p, uint32_t *unit) {
    *unit = 0;
    for (int i = 0; i < 4; i++, p->in->at++) {
        if (hex_digit(peek(p)) < 0) {
            return false;
        }
        *unit = *unit << 4 | (uint32_t)hex_digit(peek(p));
    }
    return *unit != 0;
}

static bool read_escape(const parser *p, text *out) {
    static const char letters[] = "\"\\/bfnrtu";
    const char *which = peek(p) ? strchr(letters, peek(p)) : NULL;
    if (!which) {
        return false;
    }
    p->in->at++;
    uint32_t unit = (unsigned char)"\"\\/\b\f\n\r\t"[which - letters];
    uint32_t low = 0;
    if (*which == 'u' && !read_unit(p, &unit)) {
        return false;
    }
    if (unit >> 10 == 0x36 && !(accept(p, '\\') && accept(p, 'u') && read_unit(p, &low))) {
        return false;
    }
    text_unicode(out, low ? 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)) : unit);
    return true;
}

/* After its opening quote. */
static const char *read_string(const parser *p) {
    text out = {.pool = p->pool};
    for (char c = peek(p); c; c = peek(p)) {
        p->in->at++;
        if (c == '"') {
            return text_string(&out);
        }
        if (c != '\\') {
            text_char(&out, c);
        } else if (!read_escape(p, &out)) {
            break;
        }
    }
    return NULL;
}

static bool read_word(const parser *p, value *parent, const char *key) {
    char word[NUMBER_SIZE];
    size_t length = 0;
    for (; peek(p) && !strchr(",]} \t\r", peek(p)) && length < sizeof word; p->in->at++) {
        word[length++] = peek(p);
    }
    double number = 0;
    if (spells(word, length, "true") || spells(word, length, "false")) {
        add_truth(p->pool, parent, key, length == 4);
    } else if (parse_real(word, length, &number) && fabs(number) < pow(LARGEST_COORDINATE, 3)) {
        add_number(p->pool, parent, key, number);
    } else {
        return spells(word, length, "null");
    }
    return true;
}

static void fold_vector(value *list) {
    const value *x = list->first;
    if (item_count(list) == 3 && x->kind == VALUE_NUMBER && x->next->kind == VALUE_NUMBER &&
        list->last->kind == VALUE_NUMBER) {
        list->vector = (vec3){x->number, x->next->number, x->next->next->number};
        list->kind = VALUE_VECTOR;
    }
}

static bool read_value(const parser *p, value *parent, const char *key, int depth) {
    if (accept(p, '"')) {
        const char *string = read_string(p);
        add_text(p->pool, parent, key, string);
        return string != NULL;
    }
    bool is_object = accept(p, '{');
    if (!is_object && !accept(p, '[')) {
        return read_word(p, parent, key);
    }
    value *container = add_value(p->pool, parent, key, is_object ? VALUE_OBJECT : VALUE_LIST);
    char end = is_object ? '}' : ']';
    if (accept(p, end)) {
        return true;
    }
    do {
        const char *name = is_object && accept(p, '"') ? read_string(p) : NULL;
        if (depth == MOST_DEPTH || (is_object && !(name && accept(p, ':'))) ||
            !read_value(p, container, name, depth + 1)) {
            return false;
        }
    } while (accept(p, ','));
    if (!is_object) {
        fold_vector(container);
    }
    return accept(p, end);
}

/* The object on the next line that is not blank. NULL at the end of the input, and after an error in the line. */
static value *read_line(pool *owner, input *in, logger *log) {
    parser p = {owner, in};
    while (input_has(in, 1) && is_blank(*in->at)) {
        in->line += *in->at++ == in->newline;
    }
    if (!input_has(in, 1)) {
        return NULL;
    }
    value root = {.kind = VALUE_LIST};
    if (read_value(&p, &root, NULL, 0) && root.first && root.first->kind == VALUE_OBJECT) {
        return root.first;
    }
    log_error(log, in->line + 1, "expected a JSON object on one line, nested within the limit of %d", MOST_DEPTH);
    while (input_has(in, 1) && *in->at != in->newline) {
        in->at++;
    }
    return NULL;
}

bool json_probe(span start) {
    return span_starts_with(trim(start), "{");
}

void json_read(pool *owner, input *in, sink *out) {
    pool *scratch = pool_child(owner);
    while (input_has(in, 1) && !out->stop) {
        value *record = read_line(scratch, in, out->log);
        if (record && (kind_of(record) == SHAPE_KINDS || !item_of(record, "area"))) {
            log_error(out->log, in->line + 1, "this is not a body from dxfprim --format json");
        } else if (record) {
            out->take_record(out, record, scratch);
        }
        pool_clear(scratch);
    }
}
