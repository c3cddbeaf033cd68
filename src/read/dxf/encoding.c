#include "read/dxf/encoding.h"

int code_page_number(span name) {
    int number = 0;
    for (size_t i = 0; i < name.length && number < 100000; i++) {
        number = name.at[i] >= '0' && name.at[i] <= '9' ? number * 10 + (name.at[i] - '0') : number;
    }
    return number == 88591 || number == 0 ? DEFAULT_CODE_PAGE : number;
}

/* UTF-16 files arrive with each surrogate as three bytes of its own. */
static size_t decode_wide(span rest, uint32_t *unit) {
    const unsigned char *b = (const unsigned char *)rest.at;
    if (rest.length < 3 || b[0] != 0xED || (b[1] & 0xE0) != 0xA0 || (b[2] & 0xC0) != 0x80) {
        return utf8_decode(rest.at, rest.length, unit);
    }
    *unit = 0xD000U | (b[1] & 0x3FU) << 6 | (b[2] & 0x3FU);
    return 3;
}

static bool is_unicode(span raw) {
    uint32_t unit = 0;
    for (size_t size = 0; raw.length; raw = (span){raw.at + size, raw.length - size}) {
        size = decode_wide(raw, &unit);
        if (size == 0) {
            return false;
        }
    }
    return true;
}

/* \U+XXXX, and the caret that stands for itself or makes a control character. Returns the length, or 0. */
static size_t decode_escape(span rest, uint32_t *unit) {
    if (rest.length >= 2 && rest.at[0] == '^' && (rest.at[1] == ' ' || rest.at[1] == 'I' || rest.at[1] == 'J')) {
        *unit = rest.at[1] == ' ' ? '^' : (uint32_t)rest.at[1] - '@';
        return 2;
    }
    if (rest.length < 7 || !spells(rest.at, 3, "\\U+")) {
        return 0;
    }
    *unit = 0;
    for (size_t i = 3; i < 7; i++) {
        if (hex_digit(rest.at[i]) < 0) {
            return 0;
        }
        *unit = *unit << 4 | (uint32_t)hex_digit(rest.at[i]);
    }
    return 7;
}

static size_t decode_unit(span rest, bool unicode, const code_page *page, uint32_t *unit) {
    size_t size = decode_escape(rest, unit);
    if (size || unicode) {
        return size ? size : decode_wide(rest, unit);
    }
    unsigned char byte = (unsigned char)rest.at[0];
    *unit = byte < 0x80 ? byte : page ? page->upper_half[byte - 0x80] : 0;
    return 1;
}

void decode_name(text *out, span raw, int page_number) {
    const code_page *page = code_page_numbered(page_number);
    bool unicode = is_unicode(raw);
    for (size_t size = 0; raw.length; raw = (span){raw.at + size, raw.length - size}) {
        uint32_t unit = 0;
        uint32_t low = 0;
        size = decode_unit(raw, unicode, page, &unit);
        size_t more = unit >> 10 == 0x36 && raw.length > size
                          ? decode_unit((span){raw.at + size, raw.length - size}, unicode, page, &low)
                          : 0;
        if (low >> 10 == 0x37) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
            size += more;
        }
        if (unit && unit >> 11 != 0x1B) {
            text_unicode(out, unit);
            continue;
        }
        size += !page && !unicode && size == 1 && raw.length > 1; /* a second byte may look like a letter */
        for (size_t i = 0; i < size; i++) {
            text_format(out, "\\x%02X", (unsigned char)raw.at[i]);
        }
    }
}
