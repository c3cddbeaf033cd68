/* A fixed window on a stream of bytes. UTF-16 arrives as UTF-8, so readers see one encoding. */
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include "base/text.h"

enum { INPUT_WINDOW = 1 << 18 }; /* bytes; also the longest line */

/* Returns how many bytes it gave, 0 at the end, or a negative number on failure. */
typedef ptrdiff_t read_function(void *user, void *buffer, size_t size);
typedef enum { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE } encoding;
typedef struct {
    const char *at;
    size_t length;
} span;

typedef struct {
    read_function *read;
    void *user;
    char *window, *at, *end; /* the bytes from `at` to `end` are unread */
    uint64_t window_offset;  /* of `window` in the stream, after conversion from UTF-16 */
    encoding encoding;
    unsigned char *wide; /* UTF-16 that awaits conversion */
    size_t wide_count;
    char newline;  /* LF, or CR in a file whose lines end in CR alone */
    uint64_t line; /* of the line last read */
    bool drained, failed, line_too_long;
} input;

void input_open(input *in, pool *owner, read_function *read, void *user);
/* Steps over a byte-order mark and learns the line end: call it once the input is known to be text. */
void input_start_text(input *in);
/* Tries to have `wanted` unread bytes in the window, and returns how many there are. */
size_t input_refill(input *in, size_t wanted);

static inline size_t input_available(const input *in) {
    return (size_t)(in->end - in->at);
}
static inline bool input_has(input *in, size_t wanted) {
    return input_available(in) >= wanted || input_refill(in, wanted) >= wanted;
}
static inline uint64_t input_offset(const input *in) {
    return in->window_offset + (uint64_t)(in->at - in->window);
}

static inline uint64_t little_endian(const char *at, int size) {
    uint64_t value = 0;
    for (int i = 0; i < size; i++) {
        value |= (uint64_t)(unsigned char)at[i] << 8 * i;
    }
    return value;
}

/* Spelled out, because compilers turn this form into one load. */
static inline uint32_t load32(const char *at) {
    const unsigned char *b = (const unsigned char *)at;
    return (uint32_t)b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}
static inline uint64_t load64(const char *at) {
    return load32(at) | (uint64_t)load32(at + 4) << 32;
}

static inline double load_double(const char *at) {
    uint64_t bits = load64(at);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double load_float(const char *at) {
    uint32_t bits = load32(at);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Finds the next line end eight bytes at a time. One is planted at `end`, so the search always stops. */
static inline char *input_find_newline(const input *in) {
    const uint64_t ones = 0x0101010101010101;
    const uint64_t pattern = ones * (unsigned char)in->newline;
    for (char *at = in->at;; at += 8) {
        uint64_t word = load64(at) ^ pattern;
        uint64_t zero_bytes = (word - ones) & ~word & ones << 7;
        if (zero_bytes) {
#ifdef __GNUC__
            return at + (__builtin_ctzll(zero_bytes) >> 3);
#else
            return at + (((zero_bytes - 1) & ~zero_bytes & ones) * ones >> 56) - 1;
#endif
        }
    }
}

bool input_line_across_window(input *in, span *line);

/* The next line, with any CR before its LF still on. It lasts until the next call.
   False at the end of the input, and when `line_too_long`. */
static inline bool input_line(input *in, span *line) {
    char *stop = input_find_newline(in);
    if (stop == in->end) {
        return input_line_across_window(in, line);
    }
    *line = (span){in->at, (size_t)(stop - in->at)};
    in->at = stop + 1;
    in->line++;
    return true;
}

/* The next run of characters between blanks and line ends; `line` becomes the line that it is on. */
bool input_word(input *in, span *word);

static inline span trim(span s) {
    while (s.length && is_blank(s.at[s.length - 1])) {
        s.length--;
    }
    for (; s.length && is_blank(*s.at); s.length--) {
        s.at++;
    }
    return s;
}

static inline bool span_is(span s, const char *word) {
    return spells(s.at, s.length, word);
}
/* Cuts the next blank-separated word off the front of `rest`. It is empty when there is none. */
span span_word(span *rest);

#endif
