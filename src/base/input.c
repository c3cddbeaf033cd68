/* Fills the window, and converts UTF-16 on the way. */
#include "base/input.h"

/* Whole words are loaded across both ends of the window. */
enum { PADDING = 32, WIDE_CHUNK = 1 << 14, ROOM = INPUT_WINDOW + 2 * WIDE_CHUNK };

static size_t read_stream(input *in, void *buffer, size_t size) {
    ptrdiff_t got = in->drained ? 0 : in->read(in->user, buffer, size);
    in->failed |= got < 0;
    in->drained = got <= 0;
    return got > 0 ? (size_t)got : 0;
}

static bool has_more(const input *in) {
    return !in->drained || in->ahead_at < in->ahead_end;
}

static size_t read_some(input *in, void *buffer, size_t size) {
    size_t held = in->ahead_end - in->ahead_at;
    if (held == 0) {
        return read_stream(in, buffer, size);
    }
    size = size < held ? size : held;
    memcpy(buffer, in->ahead + in->ahead_at, size);
    in->ahead_at += size;
    return size;
}

/* Each code unit is converted alone, surrogates too, so that annotation can restore every byte. */
static void convert_wide(input *in) {
    size_t big = in->encoding == ENCODING_UTF16_BE;
    size_t i = 0;
    for (; i + 1 < in->wide_count; i += 2) {
        in->end += utf8_encode(in->end, (uint32_t)in->wide[i + 1 - big] << 8 | in->wide[i + big]);
    }
    in->wide_count -= i;
    if (in->wide_count) {
        in->wide[0] = in->wide[i];
    }
}

size_t input_refill(input *in, size_t wanted) {
    size_t kept = input_available(in);
    in->window_offset = input_offset(in);
    in->at = memmove(in->window, in->at, kept);
    in->end = in->at + kept;
    while (input_available(in) < wanted && input_available(in) < INPUT_WINDOW && has_more(in)) {
        if (in->encoding == ENCODING_BYTES) {
            size_t room = INPUT_WINDOW - input_available(in);
            in->end += read_some(in, in->end, in->wide ? room : WIDE_CHUNK - input_available(in));
        } else {
            in->wide_count += read_some(in, in->wide + in->wide_count, WIDE_CHUNK - in->wide_count);
            convert_wide(in);
        }
    }
    memset(in->end, in->newline, PADDING);
    return input_available(in);
}

char *input_look_ahead(input *in, size_t most) {
    size_t unread = input_available(in);
    size_t held = in->ahead_end - in->ahead_at;
    size_t room = PADDING + (most > unread + held ? most : unread + held) + PADDING;
    if (room > in->ahead_room) {
        in->ahead = pool_resize(in->pool, in->ahead, room, 1);
        in->ahead_room = room;
    }
    char *first = in->ahead + PADDING;
    memmove(first + unread, in->ahead + in->ahead_at, held);
    memcpy(first, in->at, unread);
    memset(in->ahead, 0, PADDING);
    in->end = in->at;
    in->ahead_at = PADDING;
    in->ahead_end = PADDING + unread + held;
    memset(in->ahead + in->ahead_end, in->newline, PADDING);
    return first;
}

char *input_look_further(input *in, size_t wanted) {
    while (in->ahead_end < PADDING + wanted && !in->drained) {
        in->ahead_end += read_stream(in, in->ahead + in->ahead_end, PADDING + wanted - in->ahead_end);
        memset(in->ahead + in->ahead_end, in->newline, PADDING);
    }
    return in->ahead + in->ahead_end;
}

void input_skip_ahead(input *in, size_t size) {
    in->ahead_at += size;
    in->window_offset += size;
    input_refill(in, 0);
}

static encoding detect_encoding(const unsigned char *b) {
    bool ascii_first = b[0] && b[2] && b[4] && b[6] && !(b[1] | b[3] | b[5] | b[7]);
    bool ascii_second = b[1] && b[3] && b[5] && b[7] && !(b[0] | b[2] | b[4] | b[6]);
    if ((b[0] == 0xFF && b[1] == 0xFE) || ascii_first) {
        return ENCODING_UTF16_LE;
    }
    return (b[0] == 0xFE && b[1] == 0xFF) || ascii_second ? ENCODING_UTF16_BE : ENCODING_BYTES;
}

/* A binary STL may have a UTF-16 title, but text has no NUL character after it. */
static bool has_wide_nul(const char *at, size_t size) {
    for (size_t i = 0; i + 1 < size && i < 256; i += 2) {
        if (!at[i] && !at[i + 1]) {
            return true;
        }
    }
    return false;
}

void input_open(input *in, pool *owner, read_function *read, void *user) {
    *in = (input){.pool = owner, .read = read, .user = user, .newline = '\n'};
    char *memory = pool_resize(owner, NULL, PADDING + ROOM + PADDING, 1);
    in->window = in->at = in->end = (char *)memset(memory, 0, PADDING) + PADDING;
    size_t size = input_refill(in, 256); /* at most one chunk, while `wide` is NULL */
    in->wide = pool_resize(owner, NULL, WIDE_CHUNK, 1);
    if (size >= 2 && !has_wide_nul(in->at, size)) {
        in->encoding = detect_encoding((const unsigned char *)in->at);
    }
    if (in->encoding != ENCODING_BYTES) {
        memcpy(in->wide, in->at, size);
        in->wide_count = size;
        in->end = in->at;
        convert_wide(in);
    }
    input_refill(in, WIDE_CHUNK);
}

void input_start_text(input *in) {
    while (input_has(in, 3) && memcmp(in->at, "\xEF\xBB\xBF", 3) == 0) {
        in->at += 3;
    }
    size_t size = input_available(in);
    size_t feeds = 0;
    size_t returns = 0;
    for (size_t i = 0; i < size && i < 4096; i++) {
        feeds += in->at[i] == '\n';
        returns += in->at[i] == '\r';
    }
    in->newline = returns > 4 * feeds ? '\r' : '\n';
    memset(in->end, in->newline, PADDING);
}

bool input_line_across_window(input *in, span *line) {
    size_t size = input_refill(in, INPUT_WINDOW);
    char *stop = input_find_newline(in);
    if (size == 0) {
        return false;
    }
    in->line++;
    if (stop == in->end && size >= INPUT_WINDOW) {
        in->line_too_long = true;
        return false;
    }
    *line = (span){in->at, (size_t)(stop - in->at)};
    in->at = stop + (stop < in->end);
    return true;
}

bool input_word(input *in, span *word) {
    in->line += in->line == 0;
    while (input_has(in, 1) && is_blank(*in->at)) {
        in->line += *in->at++ == in->newline;
    }
    size_t length = 0;
    input_has(in, LONGEST_WORD);
    while (!is_blank(in->at[length]) && length < LONGEST_WORD) {
        length++;
    }
    in->line_too_long = length == LONGEST_WORD;
    *word = (span){in->at, length};
    in->at += length;
    return length > 0 && !in->line_too_long;
}

span span_word(span *rest) {
    *rest = trim(*rest);
    span word = {rest->at, 0};
    while (word.length < rest->length && !is_blank(word.at[word.length])) {
        word.length++;
    }
    *rest = (span){rest->at + word.length, rest->length - word.length};
    return word;
}

bool span_starts_with(span start, const char *prefix) {
    return start.length >= strlen(prefix) && spells(start.at, strlen(prefix), prefix);
}

bool span_mentions(span start, const char *word) {
    for (; start.length; start = (span){start.at + 1, start.length - 1}) {
        if (span_starts_with(start, word)) {
            return true;
        }
    }
    return false;
}
