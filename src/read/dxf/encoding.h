/* Names in a drawing, as UTF-8. */
#ifndef DXF_ENCODING_H
#define DXF_ENCODING_H

#include "base/input.h"

enum { DEFAULT_CODE_PAGE = 1252 };

typedef struct {
    int number;
    uint16_t upper_half[128];
} code_page;

/* NULL for a page without a table, which includes those with two bytes to a character. */
const code_page *code_page_numbered(int number);
/* The number in a $DWGCODEPAGE such as ANSI_1251. */
int code_page_number(span name);

/* Bytes that are valid UTF-8 are taken as that, since editors convert files without changing the header.
   Others are read in the code page, or else spelled \xNN, so that distinct names stay distinct. */
void decode_name(text *out, span raw, int page_number);

#endif
