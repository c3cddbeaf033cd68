/* Japanese, Chinese and Korean code pages, through the system's converter. */
#ifndef DXF_DOUBLE_BYTE_H
#define DXF_DOUBLE_BYTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool double_byte_is_page(int page);
/* The character that one or two bytes stand for. 0 if there is none, or the system lacks the page. */
uint32_t double_byte_decode(int page, const char *bytes, size_t length);

#endif
