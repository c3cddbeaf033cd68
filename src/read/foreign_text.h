/* Names from files that do not say what their bytes beyond ASCII mean. */
#ifndef READ_FOREIGN_TEXT_H
#define READ_FOREIGN_TEXT_H

#include "base/input.h"

/* Appends UTF-8. */
void foreign_text_decode(text *out, span raw);

#endif
