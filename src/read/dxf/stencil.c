/* Cuts a stencil from one record, and lays it on the next. Comparing what repeats takes less than half the time of
   splitting it into tags. */
#include "read/dxf/stencil.h"

enum { HANDLE = 5, FLAGS = 70, EMBEDDED_OBJECT = 101, APPLICATION_GROUP = 102 };

static bool may_differ(int code) {
    return code == HANDLE || (code >= 10 && code < FIRST_WHOLE_CODE) || (code > FLAGS && code < 80);
}

static stencil_part part_between(const char *record, const char *from, const char *to, int code) {
    size_t length = (size_t)(to - from);
    uint64_t mask = length < 8 ? ((uint64_t)1 << 8 * length) - 1 : UINT64_MAX;
    return (stencil_part){(size_t)(from - record), length, load64(from) & mask, mask, code};
}

void stencil_cut(stencil *s, const tag_reader *r) {
    input ahead = *r->in;
    tag_reader scout = *r;
    const char *record = ahead.at;
    const char *from = record;
    scout.in = &ahead;
    s->lines = 0;
    for (int count = 0; count < STENCIL_PARTS && tags_next_if_plain(&scout);) {
        if (ahead.at - record > STENCIL_BYTES || scout.code == EMBEDDED_OBJECT || scout.code == APPLICATION_GROUP) {
            return; /* those two use the codes in their own ways */
        }
        if (may_differ(scout.code)) {
            s->parts[count++] = part_between(record, from, scout.value.at, scout.code);
            from = ahead.at;
        } else if (scout.code == 0) {
            s->parts[count] = part_between(record, from, ahead.at, 0);
            memcpy(s->bytes, record, (size_t)(ahead.at - record));
            s->name_length = scout.value.length;
            s->name_tag_length = (size_t)(input_offset(&ahead) - scout.offset);
            s->lines = ahead.line - r->in->line;
            return;
        }
    }
}

static inline bool fits(const stencil *s, const stencil_part *part, const char *at, const char *end) {
    return (size_t)(end - at) >= part->length && (load64(at) & part->mask) == part->word &&
           (part->length <= 8 || memcmp(at, s->bytes + part->start, part->length) == 0);
}

bool stencil_take(const stencil *s, tag_reader *r, double *values) {
    input *in = r->in;
    char *at = in->at;
    const char *end = in->end;
    for (const stencil_part *part = s->parts; s->lines && fits(s, part, at, end); part++) {
        at += part->length;
        if (part->code == 0) {
            in->at = at;
            in->line += s->lines;
            r->offset = input_offset(in) - s->name_tag_length;
            r->value = (span){at - 1 - s->name_length, s->name_length};
            return true;
        }
        char *stop = find_byte(at, '\n');
        if (stop >= end || (part->code != HANDLE &&
                            !tags_scan_number(at, stop, part->code < FIRST_WHOLE_CODE, &values[part->code - 10]))) {
            break;
        }
        at = stop + 1;
    }
    return false;
}
