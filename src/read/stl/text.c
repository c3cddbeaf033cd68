/* Reads text STL by its keywords, whatever the layout of its lines. */
#include "read/stl/stl.h"

#include "base/number.h"

enum { REMEMBERED_BITS = 9, LONGEST_REMEMBERED = 80 };

/* Six facets share a vertex, and they tend to be near each other in the file. So most of its lines need no parsing. */
typedef struct {
    char words[LONGEST_REMEMBERED];
    uint64_t solid; /* in which `point` holds */
    uint32_t length, point;
} vertex_line;

typedef struct {
    input *in;
    sink *out;
    mesh mesh;
    index_array corners;
    text name;
    provenance source;
    bool in_facet, is_damaged, is_open, after_end;
    uint64_t solid;          /* counts from 1 */
    vertex_line *remembered; /* by their hash */
} reader;

/* A quicker input_word, for a word that lies well within the window. */
static inline bool next_word(input *in, span *word) {
    const uint64_t ones = 0x0101010101010101;
    char *at = in->at;
    uint64_t line = in->line;
    for (; at < in->end && is_blank(*at); at++) {
        line += *at == in->newline;
    }
    char *stop = at;
    uint64_t blanks = 0; /* the top bits of the bytes up to a space; the window ends in some */
    while (!(blanks = (load64(stop) - ones * (' ' + 1)) & ~load64(stop) & ones << 7)) {
        stop += 8;
    }
    stop += lowest_flagged_byte(blanks);
    if (stop >= in->end || !is_blank(*stop) || stop - at >= LONGEST_WORD || in->line == 0) {
        return input_word(in, word);
    }
    *word = (span){at, (size_t)(stop - at)};
    in->at = stop;
    in->line = line;
    return true;
}

static void finish_solid(reader *r) {
    r->source.name = r->name.length ? text_string(&r->name) : NULL;
    if (r->mesh.triangles.count) {
        r->out->take(r->out, &r->mesh, &r->source, &IDENTITY);
    }
    mesh_clear(&r->mesh);
    r->solid++;
    r->source.lost_faces = false;
}

/* The first letter turns most words away. */
static inline bool is_keyword(span word, const char *lower_case) {
    return (*word.at | ' ') == *lower_case && span_is(word, lower_case);
}

/* The name is the rest of the line, unless the whole file is one line. */
static void read_name(reader *r) {
    input *in = r->in;
    input_has(in, 1024);
    span line = {in->at, (size_t)(input_find_newline(in) - in->at)};
    span rest = line;
    span word = span_word(&rest);
    while (word.length && !(is_keyword(word, "facet") && span_is(span_word(&(span){rest.at, rest.length}), "normal"))) {
        word = span_word(&rest);
    }
    span name = trim((span){line.at, word.length ? (size_t)(word.at - line.at) : line.length});
    in->at += word.length ? (size_t)(word.at - line.at) : line.length;
    r->name.length = 0;
    text_append(&r->name, name.at, name.length);
}

/* NONE for no point. */
static uint32_t read_point(reader *r) {
    double xyz[3];
    for (int k = 0; k < 3; k++) {
        span word;
        if (!next_word(r->in, &word)) {
            return NONE;
        }
        if (!parse_real(word.at, word.length, &xyz[k]) || fabs(xyz[k]) > LARGEST_COORDINATE) {
            r->is_damaged = !log_error(r->out->log, r->in->line, "expected a coordinate, not \"%.*s\"",
                                       quoted(word.length), word.at);
            return NONE;
        }
    }
    return mesh_point(&r->mesh, (vec3){xyz[0], xyz[1], xyz[2]});
}

/* Where the rest of a line would be remembered. */
static vertex_line *place_for(const reader *r, span rest) {
    uint64_t hash = 0;
    for (size_t i = 0; i + 8 <= rest.length; i += 8) {
        hash = (hash ^ load64(rest.at + i)) * 0x9E3779B97F4A7C15;
    }
    return &r->remembered[hash >> (64 - REMEMBERED_BITS)];
}

static void read_vertex(reader *r) {
    input *in = r->in;
    bool may_fit = input_available(in) > LONGEST_REMEMBERED;
    const char *end = may_fit ? memchr(in->at, in->newline, LONGEST_REMEMBERED + 1) : NULL;
    span rest = {in->at, end ? (size_t)(end - in->at) : 0};
    vertex_line *known = end ? place_for(r, rest) : NULL;
    if (known && known->solid == r->solid && known->length == rest.length &&
        memcmp(known->words, rest.at, rest.length) == 0) {
        in->at += rest.length;
        PUSH(r->mesh.pool, r->corners, known->point);
        return;
    }
    uint64_t window = in->window_offset;
    uint32_t point = read_point(r);
    if (point == NONE) {
        return;
    }
    PUSH(r->mesh.pool, r->corners, point);
    bool is_all = known && in->window_offset == window && (in->at == end || (in->at + 1 == end && is_blank(*in->at)));
    if (is_all) {
        memcpy(known->words, rest.at, rest.length);
        known->length = (uint32_t)rest.length;
        known->solid = r->solid;
        known->point = point;
    }
}

static void finish_facet(reader *r) {
    if (r->in_facet && !r->is_damaged && r->corners.count < 3) {
        r->is_damaged = !log_error(r->out->log, r->in->line, "a facet has only %u vertices", r->corners.count);
    }
    if (!r->is_damaged) {
        mesh_polygon(&r->mesh, r->corners.at, r->corners.count);
    }
    r->source.lost_faces |= r->is_damaged;
    r->corners.count = 0;
    r->in_facet = r->is_damaged = false;
}

static void start_solid(reader *r, bool is_open) {
    finish_facet(r);
    finish_solid(r);
    r->is_open = is_open;
    r->source.place = r->in->line;
    read_name(r);
    r->name.length = is_open ? r->name.length : 0;
}

/* Some writers spell "end facet" and "end solid". All other words are passed over, the normals too. */
static inline void take_word(reader *r, span word) {
    bool after_end = r->after_end;
    r->after_end = is_keyword(word, "end");
    if (is_keyword(word, "vertex")) {
        r->in_facet = r->is_open = true;
        read_vertex(r);
    } else if (is_keyword(word, "facet") || is_keyword(word, "endfacet")) {
        finish_facet(r);
        r->in_facet = is_keyword(word, "facet") && !after_end;
    } else if (is_keyword(word, "solid") || is_keyword(word, "endsolid")) {
        start_solid(r, is_keyword(word, "solid") && !after_end);
    }
}

void stl_read_text(pool *owner, input *in, sink *out) {
    reader r = {.in = in, .out = out, .mesh.pool = owner, .name.pool = owner, .source.entity = "STL", .solid = 1};
    r.remembered = NEW(owner, vertex_line, 1 << REMEMBERED_BITS);
    for (span word; !out->stop && !in->line_too_long && next_word(in, &word);) {
        take_word(&r, word);
    }
    if (in->line_too_long) {
        r.source.lost_faces =
            !log_error(out->log, in->line, "a word is longer than the limit of %d bytes", LONGEST_WORD);
    } else if (r.in_facet) {
        r.source.lost_faces = !log_error(out->log, in->line, "the file ends inside a facet: it is cut short");
    } else if (r.is_open && !out->stop) {
        log_warning(out->log, in->line, "there is no endsolid: the file may be cut short");
    }
    finish_solid(&r);
}

bool stl_probe_text(span start) {
    bool is_json = span_starts_with(trim(start), "{") || span_starts_with(trim(start), "[");
    return span_starts_with(trim(start), "solid") ||
           (!is_json && span_mentions(start, "facet") && span_mentions(start, "vertex"));
}
