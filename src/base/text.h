/* A string that grows, and UTF-8. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/pool.h"

#include <stdbool.h>
#include <string.h>

#if defined(__MINGW32__)
#define PRINTF_LIKE(at) __attribute__((format(gnu_printf, at, (at) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define PRINTF_LIKE(at)
#endif

/* Set `pool` and zero the rest. */
typedef struct {
    pool *pool;
    char *at;
    size_t length, capacity;
} text;

void text_grow(text *out, size_t more);
/* Where `more` bytes and a NUL may be written at its end. */
static inline char *text_room(text *out, size_t more) {
    if (out->capacity - out->length <= more) {
        text_grow(out, more);
    }
    return out->at + out->length;
}
void text_append(text *out, const void *bytes, size_t length);
static inline void text_add(text *out, const char *string) {
    text_append(out, string, strlen(string));
}
static inline void text_char(text *out, char c) {
    char *end = text_room(out, 1);
    out->length++;
    end[0] = c;
    end[1] = '\0';
}
static inline const char *text_string(const text *out) {
    return out->length ? out->at : "";
}
/* Never with %f or %g, which obey the locale: use text_real. */
void text_format(text *out, const char *format, ...) PRINTF_LIKE(2);
void text_real(text *out, double value);
void text_unicode(text *out, uint32_t code_point);
/* Adds blanks until what stands from `start` on is `width` characters wide. */
void text_pad(text *out, size_t start, size_t width);
/* Adds valid UTF-8 that a terminal cannot act on: control characters and stray bytes become \xNN. */
void text_printable(text *out, const char *string);

/* The length of the UTF-8 character at `at`, or 0 when the bytes are not one. */
size_t utf8_decode(const char *at, size_t length, uint32_t *code_point);
size_t utf8_encode(char *out, uint32_t code_point);
size_t utf8_width(const char *string);
/* The length of the printable character that starts a string, or 0. */
size_t printable_length(const char *string);

static inline char ascii_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}
static inline bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
static inline bool is_name_character(char c) {
    return (ascii_upper(c) >= 'A' && ascii_upper(c) <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}
/* The value of a hexadecimal digit, or -1. */
int hex_digit(char c);
/* Whether `length` bytes spell `word`, ignoring the case of ASCII letters. */
bool spells(const char *at, size_t length, const char *word);
static inline bool same_name(const char *a, const char *b) {
    return spells(a, strlen(a), b);
}
static inline bool equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}
static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
