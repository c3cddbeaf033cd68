/* Parses JSON (RFC 8259) from a stream into a tree of values. */
#ifndef JSON_PARSE_H
#define JSON_PARSE_H

#include "base/input.h"
#include "model/value.h"

typedef struct {
    pool *pool;
    input *in;
    uint64_t line;        /* of the next character, from 1 */
    uint64_t line_start;  /* its offset in the stream */
    const char *fault;    /* why json_parse_object failed */
    bool is_cut_short;    /* the object has no end */
    bool has_stray_bytes; /* a string so far was not UTF-8 */
} json_parser;

/* Steps over blanks and line ends, and shows the next character. -1 at the end of the input. */
int json_next(json_parser *p);
static inline uint64_t json_column(const json_parser *p) {
    return input_offset(p->in) - p->line_start;
}
/* The next character must be its opening brace. A key whose value is null is left out, and a list of three numbers
   is a vector. NULL on failure. */
value *json_parse_object(json_parser *p);

#endif
