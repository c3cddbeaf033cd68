/* Steps through the fields of records. */
#include "read/acis/records.h"

#include <stdarg.h>
#include <stdio.h>

bool acis_fail(acis_file *file, const char *format, ...) {
    if (!file->fault[0]) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(file->fault, sizeof file->fault, format, arguments);
        va_end(arguments);
    }
    return false;
}

void acis_add_token(acis_file *file, token t) {
    if (file->tokens.count && LAST(file->tokens).kind == TOKEN_OPEN && !acis_is_word(&t, "ref")) {
        PUSH(file->pool, file->subtypes, (acis_subtype){.record = file->records.count, .first = file->tokens.count});
    }
    PUSH(file->pool, file->tokens, t);
}

cursor acis_open_record(acis_file *file, uint32_t index, const char *type) {
    cursor c = {file, NONE, 0, 0};
    if (index >= file->records.count) {
        acis_fail(file, "a pointer to a %s leads nowhere", type);
    } else if (!span_is(file->records.at[index].last_name, type)) {
        acis_fail(file, "record %u is not a %s", index, type);
    } else {
        /* The attribute pointer, and from version 700 an integer and, but for a transform, another pointer. */
        uint32_t preamble = file->version < 700 ? 1 : equal(type, "transform") ? 2 : 3;
        c = (cursor){file, index, file->records.at[index].first + preamble, file->records.at[index].end};
    }
    return c;
}

bool acis_record_is(const cursor *c, const char *first_name) {
    return c->record != NONE && span_is(c->file->records.at[c->record].first_name, first_name);
}

static double next_of(cursor *c, token_kind kind, const char *what) {
    if (c->at < c->end && c->file->tokens.at[c->at].kind == kind) {
        return c->file->tokens.at[c->at++].value;
    }
    c->at = c->end;
    return acis_fail(c->file, "record %u lacks %s", c->record, what);
}

uint32_t acis_next_pointer(cursor *c) {
    while (c->at < c->end && c->file->tokens.at[c->at].kind != TOKEN_POINTER) {
        c->at++;
    }
    bool is_there = c->at < c->end;
    double index = next_of(c, TOKEN_POINTER, "a pointer");
    return !is_there || index < 0 ? NONE : (uint32_t)lesser(index, NONE - 1);
}

double acis_next_number(cursor *c) {
    double value = next_of(c, TOKEN_NUMBER, "a number");
    return fabs(value) <= LARGEST_COORDINATE ? value
                                             : acis_fail(c->file, "record %u has a number out of range", c->record);
}

double acis_optional_number(cursor *c) {
    return c->at < c->end && c->file->tokens.at[c->at].kind == TOKEN_NUMBER ? c->file->tokens.at[c->at++].value : NAN;
}

vec3 acis_next_vector(cursor *c) {
    double x = acis_next_number(c);
    double y = acis_next_number(c);
    return (vec3){x, y, acis_next_number(c)};
}

/* Version 106 writes its flags as 0 and 1. */
bool acis_next_flag(cursor *c) {
    bool is_number = c->at < c->end && c->file->tokens.at[c->at].kind == TOKEN_NUMBER;
    return next_of(c, is_number ? TOKEN_NUMBER : TOKEN_FLAG, "a flag") != 0;
}

void acis_skip_range(cursor *c) {
    for (int bound = 0; bound < 2; bound++) {
        if (acis_next_flag(c)) {
            next_of(c, TOKEN_NUMBER, "a bound");
        }
    }
}
