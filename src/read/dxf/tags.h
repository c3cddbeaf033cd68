/* The streaming tokenizer: text and binary DXF as the same (code, value) tags, through a fixed window. */
#ifndef DXF_TAGS_H
#define DXF_TAGS_H

#include "base/input.h"
#include "base/log.h"
#include "base/number_scan.h"
#include "base/vec.h"

#define DXF_BINARY_SENTINEL "AutoCAD Binary DXF\r\n\x1A" /* and its NUL */

typedef enum {
    STORED_STRING,
    STORED_DOUBLE,
    STORED_INT16,
    STORED_INT32,
    STORED_INT64,
    STORED_BOOLEAN,
    STORED_DATA,
    STORED_UNKNOWN
} stored_type;
stored_type tag_type_of_code(int code);
/* The bytes that a number of this type takes in binary DXF. */
int tag_binary_size(stored_type type);

enum { NO_TAG = -9999 }; /* the code after the last tag */

typedef struct {
    input *in;
    logger *log;
    int code;
    span value;        /* as it stands in the file; lasts until the next tag */
    uint64_t offset;   /* in the stream, where the tag starts */
    int code_size;     /* in binary DXF 1 or 2 bytes, in text 0 */
    bool is_plain;     /* text whose lines end in LF, and not yet at its end */
    uint64_t faults;   /* how often tags were lost to damage */
    bool has_given_up; /* on damage that it has reported */
} tag_reader;

/* Reads the first tag too. */
void tags_open(tag_reader *r, input *in, logger *log);
bool tags_next_in_general(tag_reader *r);

/* Nearly every tag is a code of three columns, right-aligned, and a value that is all in the window. This takes only
   such a one, and otherwise does nothing. */
static inline bool tags_next_if_plain(tag_reader *r) {
    input *in = r->in;
    const unsigned char *at = (const unsigned char *)in->at;
    size_t length = at[3] == '\n' ? 4 : at[3] == '\r' && at[4] == '\n' ? 5 : 0;
    unsigned hundreds = at[0] == ' ' ? 0 : at[0] - (unsigned)'0';
    unsigned tens = at[1] == ' ' && at[0] == ' ' ? 0 : at[1] - (unsigned)'0';
    unsigned ones = at[2] - (unsigned)'0';
    if (!r->is_plain || length == 0 || hundreds > 8 || tens > 9 || ones > 9 || input_available(in) <= length) {
        return false;
    }
    char *stop = find_byte(in->at + length, '\n');
    if (stop >= in->end) {
        return false;
    }
    r->code = (int)(100 * hundreds + 10 * tens + ones);
    r->offset = input_offset(in);
    r->value = (span){in->at + length, (size_t)(stop - in->at) - length};
    in->at = stop + 1;
    in->line += 2;
    return true;
}

/* Passes over comments. False at the end, where `code` becomes NO_TAG. */
static inline bool tags_next(tag_reader *r) {
    return tags_next_if_plain(r) || tags_next_in_general(r);
}

/* The line of the value, or the tag's byte offset in binary DXF. */
static inline uint64_t tag_place(const tag_reader *r) {
    return r->code_size ? r->offset : r->in->line;
}
static inline bool tag_is(const tag_reader *r, int code, const char *word) {
    return r->code == code && span_is(trim(r->value), word);
}
/* Whether the tag belongs to the current record: the next one starts with code 0. */
static inline bool tags_next_field(tag_reader *r) {
    return tags_next(r) && r->code != 0;
}

/* The quick way, for a coordinate in text with nothing round it but a CR. When it fails, tag_real may still succeed. */
static inline bool tag_plain_real(const tag_reader *r, double *value) {
    const char *end = r->value.at + r->value.length;
    return r->code_size == 0 && r->value.length &&
           scan_real(r->value.at, end - (end[-1] == '\r'), LARGEST_COORDINATE, value);
}

enum { FIRST_WHOLE_CODE = 60 }; /* groups 10 to 59 are reals, and the next twenty are whole numbers */

/* Up to nine digits, after any blanks. */
static inline bool scan_whole(const char *at, const char *end, double *value) {
    while (*at == ' ') {
        at++;
    }
    uint32_t sum = 0;
    bool is_whole = at < end && end - at <= 9;
    for (; at < end; at++) {
        is_whole &= *at >= '0' && *at <= '9';
        sum = 10 * sum + (uint32_t)(*at - '0');
    }
    *value = sum;
    return is_whole;
}

/* A value in the window, up to its LF at `stop`. False unless it is plain and in range. */
static inline bool tags_scan_number(const char *at, const char *stop, bool is_real, double *value) {
    const char *end = stop - (stop[-1] == '\r');
    return is_real ? scan_real(at, end, LARGEST_COORDINATE, value) : scan_whole(at, end, value);
}

/* Takes the numbers (groups 10 to 79) that come next, as far as they are plain and in range, in one tight loop.
   Group 10 + i goes into values[i] and sets seen[i]. The reader's own tag is not updated. */
void tags_take_numbers(tag_reader *r, double *values, uint8_t *seen);

/* Whether the next tag may be one of those. */
static inline bool tags_have_number(const tag_reader *r) {
    return r->is_plain && r->in->at[0] == ' ' && r->in->at[1] != ' ';
}

bool tag_real(const tag_reader *r, double *value);
/* Also takes a whole number that is written as a real. */
bool tag_integer(const tag_reader *r, int32_t *value);
bool tag_handle(const tag_reader *r, uint64_t *value);

#endif
