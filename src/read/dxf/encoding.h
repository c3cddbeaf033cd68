/* Names in a drawing, as UTF-8. */
#ifndef DXF_ENCODING_H
#define DXF_ENCODING_H

#include "base/input.h"

enum { DEFAULT_CODE_PAGE = 1252 };

typedef struct {
    int code_page;
    bool is_unicode; /* the drawing is of 2007 or later, or in UTF-16 */
} name_encoding;

/* The number of a $DWGCODEPAGE such as ANSI_1251. */
int dxf_code_page_number(span name);

/* Bytes that are valid UTF-8 are taken as that, since editors convert files without changing the header; but not
   where a double-byte page holds, whose text is often valid UTF-8 by accident. Others are read in the code page, or
   else spelled \xNN, so that distinct names stay distinct. */
void dxf_decode_name(text *out, span raw, name_encoding declared);

#endif
