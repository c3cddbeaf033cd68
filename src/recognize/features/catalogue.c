#include "recognize/features/catalogue.h"

#include "base/number.h"
#include "base/vec.h"

enum { FORMAT_VERSION = 1, LONGEST_NAME = 60, MOST_PATTERNS = 10000 };

typedef struct {
    pool *pool;
    logger *log;
    uint64_t line, pattern_line;
    span rest; /* of the line */
    catalogue read;
} parser;

static bool complain(const parser *p, const char *expected, span found) {
    if (found.length == 0) {
        return log_error(p->log, p->line, "expected %s, but the line ends", expected);
    }
    return log_error(p->log, p->line, "expected %s, not \"%.*s\"", expected, quoted(found.length), found.at);
}

static bool parse_range(span word, double limit, angle_range *out) {
    size_t dots = 0;
    while (dots + 1 < word.length && !(word.at[dots] == '.' && word.at[dots + 1] == '.')) {
        dots++;
    }
    bool is_range = dots + 1 < word.length;
    double low = 0;
    double high = 0;
    if (!parse_real(word.at, is_range ? dots : word.length, &low)) {
        return false;
    }
    if (is_range && !parse_real(word.at + dots + 2, word.length - dots - 2, &high)) {
        return false;
    }
    high = is_range ? high : low;
    *out = (angle_range){low * DEGREE, high * DEGREE};
    return low <= high && low > -limit && high < limit;
}

static bool parse_whole(span word, uint32_t least, uint32_t most, uint32_t *out) {
    double value = 0;
    bool is_whole =
        parse_real(word.at, word.length, &value) && value >= least && value <= most && value == floor(value);
    *out = is_whole ? (uint32_t)value : 0;
    return is_whole;
}

static bool parse_wall_number(parser *p, const pattern *it, span word, uint32_t *wall) {
    if (!parse_whole(word, 1, it->wall_count, wall)) {
        return complain(p, "the number of one of the pattern's walls", word);
    }
    *wall -= 1;
    return true;
}

static bool parse_walls(parser *p, pattern *it) {
    span word = span_word(&p->rest);
    do {
        if (it->wall_count == MOST_WALLS) {
            return log_error(p->log, p->line, "more walls than the limit of %d", MOST_WALLS);
        }
        wall_rule *wall = &it->walls[it->wall_count++];
        wall->is_arc = word.length > 4 && spells(word.at, 4, "arc:");
        bool is_wall =
            wall->is_arc ? parse_range((span){word.at + 4, word.length - 4}, 360, &wall->arc) : span_is(word, "flat");
        if (!is_wall) {
            return complain(p, "a wall: flat, or arc:DEGREES", word);
        }
        word = span_word(&p->rest);
        it->is_closed = word.length > 0;
        if (it->is_closed && !parse_range(word, 180, &wall->turn)) {
            return complain(p, "a turn between -180 and 180 degrees, such as 90 or 100..150", word);
        }
        word = span_word(&p->rest);
    } while (word.length);
    return true;
}

static bool parse_alignment(parser *p, pattern *it, alignment wanted) {
    span word = span_word(&p->rest);
    do {
        uint32_t wall = 0;
        if (span_is(word, "axis")) {
            it->axis_alignment = wanted;
        } else if (parse_wall_number(p, it, word, &wall)) {
            it->walls[wall].alignment = wanted;
        } else {
            return false;
        }
        word = span_word(&p->rest);
    } while (word.length);
    return true;
}

static bool suits_wall(const pattern *it, const size_rule *rule) {
    if (rule->how == MEASURE_ANGLE) {
        return it->is_closed || rule->wall + 1 < it->wall_count;
    }
    return rule->how < MEASURE_RADIUS || it->walls[rule->wall].is_arc;
}

static bool parse_size(parser *p, pattern *it, size_key key) {
    static const char *const measures[] = {"axis", "along", "across", "stock", "radius", "diameter", "angle"};
    for (uint32_t i = 0; i < it->size_count; i++) {
        if (it->sizes[i].key == key) {
            return log_error(p->log, p->line, "%s is given twice", SIZE_NAMES[key]);
        }
    }
    size_rule *rule = &it->sizes[it->size_count++];
    *rule = (size_rule){key, MEASURE_AXIS, NONE};
    span word = span_word(&p->rest);
    while (rule->how < COUNT_OF(measures) && !span_is(word, measures[rule->how])) {
        rule->how++;
    }
    if (rule->how == COUNT_OF(measures)) {
        return complain(p, "axis, along, across, stock, radius, diameter or angle", word);
    }
    if ((rule->how == MEASURE_ANGLE) != (key == SIZE_ANGLE)) {
        return log_error(p->log, p->line, "only the size named angle is measured as an angle");
    }
    if (rule->how == MEASURE_AXIS) {
        return true;
    }
    word = span_word(&p->rest);
    if (rule->how == MEASURE_STOCK) {
        return parse_whole(word, 1, 2, &rule->wall) || complain(p, "1 or 2", word);
    }
    if (rule->how <= MEASURE_ACROSS && span_is(word, "mouth")) {
        return !it->is_closed || log_error(p->log, p->line, "a closed loop of walls has no mouth");
    }
    return parse_wall_number(p, it, word, &rule->wall) &&
           (suits_wall(it, rule) ||
            log_error(p->log, p->line, "wall %u has no %s", rule->wall + 1, measures[rule->how]));
}

static bool parse_property(parser *p, pattern *it, span keyword) {
    if (span_is(keyword, "walls") != (it->wall_count == 0)) {
        return log_error(p->log, p->line, "a pattern has one walls line, which comes first");
    }
    if (span_is(keyword, "walls")) {
        return parse_walls(p, it);
    }
    if (span_is(keyword, "floor") || span_is(keyword, "edge")) {
        *(span_is(keyword, "floor") ? &it->has_floor : &it->replaces_edge) = true;
        return true;
    }
    if (span_is(keyword, "square") || span_is(keyword, "slanted")) {
        return parse_alignment(p, it, span_is(keyword, "square") ? ALIGN_SQUARE : ALIGN_SLANTED);
    }
    if (span_is(keyword, "corners")) {
        span word = span_word(&p->rest);
        return parse_whole(word, 0, 3, &it->corners) || complain(p, "0 to 3 corners", word);
    }
    for (size_key key = SIZE_LENGTH; key <= SIZE_ANGLE; key++) {
        if (span_is(keyword, SIZE_NAMES[key])) {
            return parse_size(p, it, key);
        }
    }
    return complain(p,
                    "pattern, floor, edge, square, slanted, corners, or a size (length, width, depth, height, "
                    "diameter, radius, angle)",
                    keyword);
}

static bool finish_pattern(const parser *p) {
    return p->read.count == 0 || LAST(p->read).wall_count > 0 ||
           log_error(p->log, p->pattern_line, "pattern %s has no walls line", LAST(p->read).name);
}

static bool start_pattern(parser *p) {
    span word = span_word(&p->rest);
    char name[LONGEST_NAME + 1] = "";
    bool is_plain = word.length > 0 && word.length <= LONGEST_NAME && ascii_upper(word.at[0]) >= 'A';
    for (size_t i = 0; i < word.length && is_plain; i++) {
        name[i] = word.at[i];
        is_plain = is_name_character(name[i]);
    }
    if (!finish_pattern(p)) {
        return false;
    }
    if (!is_plain) {
        return complain(p, "a name of up to 60 letters, digits and underscores that starts with a letter", word);
    }
    if (p->read.count == MOST_PATTERNS) {
        return log_error(p->log, p->line, "more patterns than the limit of %d", MOST_PATTERNS);
    }
    PUSH(p->pool, p->read, (pattern){.name = pool_string(p->pool, name), .corners = NONE});
    p->pattern_line = p->line;
    return true;
}

static bool parse_version(parser *p, span keyword) {
    if (!span_is(keyword, "dxfprim-patterns")) {
        return complain(p, "\"dxfprim-patterns 1\" before all else", keyword);
    }
    span word = span_word(&p->rest);
    uint32_t version = 0;
    return parse_whole(word, 1, FORMAT_VERSION, &version) ||
           complain(p, "format version 1 (a later one needs a later dxfprim)", word);
}

static bool parse_lines(parser *p, input *in) {
    bool has_version = false;
    while (input_line(in, &p->rest)) {
        const char *comment = memchr(p->rest.at, '#', p->rest.length);
        p->rest.length = comment ? (size_t)(comment - p->rest.at) : p->rest.length;
        p->line = in->line;
        span keyword = span_word(&p->rest);
        if (keyword.length == 0) {
            continue;
        }
        bool sound = !has_version                  ? parse_version(p, keyword)
                     : span_is(keyword, "pattern") ? start_pattern(p)
                     : p->read.count               ? parse_property(p, &LAST(p->read), keyword)
                                                   : complain(p, "pattern", keyword);
        if (!sound) {
            return false;
        }
        if (trim(p->rest).length) {
            return complain(p, "the end of the line", trim(p->rest));
        }
        has_version = true;
    }
    if (in->line_too_long) {
        return log_error(p->log, in->line, "the line is longer than the limit of %d bytes", INPUT_WINDOW);
    }
    if (in->failed || !has_version) {
        return !in->failed && log_error(p->log, 0, "the file is empty");
    }
    return finish_pattern(p);
}

bool catalogue_read(pool *owner, catalogue *patterns, input *in, logger *log) {
    parser p = {.pool = owner, .log = log};
    input_start_text(in);
    if (!parse_lines(&p, in)) {
        return false;
    }
    for (uint32_t i = 0; i < patterns->count; i++) {
        PUSH(owner, p.read, patterns->at[i]);
    }
    pool_free(patterns->at);
    *patterns = p.read;
    return true;
}
