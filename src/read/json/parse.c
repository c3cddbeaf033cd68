/* Parses JSON by recursive descent. */
#include "read/json/parse.h"

#include "base/number.h"

enum { MOST_DEPTH = 32, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_BITS = 10 };

static int peek(const json_parser *p) {
    return input_has(p->in, 1) ? (unsigned char)*p->in->at : -1;
}

int json_next(json_parser *p) {
    int c = peek(p);
    for (; c >= 0 && is_blank((char)c); c = peek(p)) {
        p->in->at++;
        if (c == p->in->newline) {
            p->line++;
            p->line_start = input_offset(p->in);
        }
    }
    return c;
}

static bool accept(json_parser *p, char wanted) {
    bool is_there = json_next(p) == wanted;
    p->in->at += is_there;
    return is_there;
}

/* Where JSON Lines are cut, the next record must not be taken for the rest of this one. */
static bool is_at_next_record(const json_parser *p) {
    return json_column(p) == 0 && input_has(p->in, 2) && memcmp(p->in->at, "{\"", 2) == 0;
}

static bool fail(json_parser *p, const char *fault) {
    p->is_cut_short = peek(p) < 0 || is_at_next_record(p);
    p->fault = fault;
    return false;
}

/* What follows a backslash, as a UTF-16 code unit. 0 when it is no escape. */
static uint32_t read_escape(json_parser *p) {
    static const char letters[] = "\"\\/bfnrtu";
    const char *which = peek(p) > 0 ? strchr(letters, peek(p)) : NULL;
    if (!which) {
        return 0;
    }
    p->in->at++;
    uint32_t unit = (unsigned char)"\"\\/\b\f\n\r\t"[which - letters];
    for (int i = 0; i < 4 && *which == 'u'; i++, p->in->at++) {
        if (hex_digit((char)peek(p)) < 0) {
            return 0;
        }
        unit = unit << 4 | (uint32_t)hex_digit((char)peek(p));
    }
    return unit;
}

/* A UTF-16 file's surrogates arrive one by one, as three bytes each. */
static bool is_at_code_unit(const json_parser *p) {
    return peek(p) == '\\' || (peek(p) == 0xED && p->in->encoding != ENCODING_BYTES && input_has(p->in, 3));
}

static uint32_t read_code_unit(json_parser *p) {
    const char *at = p->in->at++;
    if (*at == '\\') {
        return read_escape(p);
    }
    p->in->at += 2;
    return 0xD000 | (uint32_t)(at[1] & 0x3F) << 6 | (uint32_t)(at[2] & 0x3F);
}

static bool is_surrogate(uint32_t unit, uint32_t kind) {
    return unit >> SURROGATE_BITS == kind >> SURROGATE_BITS;
}

/* 0 for no character. */
static uint32_t read_code_point(json_parser *p) {
    uint32_t unit = read_code_unit(p);
    if (!is_surrogate(unit, HIGH_SURROGATE)) {
        return is_surrogate(unit, LOW_SURROGATE) ? 0 : unit;
    }
    uint32_t low = is_at_code_unit(p) ? read_code_unit(p) : 0;
    return is_surrogate(low, LOW_SURROGATE)
               ? 0x10000 + ((unit - HIGH_SURROGATE) << SURROGATE_BITS | (low - LOW_SURROGATE))
               : 0;
}

static bool is_utf8(const text *string) {
    uint32_t code_point = 0;
    size_t step = 1;
    for (size_t i = 0; i < string->length && step; i += step) {
        step = utf8_decode(string->at + i, string->length - i, &code_point);
    }
    return step > 0;
}

/* After its opening quote. */
static bool read_string(json_parser *p, const char **string) {
    text out = {.pool = p->pool};
    for (int c = peek(p); c != '"'; c = peek(p)) {
        if (c <= 0 || c == p->in->newline) {
            return fail(p, "a string has no closing quote");
        }
        if (!is_at_code_unit(p)) {
            text_char(&out, *p->in->at++);
            continue;
        }
        uint32_t code_point = read_code_point(p);
        if (!code_point) {
            return fail(p, "an escape in a string stands for no character");
        }
        text_unicode(&out, code_point);
    }
    p->in->at++;
    p->has_stray_bytes |= !is_utf8(&out);
    *string = text_string(&out);
    return true;
}

static bool read_word(json_parser *p, value *parent, const char *key) {
    char word[NUMBER_SIZE];
    size_t length = 0;
    for (; peek(p) > ' ' && !strchr(",]}", peek(p)) && length < sizeof word; p->in->at++) {
        word[length++] = *p->in->at;
    }
    double number = 0;
    if (spells(word, length, "true") || spells(word, length, "false")) {
        add_truth(p->pool, parent, key, length == 4);
    } else if (length < sizeof word && parse_real(word, length, &number)) {
        add_number(p->pool, parent, key, number);
    } else if (!spells(word, length, "null")) {
        return fail(p, "expected a value");
    } else if (!key) {
        return fail(p, "a list holds null");
    }
    return fabs(number) < pow(LARGEST_COORDINATE, 3) || fail(p, "a number is beyond the limit of 1e90");
}

static void fold_vector(value *list) {
    const value *x = list->first;
    if (item_count(list) == 3 && x->kind == VALUE_NUMBER && x->next->kind == VALUE_NUMBER &&
        list->last->kind == VALUE_NUMBER) {
        list->vector = (vec3){x->number, x->next->number, x->next->next->number};
        list->kind = VALUE_VECTOR;
    }
}

static bool read_key(json_parser *p, const char **key) {
    if (!accept(p, '"')) {
        return fail(p, "expected a key in quotes");
    }
    return read_string(p, key) && (accept(p, ':') || fail(p, "expected a colon after the key"));
}

static bool read_value(json_parser *p, value *parent, const char *key, int depth);

/* After its opening brace or bracket. */
static bool read_items(json_parser *p, value *container, int depth) {
    bool is_object = container->kind == VALUE_OBJECT;
    char end = is_object ? '}' : ']';
    if (depth > MOST_DEPTH) {
        return fail(p, "it is nested beyond the limit of 32");
    }
    if (accept(p, end)) {
        return true;
    }
    do {
        const char *key = NULL;
        if ((is_object && !read_key(p, &key)) || !read_value(p, container, key, depth + 1)) {
            return false;
        }
    } while (accept(p, ','));
    if (!is_object) {
        fold_vector(container);
    }
    return accept(p, end) || fail(p, is_object ? "expected a comma or }" : "expected a comma or ]");
}

static bool read_value(json_parser *p, value *parent, const char *key, int depth) {
    int first = json_next(p);
    if (is_at_next_record(p)) {
        return fail(p, "expected a value");
    }
    if (first != '"' && first != '{' && first != '[') {
        return read_word(p, parent, key);
    }
    p->in->at++;
    if (first != '"') {
        return read_items(p, add_value(p->pool, parent, key, first == '{' ? VALUE_OBJECT : VALUE_LIST), depth);
    }
    const char *string = NULL;
    bool is_read = read_string(p, &string);
    add_text(p->pool, parent, key, string);
    return is_read;
}

value *json_parse_object(json_parser *p) {
    value *object = add_value(p->pool, NULL, NULL, VALUE_OBJECT);
    p->in->at++;
    return read_items(p, object, 1) ? object : NULL;
}
