/* The streaming tokenizer: text and binary DXF as the same (code, value) tags, through a fixed window. */
#ifndef DXF_TAGS_H
#define DXF_TAGS_H

#include "base/input.h"
#include "base/log.h"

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
stored_type type_of_code(int code);
/* The bytes that a number of this type takes in binary DXF. */
int binary_size(stored_type type);

enum { NO_TAG = -9999 }; /* the code after the last tag */

typedef struct {
    input *in;
    logger *log;
    int code;
    span value;        /* as it stands in the file; lasts until the next tag */
    uint64_t offset;   /* in the stream, where the tag starts */
    int code_size;     /* in binary DXF 1 or 2 bytes, in text 0 */
    uint64_t faults;   /* how often tags were lost to damage */
    bool has_given_up; /* on damage that it has reported */
} tag_reader;

/* Reads the first tag too. */
void tags_open(tag_reader *r, input *in, logger *log);
/* Passes over comments. False at the end, where `code` becomes NO_TAG. */
bool tags_next(tag_reader *r);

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

bool tag_real(const tag_reader *r, double *value);
/* Also takes a whole number that is written as a real. */
bool tag_integer(const tag_reader *r, int32_t *value);
bool tag_handle(const tag_reader *r, uint64_t *value);

#endif
