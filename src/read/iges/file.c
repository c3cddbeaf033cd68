/* Cuts lines into sections, and records into fields. */
#include "read/iges/file.h"

#include "base/number.h"
#include "read/foreign_text.h"

enum { LINE_WIDTH = 80, DATA_WIDTH = 72, PARAMETER_WIDTH = 64, FIELD_WIDTH = 8 };
enum { GLOBAL_SCALE = 12, GLOBAL_UNIT_FLAG, GLOBAL_UNIT_NAME, GLOBAL_FIELDS };

static bool is_sequence(span number) {
    number = trim(number);
    for (size_t i = 0; i < number.length; i++) {
        if (number.at[i] < '0' || number.at[i] > '9') {
            return false;
        }
    }
    return number.length > 0;
}

/* Where the section letter is: in column 73, or eight from the end of a line that was edited by hand. */
static size_t letter_column(span line) {
    if (line.length >= LINE_WIDTH && line.at[DATA_WIDTH] && strchr("SGDPTCB", line.at[DATA_WIDTH]) &&
        is_sequence((span){line.at + DATA_WIDTH + 1, 7})) {
        return DATA_WIDTH;
    }
    while (line.length && is_blank(line.at[line.length - 1])) {
        line.length--;
    }
    bool has_letter = line.length >= FIELD_WIDTH && line.at[line.length - FIELD_WIDTH] &&
                      strchr("SGDPT", line.at[line.length - FIELD_WIDTH]);
    return has_letter && is_sequence((span){line.at + line.length - 7, 7}) ? line.length - FIELD_WIDTH : SIZE_MAX;
}

char iges_first_section(span start) {
    while (start.length && (*start.at == '\n' || *start.at == '\r')) {
        start = (span){start.at + 1, start.length - 1};
    }
    span line = {start.at, 0};
    while (line.length < start.length && line.length < 2 * (size_t)LINE_WIDTH && line.at[line.length] != '\n' &&
           (line.at[line.length] != '\r' || line.length < DATA_WIDTH)) {
        line.length++;
    }
    if (line.length >= LINE_WIDTH && (line.at[DATA_WIDTH] == 'C' || line.at[DATA_WIDTH] == 'B') &&
        (is_sequence((span){line.at + DATA_WIDTH + 1, 7}) || line.at[0] == 'B')) {
        return line.at[DATA_WIDTH];
    }
    size_t column = letter_column(line);
    return (char)(column != SIZE_MAX && (line.at[column] == 'S' || line.at[column] == 'G') ? line.at[column] : 0);
}

/* A file may have no line ends at all. */
static bool next_line(input *in, span *line) {
    input_has(in, 2 * (size_t)LINE_WIDTH);
    if (input_available(in) <= LINE_WIDTH + 1 ||
        memchr(in->at, in->newline, input_available(in) < 120 ? input_available(in) : 120)) {
        return input_line(in, line);
    }
    *line = (span){in->at, LINE_WIDTH};
    in->at += LINE_WIDTH;
    in->line++;
    return true;
}

typedef struct {
    span text;
    bool is_string;
} field;

/* Cuts the next field off a record. False once the record has ended. */
static bool next_field(const iges_file *file, span *rest, field *out) {
    if (!rest->at) {
        return false;
    }
    size_t at = 0;
    size_t length = 0;
    while (at < rest->length && rest->at[at] == ' ') {
        at++;
    }
    size_t start = at;
    for (; at < rest->length && rest->at[at] >= '0' && rest->at[at] <= '9' && length <= rest->length; at++) {
        length = length * 10 + (size_t)(rest->at[at] - '0');
    }
    out->is_string = at > start && at < rest->length && ascii_upper(rest->at[at]) == 'H';
    if (out->is_string) { /* a Hollerith string, which may hold the delimiters */
        length = length < rest->length - at - 1 ? length : rest->length - at - 1;
        out->text = (span){rest->at + at + 1, length};
        at += length + 1;
    }
    while (at < rest->length && rest->at[at] != file->delimiter && rest->at[at] != file->terminator) {
        at++;
    }
    if (!out->is_string) {
        out->text = trim((span){rest->at + start, at - start});
    }
    *rest = at < rest->length && rest->at[at] == file->delimiter ? (span){rest->at + at + 1, rest->length - at - 1}
                                                                 : (span){NULL, at < rest->length};
    return true;
}

static const length_unit *unit_from(field flag, field name) {
    static const char *const flags[] = {NULL, "in", "mm", NULL, "ft", "mi", "m", "km", "mil", "um", "cm", "uin"};
    double number = flag.text.length ? 0 : 1;
    if (flag.is_string || (flag.text.length && !parse_real(flag.text.at, flag.text.length, &number)) || number < 0 ||
        number > 11) {
        return NULL;
    }
    if (flags[(int)number] && (flag.text.length || !name.text.length)) {
        return unit_named(flags[(int)number]);
    }
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        if (flags[i] && (span_is(trim(name.text), flags[i]) || (i == 1 && span_is(name.text, "inch")))) {
            return unit_named(flags[i]);
        }
    }
    return NULL;
}

/* When a string's count is wrong the later fields shift, but the unit still stands as a pair like 2,2HMM. */
static const length_unit *search_unit(const iges_file *file, span global) {
    for (size_t i = 1; i + 3 < global.length; i++) {
        span rest = {global.at + i + 1, global.length - i - 1};
        field name;
        if (global.at[i] != file->delimiter || !next_field(file, &rest, &name) || !name.is_string) {
            continue;
        }
        const length_unit *unit = unit_from((field){{"3", 1}, false}, name);
        if (unit && global.at[i - 1] >= '0' && global.at[i - 1] <= '9') {
            return unit;
        }
    }
    return NULL;
}

static void read_global(iges_file *file, span global) {
    span rest = trim(global);
    if (rest.length > 3 && spells(rest.at, 2, "1H")) {
        file->delimiter = rest.at[2];
    }
    field fields[GLOBAL_FIELDS];
    for (int i = 0; i < GLOBAL_FIELDS; i++) {
        fields[i] = (field){{"", 0}, false};
    }
    for (int i = 0; i < GLOBAL_FIELDS && next_field(file, &rest, &fields[i]); i++) {
        if (i == 1 && fields[i].is_string && fields[i].text.length == 1) {
            file->terminator = fields[i].text.at[0];
        }
    }
    span scale = fields[GLOBAL_SCALE].text;
    bool is_in_step = !fields[GLOBAL_SCALE].is_string &&
                      (fields[GLOBAL_UNIT_NAME].is_string || fields[GLOBAL_UNIT_NAME].text.length == 0);
    file->unit = is_in_step ? unit_from(fields[GLOBAL_UNIT_FLAG], fields[GLOBAL_UNIT_NAME]) : NULL;
    if (!is_in_step || !parse_real(scale.at, scale.length, &file->scale) ||
        !(file->scale > 1e-12 && file->scale < 1e12)) {
        file->scale = 1;
    }
    bool is_stated = file->unit && fields[GLOBAL_UNIT_FLAG].text.length + fields[GLOBAL_UNIT_NAME].text.length > 0;
    const length_unit *found = is_stated ? NULL : search_unit(file, global);
    file->unit = found ? found : file->unit;
}

static bool column_number(const char *at, size_t width, int *value) {
    span digits = trim((span){at, width});
    double number = 0;
    bool is_number = digits.length == 0 || (parse_real(digits.at, digits.length, &number) && fabs(number) < 1e9);
    *value = is_number ? (int)number : 0;
    return is_number;
}

static void read_directory_line(iges_file *file, const char *line, uint64_t place, bool is_second) {
    if (!is_second) {
        PUSH(file->pool, file->entities,
             (iges_entity){.number = 2 * file->entities.count + 1, .place = place, .group = NONE});
    }
    iges_entity *e = &LAST(file->entities);
    int status[3] = {0};
    bool is_sound = is_second ? column_number(line + 24, 8, &e->line_count) && column_number(line + 32, 8, &e->form)
                              : column_number(line, 8, &e->type) && column_number(line + 8, 8, &e->first_line) &&
                                    column_number(line + 32, 8, &e->level) && column_number(line + 48, 8, &e->matrix);
    if (!is_sound && e->state != DAMAGED) {
        iges_fail(file, e, "its directory entry has a field that is not a number");
    }
    e->state = is_sound ? e->state : DAMAGED;
    if (is_second) {
        return;
    }
    for (size_t k = 0; k < 3; k++) {
        column_number(line + 64 + 2 * k, 2, &status[k]);
    }
    e->is_hidden = status[0] == 1;
    e->is_dependent = status[1] % 2 == 1;
    e->is_geometry = status[2] != 1 && status[2] < 5;
}

bool iges_load(iges_file *file, input *in) {
    text global = {.pool = file->pool};
    uint64_t directory_lines = 0;
    char section = 0;
    for (span line; section != 'T' && next_line(in, &line);) {
        size_t column = letter_column(line);
        if (column == SIZE_MAX && (trim(line).length == 0 || section == 'S' || !input_has(in, 1))) {
            continue;
        }
        if (column == SIZE_MAX) {
            return log_error(file->log, in->line, "the line has no section letter and number in columns 73 to 80");
        }
        char data[DATA_WIDTH];
        memset(data, ' ', sizeof data);
        memcpy(data, line.at, column < DATA_WIDTH ? column : DATA_WIDTH);
        section = line.at[column];
        if (section == 'G') {
            text_append(&global, line.at, column);
        }
        if (section == 'D') {
            read_directory_line(file, data, in->line, directory_lines++ % 2 == 1);
        }
        if (section == 'P' && file->parameters.length == 0) {
            file->first_parameter_place = in->line;
        }
        if (section == 'P') {
            text_append(&file->parameters, data, PARAMETER_WIDTH);
        }
    }
    if (in->line_too_long) {
        return log_error(file->log, in->line, "the line is longer than the limit of %d bytes", INPUT_WINDOW);
    }
    file->is_cut_short = section != 'T';
    if (file->is_cut_short) {
        log_error(file->log, in->line, "the file ends before its terminate line: it is cut short");
    }
    read_global(file, (span){text_string(&global), global.length});
    return true;
}

bool iges_fail(iges_file *file, const iges_entity *e, const char *cause) {
    return log_error(file->log, e->place, "entity %u (type %d): %s", e->number, e->type, cause);
}

static bool read_values(iges_file *file, iges_entity *e) {
    size_t lines = file->parameters.length / PARAMETER_WIDTH;
    if (e->first_line < 1 || (size_t)e->first_line > lines) {
        return !file->is_cut_short && iges_fail(file, e, "the pointer to its parameters leads nowhere");
    }
    size_t first = (size_t)e->first_line - 1;
    size_t count = e->line_count > 0 && (size_t)e->line_count < lines - first ? (size_t)e->line_count : lines - first;
    span rest = {file->parameters.at + first * PARAMETER_WIDTH, count * PARAMETER_WIDTH};
    field f;
    for (bool is_type = true; next_field(file, &rest, &f); is_type = false) {
        double value = f.is_string ? 0 : NAN;
        if (!f.is_string && f.text.length &&
            (!parse_real(f.text.at, f.text.length, &value) || fabs(value) > LARGEST_COORDINATE)) {
            uint64_t place =
                file->first_parameter_place + (uint64_t)(f.text.at - file->parameters.at) / PARAMETER_WIDTH;
            return log_error(file->log, place, "entity %u (type %d): expected a number, not \"%.*s\"", e->number,
                             e->type, quoted(f.text.length), f.text.at);
        }
        if (is_type && value != e->type) {
            return iges_fail(file, e, "the pointer to its parameters leads to those of another type");
        }
        if (!is_type) {
            PUSH(file->pool, e->values, value);
        }
        if (f.is_string && !e->name) {
            text name = {.pool = file->pool};
            foreign_text_decode(&name, trim(f.text));
            e->name = name.at;
        }
    }
    iges_spend(file, e->values.count);
    return rest.length > 0 || (!file->is_cut_short && iges_fail(file, e, "its parameters have no end"));
}

bool iges_parse(iges_file *file, iges_entity *e) {
    if (e->state == UNREAD) {
        e->state = file->effort && read_values(file, e) ? READ : DAMAGED;
    }
    return e->state == READ;
}

iges_entity *iges_follow(iges_file *file, const iges_entity *from, double pointer) {
    if (file->effort == 0) {
        return NULL;
    }
    if (!(pointer >= 1 && pointer < 2.0 * file->entities.count && fmod(pointer, 2) == 1)) {
        if (!file->is_cut_short) {
            iges_fail(file, from, "a pointer leads nowhere");
        }
        return NULL;
    }
    iges_entity *e = &file->entities.at[(uint32_t)pointer / 2];
    bool is_read = iges_parse(file, e);
    uint64_t cost = e->type == IGES_VERTEX_LIST || e->type == IGES_EDGE_LIST
                        ? 1
                        : 16 + e->values.count; /* of a list, only one item is used */
    iges_spend(file, cost);
    return is_read ? e : NULL;
}

bool iges_count(iges_file *file, const iges_entity *e, size_t i, size_t each, uint32_t *count) {
    double claimed = value_at(e, i);
    bool fits = claimed == 0 || (claimed > 0 && claimed * (double)each + (double)i < e->values.count);
    *count = fits ? (uint32_t)claimed : 0;
    return fits || iges_fail(file, e, "a count is larger than its list");
}
