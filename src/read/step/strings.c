/* Undoes line breaks, doubled quotes and the escapes of ISO 10303-21. */
#include "read/step/strings.h"

#include "read/foreign_text.h"

enum {
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATES = 0x400,
    FIRST_ASTRAL = 0x10000,
    REPLACEMENT = 0xFFFD,
    LAST_CODE_POINT = 0x10FFFF
};

static bool take_hex(const char **at, int digits, uint32_t *value) {
    *value = 0;
    for (int i = 0; i < digits; i++) {
        if (hex_digit((*at)[i]) < 0) {
            return false;
        }
        *value = *value << 4 | (uint32_t)hex_digit((*at)[i]);
    }
    *at += digits;
    return true;
}

static bool take_mark(const char **at, const char *mark) {
    bool is_there = strncmp(*at, mark, strlen(mark)) == 0;
    *at += is_there ? strlen(mark) : 0;
    return is_there;
}

static void add_character(text *out, uint32_t code) {
    bool is_valid = code > 0 && code <= LAST_CODE_POINT && code - HIGH_SURROGATE >= 2 * SURROGATES;
    text_unicode(out, is_valid ? code : REPLACEMENT);
}

/* UTF-16 or UTF-32 in hexadecimal, up to \X0\. */
static void add_wide(text *out, const char **at, int digits) {
    for (uint32_t code = 0; take_hex(at, digits, &code);) {
        const char *ahead = *at;
        uint32_t low = 0;
        if (code - HIGH_SURROGATE < SURROGATES && take_hex(&ahead, digits, &low) && low - LOW_SURROGATE < SURROGATES) {
            code = FIRST_ASTRAL + (code - HIGH_SURROGATE) * SURROGATES + (low - LOW_SURROGATE);
            *at = ahead;
        }
        add_character(out, code);
    }
    take_mark(at, "\\X0\\");
}

/* \S\ adds 128 in the part of ISO 8859 that \P?\ chose. Latin-1 and Cyrillic follow Unicode's order. */
static uint32_t shifted(char c, char page) {
    const uint32_t cyrillic_offset = 0x360;
    uint32_t code = ((unsigned char)c & 0x7FU) + 0x80;
    return page == 'A' ? code : page == 'E' ? code + cyrillic_offset : REPLACEMENT;
}

static void undo_escapes(text *out, const char *at) {
    char page = 'A';
    while (*at) {
        uint32_t code = 0;
        const char *ahead = at;
        if (take_mark(&at, "\\X2\\")) {
            add_wide(out, &at, 4);
        } else if (take_mark(&at, "\\X4\\")) {
            add_wide(out, &at, 8);
        } else if (take_mark(&ahead, "\\X\\") && take_hex(&ahead, 2, &code)) {
            add_character(out, code);
            at = ahead;
        } else if (strncmp(at, "\\S\\", 3) == 0 && at[3]) {
            add_character(out, shifted(at[3], page));
            at += 4;
        } else if (strncmp(at, "\\P", 2) == 0 && at[2] && at[3] == '\\') {
            page = at[2];
            at += 4;
        } else {
            text_char(out, *at);
            at += at[0] == '\\' && at[1] == '\\' ? 2 : 1;
        }
    }
}

const char *step_string(pool *owner, const step_value *v) {
    text joined = {.pool = owner};
    text decoded = {.pool = owner};
    text out = {.pool = owner};
    for (uint32_t i = 0; v->kind == STEP_STRING && i < v->count; i += v->text[i] == '\'' ? 2 : 1) {
        if (v->text[i] && v->text[i] != '\n' && v->text[i] != '\r') {
            text_char(&joined, v->text[i]);
        }
    }
    foreign_text_decode(&decoded, trim((span){text_string(&joined), joined.length}));
    undo_escapes(&out, text_string(&decoded));
    pool_free(joined.at);
    pool_free(decoded.at);
    return out.length ? out.at : NULL;
}
