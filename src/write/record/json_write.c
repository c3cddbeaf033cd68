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

/* The sizes last written. A part's symmetry repeats most of them, with either sign, and copying is quicker. */
enum { RECENT_BITS = 6, RECENT = 1 << RECENT_BITS };
enum { RECENT_LENGTH = 24 }; /* bytes: the longest size, such as 0.000000123456789012345, has 23 */
typedef struct {
    uint64_t bits[RECENT];
    size_t lengths[RECENT];
    char digits[RECENT][NUMBER_SIZE];
} recent_sizes;

/* Returns the end. There must be room for NUMBER_SIZE bytes. */
static inline char *write_number(char *to, double number, recent_sizes *recent) {
    double size = fabs(number);
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    size_t slot = bits * 0x9E3779B97F4A7C15 >> (64 - RECENT_BITS);
    if (recent->bits[slot] != bits) {
        recent->bits[slot] = bits;
        recent->lengths[slot] = write_real(recent->digits[slot], size);
    }
    *to = '-';
    to += number < 0;
    memcpy(to, recent->digits[slot], RECENT_LENGTH);
    return to + recent->lengths[slot];
}

static inline void write_numbers(text *out, const value *v, recent_sizes *recent) {
    char *to = text_room(out, (size_t)4 * NUMBER_SIZE);
    if (v->kind == VALUE_NUMBER) {
        to = write_number(to, v->number, recent);
    } else {
        *to++ = '[';
        to = write_number(to, v->vector.x, recent);
        *to++ = ',';
        to = write_number(to, v->vector.y, recent);
        *to++ = ',';
        to = write_number(to, v->vector.z, recent);
        *to++ = ']';
    }
    *to = '\0';
    out->length = (size_t)(to - out->at);
}

/* Items up to `end`, with their keys if `are_keyed`. */
static void write_items(text *out, const value *first, const value *end, bool are_keyed, recent_sizes *recent) {
    for (const value *v = first; v != end; v = v->next) {
        if (are_keyed) {
            write_key(out, v->key, v == first);
        } else if (v != first) {
            text_char(out, ',');
        }
        if (v->kind == VALUE_NUMBER || v->kind == VALUE_VECTOR) {
            write_numbers(out, v, recent);
        } else if (v->kind == VALUE_TEXT) {
            write_string(out, v->text);
        } else if (v->kind == VALUE_TRUTH) {
            text_add(out, v->number != 0 ? "true" : "false");
        } else {
            text_char(out, v->kind == VALUE_OBJECT ? '{' : '[');
            write_items(out, v->first, NULL, v->kind == VALUE_OBJECT, recent);
            text_char(out, v->kind == VALUE_OBJECT ? '}' : ']');
        }
    }
}

void json_write(text *out, const value *v) {
    recent_sizes recent;
    memset(recent.bits, 0xFF, sizeof recent.bits); /* no size has its sign bit set */
    write_items(out, v, v->next, false, &recent);
}
