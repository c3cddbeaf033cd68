/* Such bytes are UTF-8 where they can be. Else they are the writer's code page: by far the most often Western or
   Chinese, which can be told apart. */
#include "read/foreign_text.h"

#include "read/dxf/encoding.h"

enum { WESTERN = 1252, CHINESE = 936, FIRST_LEAD = 0xA1, LAST_LEAD = 0xF7, FIRST_TRAIL = 0xA1 };

static bool is_utf8(span raw) {
    uint32_t code_point = 0;
    size_t length = 1;
    for (size_t i = 0; i < raw.length && length; i += length) {
        length = utf8_decode(raw.at + i, raw.length - i, &code_point);
    }
    return length > 0;
}

static bool is_lower_case(span raw, size_t i) {
    return i < raw.length && raw.at[i] >= 'a' && raw.at[i] <= 'z';
}

/* Common Chinese characters are pairs of high bytes. Western accents come singly, or within a word. */
static bool looks_chinese(span raw) {
    const unsigned char *at = (const unsigned char *)raw.at;
    for (size_t i = 0; i < raw.length; i++) {
        if (at[i] < 0x80) {
            continue;
        }
        bool is_in_word = i > 0 && is_lower_case(raw, i - 1) && is_lower_case(raw, i + 2);
        if (at[i] < FIRST_LEAD || at[i] > LAST_LEAD || ++i == raw.length || at[i] < FIRST_TRAIL || is_in_word) {
            return false;
        }
    }
    return true;
}

void foreign_text_decode(text *out, span raw) {
    if (is_utf8(raw)) {
        text_append(out, raw.at, raw.length);
    } else {
        dxf_decode_name(out, raw, (name_encoding){.code_page = looks_chinese(raw) ? CHINESE : WESTERN});
    }
}
