/* Reads a record that repeats an earlier one byte for byte, but for its handle and its numbers, as vertices do. */
#ifndef DXF_STENCIL_H
#define DXF_STENCIL_H

#include "read/dxf/tags.h"

enum { STENCIL_BYTES = 320, STENCIL_PARTS = 12 };

/* Text that must be the same, and then a value that may differ. */
typedef struct {
    size_t start, length;
    uint64_t word, mask; /* its first eight bytes, and which of them count */
    int code;            /* of the value; 0 in the last part, which has none */
} stencil_part;

/* With `lines` 0 it fits nothing. */
typedef struct {
    char bytes[STENCIL_BYTES];
    stencil_part parts[STENCIL_PARTS];
    size_t name_length, name_tag_length; /* of the tag that starts the next record, with which it ends */
    uint64_t lines;
} stencil;

/* Models it on the record whose first tag has just been read. The reader stays where it is. */
void stencil_cut(stencil *s, const tag_reader *r);

/* Takes such a record and the first tag of the next, and puts group 10 + i into values[i] unless it is the flags (70).
   When the record does not fit, the reader stays where it is, but values may have changed. */
bool stencil_take(const stencil *s, tag_reader *r, double *values);

#endif
