#include "base/text.h"

#include "base/number.h"

#include <stdarg.h>
#include <stdio.h>

void text_grow(text *out, size_t more) {
    size_t capacity = 2 * out->length + more + 64;
    out->at = pool_resize(out->pool, out->at, capacity, 1);
    out->capacity = capacity;
}

void text_append(text *out, const void *bytes, size_t length) {
    text_room(out, length);
    if (length) {
        memcpy(out->at + out->length, bytes, length);
    }
    out->length += length;
    out->at[out->length] = '\0';
}

void text_format(text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length > 0) {
        text_room(out, (size_t)length);
        va_start(arguments, format);
        vsnprintf(out->at + out->length, (size_t)length + 1, format, arguments);
        va_end(arguments);
        out->length += (size_t)length;
    }
}

void text_real(text *out, double value) {
    size_t length = write_real(text_room(out, NUMBER_SIZE), value);
    out->length += length;
}

void text_unicode(text *out, uint32_t code_point) {
    char bytes[4];
    text_append(out, bytes, utf8_encode(bytes, code_point));
}

void text_pad(text *out, size_t start, size_t width) {
    for (size_t used = utf8_width(text_string(out) + start); used < width; used++) {
        text_char(out, ' ');
    }
}

size_t printable_length(const char *string) {
    size_t available = 0;
    while (available < 4 && string[available]) {
        available++;
    }
    uint32_t c = 0;
    size_t length = utf8_decode(string, available, &c);
    bool reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || reorders ? 0 : length;
}

void text_printable(text *out, const char *string) {
    while (*string) {
        size_t length = printable_length(string);
        if (length) {
            text_append(out, string, length);
        } else {
            text_format(out, "\\x%02X", (unsigned char)*string);
        }
        string += length ? length : 1;
    }
}

size_t utf8_decode(const char *at, size_t length, uint32_t *code_point) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (length == 0) {
        return 0;
    }
    uint32_t c = (unsigned char)at[0];
    size_t size = c < 0x80 ? 1 : c < 0xC0 ? 0 : c < 0xE0 ? 2 : c < 0xF0 ? 3 : c < 0xF8 ? 4 : 0;
    if (size == 0 || size > length) {
        return 0;
    }
    c &= size == 1 ? 0x7FU : 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if (((unsigned char)at[i] & 0xC0) != 0x80) {
            return 0;
        }
        c = c << 6 | ((unsigned char)at[i] & 0x3FU);
    }
    *code_point = c;
    return c < least[size] || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000) ? 0 : size;
}

size_t utf8_encode(char *out, uint32_t code_point) {
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (char)(lead[size] | code_point);
    return size;
}

size_t utf8_width(const char *string) {
    size_t width = 0;
    for (; *string; string++) {
        width += ((unsigned char)*string & 0xC0) != 0x80;
    }
    return width;
}

int hex_digit(char c) {
    c = ascii_upper(c);
    return c >= '0' && c <= '9' ? c - '0' : c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

bool spells(const char *at, size_t length, const char *word) {
    for (size_t i = 0; i < length; i++) {
        if (!word[i] || (at[i] != word[i] && ascii_upper(at[i]) != ascii_upper(word[i]))) {
            return false;
        }
    }
    return word[length] == '\0';
}
