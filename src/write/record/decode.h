/* From a record back to typed values, once for all that a writer does with it. */
#ifndef RECORD_DECODE_H
#define RECORD_DECODE_H

#include "base/log.h"
#include "model/value.h"

/* Texts are the record's own, and "" where it has none. */
typedef struct {
    const char *file, *entity, *handle, *name, *layer, *block, *units;
    bool is_first; /* in its file */
    bool is_hidden;
    shape shape; /* in the world */
    const value *tree;
} body_record;

/* False, with an error at `place`, when a key is missing or holds the wrong kind of value. */
bool record_decode(pool *owner, const value *tree, logger *log, uint64_t place, body_record *out);

#endif
