/* ACIS as text: a header of up to three lines, then records of blank-separated fields that end in #. */
#include "read/acis/records.h"

#include "base/number.h"

static bool is_among(span word, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (span_is(word, words[i])) {
            return true;
        }
    }
    return false;
}

static token token_of(span word) {
    static const char *const truths[] = {"reversed", "reverse_v", "double", "in", "F", "rotate", "reflect", "shear"};
    static const char *const falsehoods[] = {"forward", "forward_v", "single",     "out",
                                             "I",       "no_rotate", "no_reflect", "no_shear"};
    token t = {.kind = word.at[0] == '$' ? TOKEN_POINTER : TOKEN_NUMBER};
    size_t mark = t.kind == TOKEN_POINTER;
    if (parse_real(word.at + mark, word.length - mark, &t.value)) {
        return t;
    }
    if (span_is(word, "{") || span_is(word, "}")) {
        return (token){.kind = word.at[0] == '{' ? TOKEN_OPEN : TOKEN_CLOSE};
    }
    bool is_true = is_among(word, truths, COUNT_OF(truths));
    if (is_true || is_among(word, falsehoods, COUNT_OF(falsehoods))) {
        return (token){.kind = TOKEN_FLAG, .value = is_true};
    }
    return (token){.kind = TOKEN_WORD, .length = (uint32_t)word.length, .word = word.at};
}

/* Adds tokens up to the end of the record, and returns whether there was one. */
static bool read_fields(acis_file *file, span *rest) {
    for (span word = span_word(rest); word.length; word = span_word(rest)) {
        double length = 0;
        if (word.at[0] == '@' && parse_real(word.at + 1, word.length - 1, &length)) { /* a string, which may hold # */
            size_t skipped = (size_t)clamp(length + 1, 0, (double)rest->length);
            *rest = (span){rest->at + skipped, rest->length - skipped};
        }
        bool is_last = word.at[word.length - 1] == '#';
        word.length -= is_last;
        if (word.length) {
            acis_add_token(file, token_of(word));
        }
        if (is_last) {
            return true;
        }
    }
    return false;
}

void acis_add_sat_fields(acis_file *file, span fields) {
    read_fields(file, &fields);
}

static void skip_line(span *rest) {
    const char *end = memchr(rest->at, '\n', rest->length);
    size_t length = end ? (size_t)(end - rest->at) + 1 : rest->length;
    *rest = (span){rest->at + length, rest->length - length};
}

static acis_record record_named(const acis_file *file, span name) {
    acis_record record = {name, name, file->tokens.count, 0};
    for (size_t i = name.length; i-- > 0;) {
        if (name.at[i] != '-') {
            continue;
        }
        record.first_name.length = i;
        if (record.last_name.at == name.at) {
            record.last_name = (span){name.at + i + 1, name.length - i - 1};
        }
    }
    return record;
}

bool acis_read_sat(acis_file *file, span data) {
    span rest = data;
    span first = span_word(&rest);
    double version = 0;
    if (!parse_real(first.at, first.length, &version) || version < 100 || version > 1e6) {
        return acis_fail(file, "its text does not start with an ACIS version");
    }
    file->version = (int)version;
    for (int line = 0; line < (file->version < 200 ? 1 : 3); line++) {
        skip_line(&data);
    }
    for (span name = span_word(&data); name.length; name = span_word(&data)) {
        name = name.at[0] == '-' ? span_word(&data) : name; /* after the record's own number */
        acis_record record = record_named(file, name);
        if (span_is(record.first_name, "End") || span_is(record.first_name, "Begin")) {
            break;
        }
        if (!read_fields(file, &data)) {
            return acis_fail(file, "it ends inside record %u", file->records.count);
        }
        record.end = file->tokens.count;
        PUSH(file->pool, file->records, record);
    }
    return true;
}
