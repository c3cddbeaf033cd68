/* ACIS as bytes: a signature, four integers, and then little-endian fields that each start with a tag. */
#include "read/acis/records.h"

enum {
    TAG_BYTE = 0x02,
    TAG_SHORT,
    TAG_INTEGER,
    TAG_FLOAT,
    TAG_DOUBLE,
    TAG_STRING,
    TAG_STRING16,
    TAG_STRING32,
    TAG_TRUE,
    TAG_FALSE,
    TAG_POINTER,
    TAG_NAME,
    TAG_NAME_PART,
    TAG_OPEN,
    TAG_CLOSE,
    TAG_END,
    TAG_TEXT,
    TAG_POSITION,
    TAG_VECTOR,
    TAG_ENUMERATION,
    TAG_PAIR,
    TAG_LONG,
    TAG_COUNT
};
enum { SIGNATURE_SIZE = 15, HEADER_FIELDS = 6 };

typedef struct {
    int tag;
    span bytes;
} field;

static bool take(span *rest, size_t size, span *taken) {
    if (size > rest->length) {
        return false;
    }
    *taken = (span){rest->at, size};
    *rest = (span){rest->at + size, rest->length - size};
    return true;
}

static bool next_field(acis_file *file, span *rest, size_t integer_size, field *out) {
    static const uint8_t sizes[TAG_COUNT] = {[TAG_BYTE] = 1,      [TAG_SHORT] = 2,   [TAG_FLOAT] = 4, [TAG_DOUBLE] = 8,
                                             [TAG_POSITION] = 24, [TAG_VECTOR] = 24, [TAG_PAIR] = 16, [TAG_LONG] = 8};
    static const uint8_t length_sizes[TAG_COUNT] = {
        [TAG_STRING] = 1, [TAG_STRING16] = 2, [TAG_STRING32] = 4, [TAG_NAME] = 1, [TAG_NAME_PART] = 1, [TAG_TEXT] = 4};
    span head;
    if (!take(rest, 1, &head)) {
        return acis_fail(file, "it ends inside record %u", file->records.count);
    }
    out->tag = (unsigned char)head.at[0];
    if (out->tag < TAG_BYTE || out->tag >= TAG_COUNT) {
        return acis_fail(file, "record %u has the unknown tag %d", file->records.count, out->tag);
    }
    size_t size = out->tag == TAG_INTEGER || out->tag == TAG_POINTER || out->tag == TAG_ENUMERATION ? integer_size
                                                                                                    : sizes[out->tag];
    bool is_there = take(rest, length_sizes[out->tag], &head) &&
                    take(rest, size + (size_t)little_endian(head.at, (int)head.length), &out->bytes);
    return is_there || acis_fail(file, "a field of record %u runs past the end of the data", file->records.count);
}

static double signed_value(span bytes) {
    double range = ldexp(1, 8 * (int)bytes.length);
    uint64_t bits = little_endian(bytes.at, (int)bytes.length);
    return (double)bits >= range / 2 ? -(double)(~bits & (UINT64_MAX >> (64 - 8 * bytes.length))) - 1 : (double)bits;
}

static void add_field(acis_file *file, const acis_record *record, field f) {
    switch (f.tag) {
    case TAG_BYTE:
    case TAG_SHORT:
    case TAG_INTEGER:
    case TAG_LONG:
    case TAG_POINTER:
        acis_add_token(
            file, (token){.kind = f.tag == TAG_POINTER ? TOKEN_POINTER : TOKEN_NUMBER, .value = signed_value(f.bytes)});
        break;
    case TAG_ENUMERATION:
        acis_add_token(file, (token){.kind = TOKEN_CHOICE});
        break;
    case TAG_FLOAT:
        acis_add_token(file, (token){.kind = TOKEN_NUMBER, .value = load_float(f.bytes.at)});
        break;
    case TAG_DOUBLE:
    case TAG_POSITION:
    case TAG_VECTOR:
    case TAG_PAIR:
        for (size_t at = 0; at < f.bytes.length; at += 8) {
            acis_add_token(file, (token){.kind = TOKEN_NUMBER, .value = load_double(f.bytes.at + at)});
        }
        break;
    case TAG_TRUE:
    case TAG_FALSE:
        acis_add_token(file, (token){.kind = TOKEN_FLAG, .value = f.tag == TAG_TRUE});
        break;
    case TAG_OPEN:
    case TAG_CLOSE:
        acis_add_token(file, (token){.kind = f.tag == TAG_OPEN ? TOKEN_OPEN : TOKEN_CLOSE});
        break;
    default: /* some writers put a transform's fields in one string, as SAT */
        if (span_is(record->last_name, "transform")) {
            acis_add_sat_fields(file, f.bytes);
        } else {
            acis_add_token(file, (token){.kind = TOKEN_WORD, .length = (uint32_t)f.bytes.length, .word = f.bytes.at});
        }
    }
}

bool acis_read_sab(acis_file *file, span data) {
    size_t integer_size = data.length >= SIGNATURE_SIZE && data.at[SIGNATURE_SIZE - 1] == '8' ? 8 : 4;
    span header;
    if (!take(&data, SIGNATURE_SIZE + 4 * integer_size, &header)) {
        return acis_fail(file, "it ends inside its header");
    }
    file->version = (int)(load32(header.at + SIGNATURE_SIZE) & 0xFFFFFF);
    field f = {0};
    for (int i = 0; i < HEADER_FIELDS; i++) {
        if (!next_field(file, &data, integer_size, &f)) {
            return false;
        }
    }
    while (data.length && next_field(file, &data, integer_size, &f)) {
        acis_record record = {f.bytes, f.bytes, file->tokens.count, 0};
        if (f.bytes.length >= 3 && (spells(f.bytes.at, 3, "End") || spells(f.bytes.at, 3, "Beg"))) {
            return true;
        }
        while (f.tag == TAG_NAME_PART && next_field(file, &data, integer_size, &f)) {
            record.last_name = f.bytes;
        }
        if (f.tag != TAG_NAME) {
            return acis_fail(file, "record %u has no name", file->records.count);
        }
        while (next_field(file, &data, integer_size, &f) && f.tag != TAG_END) {
            add_field(file, &record, f);
        }
        if (file->fault[0]) {
            return false;
        }
        record.end = file->tokens.count;
        PUSH(file->pool, file->records, record);
    }
    return !file->fault[0];
}
