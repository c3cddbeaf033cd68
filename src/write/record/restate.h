/* A reason is words, but the lengths in it must follow the record's units. */
#ifndef RECORD_RESTATE_H
#define RECORD_RESTATE_H

#include "model/value.h"

/* After scale_record, with the same factor. The new text lives in `owner`. */
void record_restate(pool *owner, value *record, double factor);

#endif
