/* What is cut from a sheet to make a part, and what is left to do afterwards. */
#ifndef CUT_FILE_BLANK_H
#define CUT_FILE_BLANK_H

#include "base/text.h"
#include "model/shape.h"

/* Its length runs along x, and the least corner of its rectangle is the origin. */
typedef struct {
    outline_array loops; /* the outer one first */
    ARRAY(bend) bends;
    vec2 size;
    double thickness; /* 0 for a flat part */
} cut_blank;

/* With all lengths multiplied by `factor`. It has no loops when the part is not cut from sheet. */
cut_blank cut_blank_of(pool *owner, const shape *s, double factor);
/* Adds what the part has and its blank lacks, such as "2 x blind hole, 4 x countersink", or nothing. */
void cut_blank_tell_rest(text *out, const shape *s);

#endif
