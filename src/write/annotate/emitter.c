#include "write/annotate/emitter.h"

#include "base/number.h"

#include <inttypes.h>
#include <stdio.h>

enum { FLUSH_SIZE = 1 << 16 };

/* Undoes the input layer's conversion, in which every code unit is one to three bytes. */
static size_t widen(emitter *e, text *wide) {
    const unsigned char *b = (const unsigned char *)e->pending.at;
    size_t at = 0;
    while (at < e->pending.length) {
        size_t size = b[at] < 0x80 ? 1 : b[at] < 0xE0 ? 2 : 3;
        if (at + size > e->pending.length) {
            break;
        }
        unsigned unit = size == 1 ? b[at] : b[at] & (size == 2 ? 0x1FU : 0x0FU);
        for (size_t i = 1; i < size; i++) {
            unit = unit << 6 | (b[at + i] & 0x3FU);
        }
        bool is_big = e->encoding == ENCODING_UTF16_BE;
        text_append(
            wide,
            (unsigned char[]){(unsigned char)(is_big ? unit >> 8 : unit), (unsigned char)(is_big ? unit : unit >> 8)},
            2);
        at += size;
    }
    return at;
}

void emit_flush(emitter *e) {
    text wide = {.pool = e->pending.pool};
    size_t used = e->encoding == ENCODING_BYTES ? e->pending.length : widen(e, &wide);
    const text *ready = e->encoding == ENCODING_BYTES ? &e->pending : &wide;
    if (used == 0) {
        return;
    }
    e->has_failed = e->has_failed || e->write(e->user, ready->at, ready->length) != 0;
    e->pending.length -= used;
    memmove(e->pending.at, e->pending.at + used, e->pending.length);
    pool_free(wide.at);
}

void emit_bytes(emitter *e, const void *bytes, size_t size) {
    if (!e->write) {
        return;
    }
    text_append(&e->pending, bytes, size);
    if (e->pending.length >= FLUSH_SIZE) {
        emit_flush(e);
    }
}

static void emit_little_endian(emitter *e, uint64_t bits, int size) {
    for (int i = 0; i < size; i++) {
        emit_bytes(e, &(unsigned char){(unsigned char)(bits >> 8 * i)}, 1);
    }
}

static void end_line(emitter *e) {
    if (e->facts->code_size == 0) {
        emit_bytes(e, e->facts->newline, strlen(e->facts->newline));
    }
}

static void emit_code(emitter *e, int code) {
    char digits[16];
    bool is_escaped = e->facts->code_size == 1 && code >= 255;
    if (is_escaped) {
        emit_little_endian(e, 255, 1);
    }
    if (e->facts->code_size) {
        emit_little_endian(e, (uint64_t)code, is_escaped ? 2 : e->facts->code_size);
    } else {
        emit_bytes(e, digits, (size_t)snprintf(digits, sizeof digits, "%3d", code));
    }
    end_line(e);
}

void emit_string(emitter *e, int code, const char *string) {
    emit_code(e, code);
    emit_bytes(e, string, strlen(string) + (e->facts->code_size > 0));
    end_line(e);
}

void emit_bare_number(emitter *e, int code, double number) {
    char buffer[NUMBER_SIZE];
    stored_type type = tag_type_of_code(code);
    number = isfinite(number) ? number : 0;
    uint64_t bits = type == STORED_DOUBLE ? 0 : (uint64_t)(int64_t)number;
    if (type == STORED_DOUBLE) {
        memcpy(&bits, &number, sizeof bits);
    }
    if (e->facts->code_size) {
        emit_little_endian(e, bits, tag_binary_size(type));
    } else {
        emit_bytes(e, buffer, strlen(format_real(buffer, number)));
    }
}

void emit_number(emitter *e, int code, double number) {
    if (!e->write) {
        return;
    }
    emit_code(e, code);
    emit_bare_number(e, code, number);
    end_line(e);
}

void emit_point(emitter *e, int code, vec3 p) {
    for (int k = 0; k < 3; k++) {
        emit_number(e, code + 10 * k, fabs(component(p, k)) < 1e-14 * norm(p) ? 0 : component(p, k));
    }
}

void emit_handle(emitter *e, int code, uint64_t handle) {
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIX64, handle);
    emit_string(e, code, digits);
}

void emit_marker(emitter *e, const char *subclass) {
    if (is_since(e, VERSION_R13)) {
        emit_string(e, 100, subclass);
    }
}

void emit_record(emitter *e, const char *type, uint64_t handle, uint64_t owner) {
    emit_string(e, 0, type);
    if (e->facts->has_handles) {
        emit_handle(e, equal(type, "DIMSTYLE") ? 105 : 5, handle ? handle : e->next_handle++);
    }
    if (e->facts->has_owners && owner) {
        emit_handle(e, 330, owner);
    }
}
