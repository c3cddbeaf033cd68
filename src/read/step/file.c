/* Finds where each record starts and ends, in one pass. Most are styles and annotation, and are never parsed. */
#include "read/step/file.h"

#include "base/number.h"

#include <stdarg.h>
#include <stdio.h>

enum { LEAST_EFFORT = 1000000, EFFORT_PER_REFERENCE = 8, MESSAGE_SIZE = 160 };

typedef struct {
    const char *at, *end;
} scanner;

bool step_fail(step_file *file, const step_record *r, const char *format, ...) {
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return log_error(file->log, r->line, "#%llu%s%.*s: %s", (unsigned long long)r->id, r->name.length ? " " : "",
                     quoted(r->name.length), r->name.at, cause);
}

/* ---- Tokens ---- */

static bool is_at_comment(const scanner *s) {
    return s->end - s->at >= 2 && s->at[0] == '/' && s->at[1] == '*';
}

static void skip_comment(scanner *s) {
    for (s->at += 2; s->at < s->end && !(s->at[0] == '*' && s->at + 1 < s->end && s->at[1] == '/');) {
        s->at++;
    }
    s->at = s->at < s->end ? s->at + 2 : s->end;
}

/* Returns the next character, or 0 at the end. */
static char skip_blanks(scanner *s) {
    while (s->at < s->end && ((unsigned char)*s->at <= ' ' || is_at_comment(s))) {
        if (*s->at == '/') {
            skip_comment(s);
        } else {
            s->at++;
        }
    }
    return (char)(s->at < s->end ? *s->at : 0);
}

static bool take(scanner *s, char wanted) {
    bool is_there = skip_blanks(s) == wanted;
    s->at += is_there;
    return is_there;
}

static span take_name(scanner *s) {
    skip_blanks(s);
    span name = {s->at, 0};
    for (; s->at < s->end && (is_name_character(*s->at) || *s->at == '-' || *s->at == '!'); s->at++) {
        name.length++;
    }
    return name;
}

static bool take_id(scanner *s, uint64_t *id) {
    const char *first = s->at;
    for (*id = 0; s->at < s->end && *s->at >= '0' && *s->at <= '9'; s->at++) {
        *id = *id * 10 + (uint64_t)(*s->at - '0');
    }
    return s->at > first;
}

/* From the opening mark to just after the closing one. A doubled quote stays within a string. */
static span take_between(scanner *s, char mark) {
    const char *first = ++s->at;
    for (;; s->at += 2) {
        const char *found = memchr(s->at, mark, (size_t)(s->end - s->at));
        s->at = found ? found : s->end;
        if (mark != '\'' || s->end - s->at < 2 || s->at[1] != mark) {
            break;
        }
    }
    span within = {first, (size_t)(s->at - first)};
    s->at += s->at < s->end;
    return within;
}

/* Moves to the next semicolon outside strings and comments. False when there is none. */
static bool find_terminator(scanner *s) {
    while (s->at < s->end && *s->at != ';') {
        if (*s->at == '\'') {
            take_between(s, '\'');
        } else if (is_at_comment(s)) {
            skip_comment(s);
        } else {
            s->at += 1 + strcspn(s->at + 1, ";'/"); /* the whole text ends in a zero byte */
        }
    }
    return s->at < s->end;
}

/* ---- Finding records ---- */

static uint32_t *slot_for(const step_file *file, uint64_t id) {
    uint32_t at = (uint32_t)((id >> 4) * 0x9E3779B97F4A7C15 >> 32 << 4 | (id & 15)); /* runs of ids stay together */
    for (;; at++) {
        uint32_t *slot = &file->slots[at & (file->slot_count - 1)];
        if (*slot == NONE || file->records.at[*slot].id == id) {
            return slot;
        }
    }
}

static void index_records(step_file *file) {
    for (file->slot_count = 64; file->slot_count < 2 * (size_t)file->records.count;) {
        file->slot_count *= 2;
    }
    file->slots = pool_indices(file->pool, file->slot_count);
    for (uint32_t i = 0; i < file->records.count; i++) {
        step_record *r = &file->records.at[i];
        uint32_t *slot = slot_for(file, r->id);
        if (*slot == NONE) {
            *slot = i;
        } else {
            step_fail(file, r, "its number was given on line %llu already",
                      (unsigned long long)file->records.at[*slot].line);
            r->state = STEP_DAMAGED;
        }
    }
}

static uint64_t count_lines(const char *from, const char *to, char newline) {
    uint64_t count = 0;
    for (; (from = memchr(from, newline, (size_t)(to - from))) != NULL; from++) {
        count++;
    }
    return count;
}

static void add_record(step_file *file, scanner statement, uint64_t line) {
    step_record r = {.line = line};
    if (!take_id(&statement, &r.id) || !take(&statement, '=')) {
        log_error(file->log, line, "expected a record, as in #12=NAME(...);");
        return;
    }
    if (skip_blanks(&statement) == '<') {
        log_warning(file->log, line, "#%llu is an external reference to %.*s, which is not read",
                    (unsigned long long)r.id, quoted((size_t)(statement.end - statement.at)), statement.at);
        r.state = STEP_DAMAGED;
    }
    r.text = (span){statement.at, (size_t)(statement.end - statement.at)};
    r.name = take_name(&statement);
    PUSH(file->pool, file->records, r);
}

static text read_all(pool *owner, input *in) {
    text all = {.pool = owner};
    while (input_has(in, 1)) {
        text_append(&all, in->at, input_available(in));
        in->at = in->end;
    }
    return all;
}

void step_load(step_file *file, input *in) {
    text all = read_all(file->pool, in);
    scanner s = {text_string(&all), text_string(&all) + all.length};
    const char *counted = s.at;
    uint64_t line = 1;
    bool is_in_data = false;
    file->is_cut_short = true;
    while (file->is_cut_short && skip_blanks(&s)) {
        scanner statement = s;
        line += count_lines(counted, s.at, in->newline);
        counted = s.at;
        bool is_whole = find_terminator(&s);
        statement.end = s.at;
        s.at += is_whole;
        bool is_record = take(&statement, '#');
        span keyword = is_record ? (span){"", 0} : take_name(&statement);
        if (is_whole && is_record) {
            add_record(file, statement, line);
        } else if (span_is(keyword, "END-ISO-10303-21")) {
            file->is_cut_short = false;
        } else if (span_is(keyword, "DATA") || span_is(keyword, "ENDSEC")) {
            is_in_data = span_is(keyword, "DATA");
        } else if (is_whole && is_in_data && statement.at < statement.end + keyword.length) {
            log_error(file->log, line, "expected a record, as in #12=NAME(...);");
        }
    }
    if (file->is_cut_short) {
        log_error(file->log, line, "the file ends before END-ISO-10303-21: it is cut short");
    }
    file->effort = LEAST_EFFORT + STEP_EFFORT_PER_BYTE * (uint64_t)all.length;
    index_records(file);
}

/* ---- Parsing ---- */

static bool parse_value(step_file *file, scanner *s, int depth, step_value *out);

/* After the opening parenthesis. */
static bool parse_list(step_file *file, scanner *s, int depth, step_value *out) {
    uint32_t first = file->stack.count;
    for (bool is_closed = take(s, ')'); !is_closed;) {
        step_value item;
        if (depth == MOST_STEP_NESTING || !parse_value(file, s, depth + 1, &item)) {
            return false;
        }
        PUSH(file->pool, file->stack, item);
        is_closed = take(s, ')');
        if (!is_closed && !take(s, ',')) {
            return false;
        }
    }
    uint32_t count = file->stack.count - first;
    *out = (step_value){.kind = STEP_LIST, .count = count};
    if (count) {
        out->items = memcpy(pool_small(file->pool, count * sizeof *out), file->stack.at + first, count * sizeof *out);
    }
    file->stack.count = first;
    return true;
}

/* Some writers break lines at a fixed column, even within a number. */
static bool parse_number(scanner *s, step_value *out) {
    char digits[2 * NUMBER_SIZE];
    size_t length = 0;
    scanner ahead = *s;
    for (; ahead.at < ahead.end && length < sizeof digits; ahead.at++) {
        char c = *ahead.at;
        if (c == ',' || c == ')' || c == ' ' || c == '\t' || c == '/') {
            break;
        }
        digits[length] = c;
        length += c != '\n' && c != '\r';
    }
    *out = (step_value){.kind = STEP_NUMBER};
    bool is_number = length < sizeof digits && parse_real(digits, length, &out->number);
    *s = is_number ? ahead : *s;
    return is_number;
}

static bool parse_value(step_file *file, scanner *s, int depth, step_value *out) {
    char first = skip_blanks(s);
    bool is_choice = first == '.' && s->at + 1 < s->end && !(s->at[1] >= '0' && s->at[1] <= '9');
    if (first == '\'' || first == '"' || is_choice) {
        span within = take_between(s, first);
        *out = (step_value){is_choice ? STEP_CHOICE : STEP_STRING, (uint32_t)lesser((double)within.length, NONE),
                            .text = within.at};
        return true;
    }
    if (take(s, '#')) {
        *out = (step_value){.kind = STEP_REFERENCE};
        return take_id(s, &out->id);
    }
    if (first == '-' || first == '+' || first == '.' || (first >= '0' && first <= '9')) {
        return parse_number(s, out);
    }
    if (take(s, '$') || take(s, '*')) {
        *out = (step_value){.kind = STEP_ABSENT};
        return true;
    }
    bool is_typed = take_name(s).length > 0;
    if (!take(s, '(') || !parse_list(file, s, depth, out)) {
        return false;
    }
    *out = is_typed ? *step_item(out, 0) : *out;
    return true;
}

static bool parse_parts(step_file *file, step_record *r, scanner *s) {
    bool is_complex = take(s, '(');
    ARRAY(step_part) parts = {0};
    step_part part;
    file->stack.count = 0;
    do {
        part.name = take_name(s);
        if (!part.name.length || !take(s, '(') || !parse_list(file, s, 0, &part.arguments)) {
            return false;
        }
        if (is_complex) {
            PUSH(file->pool, parts, part);
        }
    } while (is_complex && !take(s, ')'));
    r->part_count = is_complex ? parts.count : 1;
    r->parts = memcpy(pool_small(file->pool, r->part_count * sizeof part), is_complex ? parts.at : &part,
                      r->part_count * sizeof part);
    pool_free(parts.at);
    return skip_blanks(s) == 0;
}

bool step_parse(step_file *file, step_record *r) {
    if (r->state == STEP_UNREAD) {
        scanner s = {r->text.at, r->text.at + r->text.length};
        r->state = parse_parts(file, r, &s) ? STEP_READ : STEP_DAMAGED;
        if (r->state == STEP_DAMAGED) {
            span rest = trim((span){s.at, (size_t)(s.end - s.at)});
            step_fail(file, r, "its arguments cannot be read at \"%.*s\"", quoted(rest.length), rest.at);
        }
    }
    return r->state == STEP_READ;
}

step_record *step_find(const step_file *file, const step_value *reference) {
    uint32_t index = reference->kind == STEP_REFERENCE ? *slot_for(file, reference->id) : NONE;
    return index == NONE ? NULL : &file->records.at[index];
}

step_record *step_follow(step_file *file, const step_record *from, const step_value *reference, const char *type) {
    step_record *r = step_find(file, reference);
    if (file->effort == 0) {
        return NULL;
    }
    if (reference->kind != STEP_REFERENCE) {
        step_fail(file, from, "it lacks a reference%s%s", type ? " to its " : "", type ? type : "");
    } else if (!r && !file->is_cut_short) {
        step_fail(file, from, "it refers to #%llu, which is not in the file", (unsigned long long)reference->id);
    }
    if (!r || !step_parse(file, r)) {
        return NULL;
    }
    step_spend(file, EFFORT_PER_REFERENCE + r->text.length / EFFORT_PER_REFERENCE);
    if (type && !step_is(r, type)) {
        step_fail(file, from, "it refers to #%llu, which is no %s", (unsigned long long)r->id, type);
        return NULL;
    }
    return r;
}

const step_value *step_part_named(const step_record *r, const char *name) {
    size_t length = strlen(name);
    for (const step_part *part = r->parts; part && part < r->parts + r->part_count; part++) {
        if (part->name.length == length && (memcmp(part->name.at, name, length) == 0 || span_is(part->name, name))) {
            return &part->arguments;
        }
    }
    return NULL;
}

const step_value *step_item(const step_value *list, uint32_t i) {
    static const step_value absent = {.kind = STEP_ABSENT};
    return list && i < step_count(list) ? &list->items[i] : &absent;
}

bool step_number(step_file *file, const step_record *r, const step_value *v, double *out) {
    *out = v->kind == STEP_NUMBER ? v->number : 0;
    return v->kind == STEP_NUMBER
               ? fabs(*out) <= LARGEST_COORDINATE || step_fail(file, r, "a number is beyond the limit of 1e30")
               : step_fail(file, r, "it lacks a number");
}
