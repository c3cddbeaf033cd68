/* The single-byte code pages. */
#ifndef DXF_CODE_PAGES_H
#define DXF_CODE_PAGES_H

#include "base/pool.h"

typedef struct {
    int number;
    uint16_t upper_half[128];
} code_page;

/* NULL for a page without a table, which includes those with two bytes to a character. */
const code_page *dxf_code_page_numbered(int number);

#endif
