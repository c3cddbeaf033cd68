/* Decodes names: UTF-8, code pages, and the escapes that AutoCAD writes for what a page lacks. */
#include "read/dxf/encoding.h"

#include "read/dxf/code_pages.h"
#include "read/dxf/double_byte.h"

enum { UTF8_PAGE = 65001 };

int dxf_code_page_number(span name) {
    static const struct {
        const char *name;
        int number;
    } others[] = {{"BIG5", 950}, {"GB2312", 936}, {"KSC5601", 949}, {"JOHAB", 1361}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (span_is(trim(name), others[i].name)) {
            return others[i].number;
        }
    }
    int number = 0;
    for (size_t i = 0; i < name.length && number < 100000; i++) {
        number = name.at[i] >= '0' && name.at[i] <= '9' ? number * 10 + (name.at[i] - '0') : number;
    }
    return number == 88591 || number == 0 ? DEFAULT_CODE_PAGE : number;
}

static span after(span whole, size_t count) {
    return (span){whole.at + count, whole.length - count};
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

/* Gives the length of the first character, and its UTF-16 unit or code point; that is 0 if the page has none. */
static size_t decode_character(span rest, int page_number, uint32_t *unit) {
    unsigned char byte = (unsigned char)rest.at[0];
    *unit = byte < 0x80 ? byte : 0;
    if (byte < 0x80) {
        return 1;
    }
    if (page_number == UTF8_PAGE) {
        size_t size = decode_wide(rest, unit);
        *unit = size ? *unit : 0;
        return size ? size : 1;
    }
    const code_page *page = dxf_code_page_numbered(page_number);
    if (page) {
        *unit = page->upper_half[byte - 0x80];
        return 1;
    }
    bool is_katakana = page_number == 932 && byte >= 0xA1 && byte <= 0xDF;
    size_t size = is_katakana || rest.length == 1 ? 1 : 2; /* also in an unknown page: a second byte may be a letter */
    *unit = double_byte_is_page(page_number) ? double_byte_decode(page_number, rest.at, size) : 0;
    return size;
}

static bool is_valid_in(span raw, int page_number) {
    uint32_t unit = 1;
    while (raw.length && unit) {
        raw = after(raw, decode_character(raw, page_number, &unit));
    }
    return unit != 0;
}

static bool read_hex4(const char *digits, uint32_t *number) {
    *number = 0;
    for (size_t i = 0; i < 4; i++) {
        if (hex_digit(digits[i]) < 0) {
            return false;
        }
        *number = *number << 4 | (uint32_t)hex_digit(digits[i]);
    }
    return true;
}

/* \U+XXXX; \M+nXXXX, which is two bytes in the nth of five pages; and the caret that stands for itself or makes a
   control character. Returns the length, or 0. */
static size_t decode_escape(span rest, uint32_t *unit) {
    static const int pages[] = {932, 950, 949, 1361, 936};
    if (rest.length >= 2 && rest.at[0] == '^' && (rest.at[1] == ' ' || rest.at[1] == 'I' || rest.at[1] == 'J')) {
        *unit = rest.at[1] == ' ' ? '^' : (uint32_t)rest.at[1] - '@';
        return 2;
    }
    if (rest.length >= 8 && spells(rest.at, 3, "\\M+") && rest.at[3] >= '1' && rest.at[3] <= '5' &&
        read_hex4(rest.at + 4, unit)) {
        const char bytes[2] = {(char)(*unit >> 8), (char)*unit};
        *unit = double_byte_decode(pages[rest.at[3] - '1'], bytes + !bytes[0], bytes[0] ? 2 : 1);
        return *unit ? 8 : 0;
    }
    return rest.length >= 7 && spells(rest.at, 3, "\\U+") && read_hex4(rest.at + 3, unit) ? 7 : 0;
}

static size_t decode_unit(span rest, int page_number, uint32_t *unit) {
    size_t size = decode_escape(rest, unit);
    return size ? size : decode_character(rest, page_number, unit);
}

void dxf_decode_name(text *out, span raw, name_encoding declared) {
    int page = declared.code_page;
    bool page_holds = !declared.is_unicode && double_byte_is_page(page) && is_valid_in(raw, page);
    page = !page_holds && is_valid_in(raw, UTF8_PAGE) ? UTF8_PAGE : page;
    for (size_t size = 0; raw.length; raw = after(raw, size)) {
        uint32_t unit = 0;
        uint32_t low = 0;
        size = decode_unit(raw, page, &unit);
        size_t more = unit >> 10 == 0x36 && raw.length > size ? decode_unit(after(raw, size), page, &low) : 0;
        if (low >> 10 == 0x37) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
            size += more;
        }
        if (unit && unit >> 11 != 0x1B) {
            text_unicode(out, unit);
            continue;
        }
        for (size_t i = 0; i < size; i++) {
            text_format(out, "\\x%02X", (unsigned char)raw.at[i]);
        }
    }
}
