/* Splits text and binary DXF into tags, and finds its place again after damage. */
#include "read/dxf/tags.h"

enum { COMMENT = 999, LONG_CODE = 255, LARGEST_CODE = 1071 };

stored_type tag_type_of_code(int code) {
    static const struct {
        int last;
        stored_type type;
    } ranges[] = {
        {-1, STORED_UNKNOWN},  {9, STORED_STRING},    {59, STORED_DOUBLE},          {79, STORED_INT16},
        {89, STORED_UNKNOWN},  {99, STORED_INT32},    {109, STORED_STRING},         {149, STORED_DOUBLE},
        {159, STORED_UNKNOWN}, {169, STORED_INT64},   {179, STORED_INT16},          {209, STORED_UNKNOWN},
        {239, STORED_DOUBLE},  {269, STORED_UNKNOWN}, {289, STORED_INT16},          {299, STORED_BOOLEAN},
        {309, STORED_STRING},  {319, STORED_DATA},    {369, STORED_STRING},         {389, STORED_INT16},
        {399, STORED_STRING},  {409, STORED_INT16},   {419, STORED_STRING},         {429, STORED_INT32},
        {439, STORED_STRING},  {459, STORED_INT32},   {469, STORED_DOUBLE},         {481, STORED_STRING},
        {998, STORED_UNKNOWN}, {1003, STORED_STRING}, {1004, STORED_DATA},          {1009, STORED_STRING},
        {1059, STORED_DOUBLE}, {1070, STORED_INT16},  {LARGEST_CODE, STORED_INT32},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (code <= ranges[i].last) {
            return ranges[i].type;
        }
    }
    return STORED_UNKNOWN;
}

int tag_binary_size(stored_type type) {
    static const int sizes[STORED_UNKNOWN + 1] = {
        [STORED_DOUBLE] = 8, [STORED_INT16] = 2, [STORED_INT32] = 4, [STORED_INT64] = 8, [STORED_BOOLEAN] = 1};
    return sizes[type];
}

static bool stop(tag_reader *r) {
    if (r->in->line_too_long && !r->has_given_up) {
        r->has_given_up =
            !log_error(r->log, r->in->line, "the line is longer than the limit of %d bytes", INPUT_WINDOW);
    }
    r->code = NO_TAG;
    r->is_plain = false;
    r->value = (span){"", 0};
    return false;
}

static bool take_bytes(input *in, size_t size, span *out) {
    if (!input_has(in, size)) {
        return false;
    }
    *out = (span){in->at, size};
    in->at += size;
    return true;
}

static bool take_string(tag_reader *r) {
    input *in = r->in;
    const char *end = memchr(in->at, '\0', input_available(in));
    if (!end) {
        size_t size = input_refill(in, INPUT_WINDOW);
        end = memchr(in->at, '\0', size);
        if (!end && size >= INPUT_WINDOW) {
            r->has_given_up =
                !log_error(r->log, r->offset, "a string is longer than the limit of %d bytes", INPUT_WINDOW);
        }
    }
    return end && take_bytes(in, (size_t)(end - in->at), &r->value) && in->at++;
}

static bool next_binary(tag_reader *r) {
    span bytes;
    r->offset = input_offset(r->in);
    if (!take_bytes(r->in, (size_t)r->code_size, &bytes)) {
        return false;
    }
    if (r->code_size == 1 && (unsigned char)bytes.at[0] == LONG_CODE && !take_bytes(r->in, 2, &bytes)) {
        return false;
    }
    r->code = (int)little_endian(bytes.at, (int)bytes.length);
    stored_type type = tag_type_of_code(r->code);
    if (type == STORED_UNKNOWN) {
        r->has_given_up =
            !log_error(r->log, r->offset, "group code %d is unknown, so nothing after it can be read", r->code);
        return false;
    }
    if (type == STORED_DATA) {
        return take_bytes(r->in, 1, &bytes) && take_bytes(r->in, (unsigned char)bytes.at[0], &r->value);
    }
    return type == STORED_STRING ? take_string(r) : take_bytes(r->in, (size_t)tag_binary_size(type), &r->value);
}

static bool parse_code(span line, int *code) {
    line = trim(line);
    bool negative = line.length > 1 && line.at[0] == '-';
    int value = 0;
    for (size_t i = negative; i < line.length; i++) {
        if (line.at[i] < '0' || line.at[i] > '9' || value > LARGEST_CODE) {
            return false;
        }
        value = value * 10 + (line.at[i] - '0');
    }
    *code = negative ? -value % 100 : value;
    return line.length > 0;
}

static bool looks_like_record_name(span word) {
    for (size_t i = 0; i < word.length; i++) {
        if (word.at[i] >= 'A' && word.at[i] <= 'Z' && i > 0 && word.at[i - 1] != '.' && word.length > 2 &&
            word.at[0] != '-') {
            return true;
        }
    }
    return false;
}

/* Once codes and values are out of step, the next sure thing is a 0 with a name after it. */
static bool find_next_record(tag_reader *r) {
    bool after_zero = false;
    r->faults++;
    while (input_line(r->in, &r->value)) {
        if (after_zero && looks_like_record_name(trim(r->value))) {
            r->code = 0;
            return true;
        }
        after_zero = span_is(trim(r->value), "0");
    }
    r->has_given_up = !r->in->line_too_long;
    return false;
}

static bool holds_prose(int code) {
    return code == 1 || code == 3 || code == 4 || code == COMMENT || code == 1000 || (code >= 300 && code <= 309);
}

static bool next_text(tag_reader *r) {
    input *in = r->in;
    r->offset = input_offset(in);
    for (;;) {
        span line;
        if (!input_line(in, &line)) {
            return false;
        }
        if (parse_code(line, &r->code)) {
            break;
        }
        line = trim(line);
        if (line.length && holds_prose(r->code)) {
            log_warning(r->log, in->line, "a text value runs on over a line break");
        } else if (line.length && line.at[0] != '\x1A') {
            log_error(r->log, in->line, "expected a group code, not \"%.*s\"", quoted(line.length), line.at);
            return find_next_record(r);
        }
        r->offset = input_offset(in);
    }
    return input_line(in, &r->value);
}

bool tags_next_in_general(tag_reader *r) {
    do {
        if (r->code == NO_TAG || !(r->code_size ? next_binary(r) : next_text(r))) {
            return stop(r);
        }
    } while (r->code == COMMENT);
    return true;
}

void tags_open(tag_reader *r, input *in, logger *log) {
    *r = (tag_reader){.in = in, .log = log};
    if (input_has(in, sizeof DXF_BINARY_SENTINEL) &&
        memcmp(in->at, DXF_BINARY_SENTINEL, sizeof DXF_BINARY_SENTINEL) == 0) {
        in->at += sizeof DXF_BINARY_SENTINEL;
        r->code_size = input_has(in, 2) && in->at[1] != '\0' && in->at[0] == '\0' ? 1 : 2;
        log->counts_bytes = true;
    } else {
        input_start_text(in);
        r->is_plain = in->newline == '\n';
    }
    tags_next(r);
}

void tags_take_numbers(tag_reader *r, double *values, uint8_t *seen) {
    char *at = r->in->at;
    const char *end = r->in->end;
    size_t cr = at[3] == '\r';
    uint64_t least_code = cr ? load64(" 10\r\n\0\0") : load64(" 10\n\0\0\0");
    uint64_t code_bytes = cr ? 0xFFFFFFFFFF : 0xFFFFFFFF;
    uint64_t count = 0;
    for (;; count++) {
        uint64_t digits = (load64(at) & code_bytes) - least_code;
        uint64_t tens = digits >> 8 & 0xFF;
        uint64_t ones = digits >> 16; /* with any difference in the line end */
        if ((digits & 0xFF) || tens > 6 || ones > 9) {
            break;
        }
        char *first = at + 4 + cr;
        char *stop = find_byte(first, '\n');
        double value = 0;
        if (stop >= end || !tags_scan_number(first, stop, 10 + 10 * tens < FIRST_WHOLE_CODE, &value)) {
            break;
        }
        values[10 * tens + ones] = value;
        seen[10 * tens + ones] = 1;
        at = stop + 1;
    }
    r->in->at = at;
    r->in->line += 2 * count;
}

bool tag_real(const tag_reader *r, double *value) {
    if (r->code_size == 0) {
        span number = trim(r->value);
        return parse_real(number.at, number.length, value);
    }
    stored_type type = tag_type_of_code(r->code);
    if (tag_binary_size(type) == 0) {
        return false;
    }
    uint64_t bits = little_endian(r->value.at, tag_binary_size(type));
    double range = ldexp(1, 8 * tag_binary_size(type));
    *value = type == STORED_DOUBLE ? load_double(r->value.at) : (double)bits - ((double)bits >= range / 2 ? range : 0);
    return isfinite(*value);
}

bool tag_integer(const tag_reader *r, int32_t *value) {
    double real = 0;
    bool is_whole = tag_real(r, &real) && real > INT32_MIN && real <= INT32_MAX && real == (int32_t)real;
    *value = is_whole ? (int32_t)real : 0;
    return is_whole;
}

bool tag_handle(const tag_reader *r, uint64_t *value) {
    span digits = trim(r->value);
    *value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (hex_digit(digits.at[i]) < 0 || *value >> 60) {
            return false;
        }
        *value = *value << 4 | (uint64_t)hex_digit(digits.at[i]);
    }
    return digits.length > 0;
}
