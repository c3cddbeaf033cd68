#include "write/record/json.h"

#include "base/number.h"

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

/* With the comma before it and the colon after. Our own keys are short and in lower case, and go in one pass. */
static void write_key(text *out, const char *key, bool is_first) {
    enum { SHORT_KEY = 32 };
    char *to = text_room(out, SHORT_KEY + 4);
    *to = ',';
    to += !is_first;
    size_t count = 0;
    for (; count < SHORT_KEY && key[count] >= '_' && key[count] <= 'z'; count++) {
        to[count + 1] = key[count];
    }
    if (key[count]) {
        out->length += !is_first;
        write_string(out, key);
        text_char(out, ':');
    } else {
        *to = '"';
        memcpy(to + count + 1, "\":", 3);
        out->length = (size_t)(to - out->at) + count + 3;
    }
}

static void write_vector(text *out, vec3 v) {
    const double numbers[3] = {v.x, v.y, v.z};
    char *to = text_room(out, (size_t)4 * NUMBER_SIZE);
    for (int k = 0; k < 3; k++) {
        *to++ = k ? ',' : '[';
        to += write_real(to, numbers[k]);
    }
    memcpy(to, "]", 2);
    out->length = (size_t)(to + 1 - out->at);
}

void json_write(text *out, const value *v) {
    if (v->kind == VALUE_TEXT) {
        write_string(out, v->text);
    } else if (v->kind == VALUE_NUMBER) {
        text_real(out, v->number);
    } else if (v->kind == VALUE_VECTOR) {
        write_vector(out, v->vector);
    } else if (v->kind == VALUE_TRUTH) {
        text_add(out, v->number != 0 ? "true" : "false");
    } else {
        text_char(out, v->kind == VALUE_OBJECT ? '{' : '[');
        FOR_ITEMS (item, v) {
            if (v->kind == VALUE_OBJECT) {
                write_key(out, item->key, item == v->first);
            } else if (item != v->first) {
                text_char(out, ',');
            }
            json_write(out, item);
        }
        text_char(out, v->kind == VALUE_OBJECT ? '}' : ']');
    }
}
