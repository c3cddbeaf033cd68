#include "write/record/json.h"

static void write_string(text *out, const char *string) {
    text_char(out, '"');
    while (*string) {
        size_t plain = 0;
        while (string[plain] >= ' ' && string[plain] < 0x7F && string[plain] != '"' && string[plain] != '\\' &&
               string[plain] != '<') {
            plain++;
        }
        text_append(out, string, plain);
        string += plain;
        if (!*string) {
            break;
        }
        uint32_t c = 0;
        size_t length = utf8_decode(string, !string[1] ? 1 : !string[2] ? 2 : !string[3] ? 3 : 4, &c);
        if (length == 0) {
            text_format(out, "\\\\x%02X", (unsigned char)*string); /* not UTF-8, as a file's name may not be */
        } else if (c == '"' || c == '\\') {
            text_format(out, "\\%c", (char)c);
        } else if (c == '<' || !printable_length(string)) {
            text_format(out, "\\u%04x", (unsigned)c);
        } else {
            text_append(out, string, length);
        }
        string += length ? length : 1;
    }
    text_char(out, '"');
}

void json_write(text *out, const value *v) {
    if (v->kind == VALUE_TEXT) {
        write_string(out, v->text);
    } else if (v->kind == VALUE_NUMBER) {
        text_real(out, v->number);
    } else if (v->kind == VALUE_TRUTH) {
        text_add(out, v->number != 0 ? "true" : "false");
    } else {
        text_char(out, v->kind == VALUE_OBJECT ? '{' : '[');
        for (int k = 0; k < 3 && v->kind == VALUE_VECTOR; k++) {
            if (k) {
                text_char(out, ',');
            }
            text_real(out, component(v->vector, k));
        }
        FOR_ITEMS (item, v) {
            if (item != v->first) {
                text_char(out, ',');
            }
            if (v->kind == VALUE_OBJECT) {
                write_string(out, item->key);
                text_char(out, ':');
            }
            json_write(out, item);
        }
        text_char(out, v->kind == VALUE_OBJECT ? '}' : ']');
    }
}
