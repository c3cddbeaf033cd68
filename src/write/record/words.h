/* A form in a draughtsman's words, such as "angle 50 x 50 x 5, 1200 long, ends 45/0". */
#ifndef RECORD_WORDS_H
#define RECORD_WORDS_H

#include "base/text.h"
#include "write/record/quantity.h"

void words_for_form(text *out, const notation *how, const form *made);
/* Only the stock: a bar's section, a sheet's thickness, or the bar that turned work is made from. */
void words_for_stock(text *out, const notation *how, const form *made);
/* A shape's reason, with its form in this notation. */
void words_for_reason(text *out, const notation *how, const shape *s);
/* As a workshop reads it: to five digits or so. */
void words_for_length(text *out, const notation *how, double length);
void words_for_angle(text *out, const notation *how, double radians);

#endif
