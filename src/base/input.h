/* A fixed window on a stream of bytes. UTF-16 arrives as UTF-8, so readers see one encoding. */
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include "base/bytes.h"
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
    pool *pool;
    read_function *read;
    void *user;
    char *window, *at, *end; /* the bytes from `at` to `end` are unread */
    uint64_t window_offset;  /* of `window` in the stream, after conversion from UTF-16 */
    encoding encoding;
    unsigned char *wide; /* UTF-16 that awaits conversion */
    size_t wide_count;
    char *ahead; /* bytes from `ahead_at` to `ahead_end` are read already, and come after the window */
    size_t ahead_at, ahead_end, ahead_room;
    char newline;  /* LF, or CR in a file whose lines end in CR alone */
    uint64_t line; /* of the line last read */
    bool drained, failed, line_too_long;
} input;

void input_open(input *in, pool *owner, read_function *read, void *user);
/* Steps over a byte-order mark and learns the line end: call it once the input is known to be text. */
void input_start_text(input *in);
/* Tries to have `wanted` unread bytes in the window, and returns how many there are. */
size_t input_refill(input *in, size_t wanted);

/* Puts the unread bytes in one piece, with room for `most`, and with padding as round the window. They stay unread, and
   last until input_skip_ahead, which must follow. Only for ENCODING_BYTES. */
char *input_look_ahead(input *in, size_t most);
/* Lengthens that piece to `wanted` bytes, unless the input ends, and returns its end. Only its padding is rewritten. */
char *input_look_further(input *in, size_t wanted);
void input_skip_ahead(input *in, size_t size);

static inline size_t input_available(const input *in) {
    return (size_t)(in->end - in->at);
}
static inline bool input_has(input *in, size_t wanted) {
    return input_available(in) >= wanted || input_refill(in, wanted) >= wanted;
}
static inline uint64_t input_offset(const input *in) {
    return in->window_offset + (uint64_t)(in->at - in->window);
}

/* Searches 16 bytes at a time with SSE2, and elsewhere 8. The byte must be there: in the window, a line end is
   planted at `end`. */
static inline char *find_byte(char *at, char wanted) {
#ifdef HAS_SSE2
    for (;; at += 16) {
        int found = _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128((const __m128i *)at), _mm_set1_epi8(wanted)));
        if (found) {
            return at + __builtin_ctz((unsigned)found);
        }
    }
#else
    const uint64_t ones = 0x0101010101010101;
    for (;; at += 8) {
        uint64_t word = load64(at) ^ ones * (unsigned char)wanted;
        uint64_t zero_bytes = (word - ones) & ~word & ones << 7;
        if (zero_bytes)
            return at + lowest_flagged_byte(zero_bytes);
    }
#endif
}

static inline char *input_find_newline(const input *in) {
    return find_byte(in->at, in->newline);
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

enum { LONGEST_WORD = 1024 };
/* The next run of characters between blanks and line ends; `line` becomes the line that it is on. */
bool input_word(input *in, span *word);

static inline span trim(span s) {
    s.length -= s.length && s.at[s.length - 1] == '\r';
    if (s.length && s.at[0] > ' ' && s.at[s.length - 1] > ' ') {
        return s;
    }
    while (s.length && is_blank(s.at[s.length - 1])) {
        s.length--;
    }
    for (; s.length && is_blank(*s.at); s.length--) {
        s.at++;
    }
    return s;
}

static inline bool span_is(span s, const char *word) {
    return s.length == strlen(word) && (memcmp(s.at, word, strlen(word)) == 0 || spells(s.at, s.length, word));
}
/* Cuts the next blank-separated word off the front of `rest`. It is empty when there is none. */
span span_word(span *rest);

/* Both ignore the case of ASCII letters. */
bool span_starts_with(span start, const char *prefix);
bool span_mentions(span start, const char *word);

#endif
