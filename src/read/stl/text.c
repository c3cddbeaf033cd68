#include "read/stl/stl.h"

#include "base/number.h"

typedef struct {
    input *in;
    sink *out;
    mesh mesh;
    index_array corners;
    text name;
    provenance source;
    bool in_facet, is_damaged;
} reader;

static void finish_solid(reader *r) {
    r->source.name = r->name.length ? text_string(&r->name) : NULL;
    if (r->mesh.triangles.count) {
        r->out->take(r->out, &r->mesh, &r->source, &IDENTITY);
    }
    mesh_clear(&r->mesh);
    r->source.lost_faces = false;
}

static bool starts_facet(span word) {
    return span_is(word, "facet");
}

/* The name is the rest of the line, unless the whole file is one line. */
static void read_name(reader *r) {
    input *in = r->in;
    input_has(in, 1024);
    span line = {in->at, (size_t)(input_find_newline(in) - in->at)};
    span rest = line;
    span word = span_word(&rest);
    while (word.length && !(starts_facet(word) && span_is(span_word(&(span){rest.at, rest.length}), "normal"))) {
        word = span_word(&rest);
    }
    span name = trim((span){line.at, word.length ? (size_t)(word.at - line.at) : line.length});
    in->at += word.length ? (size_t)(word.at - line.at) : line.length;
    r->name.length = 0;
    text_append(&r->name, name.at, name.length);
}

static void read_vertex(reader *r) {
    double xyz[3];
    for (int k = 0; k < 3; k++) {
        span word;
        if (!input_word(r->in, &word)) {
            return;
        }
        if (!parse_real(word.at, word.length, &xyz[k]) || fabs(xyz[k]) > LARGEST_COORDINATE) {
            r->is_damaged = !log_error(r->out->log, r->in->line, "expected a coordinate, not \"%.*s\"",
                                       quoted(word.length), word.at);
            return;
        }
    }
    PUSH(r->mesh.pool, r->corners, mesh_point(&r->mesh, (vec3){xyz[0], xyz[1], xyz[2]}));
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

void stl_read_text(pool *owner, input *in, sink *out) {
    reader r = {in, out, {.pool = owner}, {0}, {.pool = owner}, {.entity = "STL"}, false, false};
    bool after_end = false;
    bool is_open = false;
    for (span word; !out->stop && !in->line_too_long && input_word(in, &word); after_end = span_is(word, "end")) {
        bool is_solid = span_is(word, "solid");
        if (span_is(word, "vertex")) {
            r.in_facet = is_open = true;
            read_vertex(&r);
            word.length = 0;
        } else if (starts_facet(word) || span_is(word, "endfacet")) {
            finish_facet(&r);
            r.in_facet = starts_facet(word) && !after_end;
        } else if (is_solid || span_is(word, "endsolid")) {
            finish_facet(&r);
            finish_solid(&r);
            is_open = is_solid && !after_end;
            r.source.place = in->line;
            read_name(&r);
            r.name.length = is_open ? r.name.length : 0;
            word.length = 0;
        }
    }
    if (in->line_too_long) {
        r.source.lost_faces =
            !log_error(out->log, in->line, "a word is longer than the limit of %d bytes", LONGEST_WORD);
    } else if (r.in_facet) {
        r.source.lost_faces = !log_error(out->log, in->line, "the file ends inside a facet: it is cut short");
    } else if (is_open && !out->stop) {
        log_warning(out->log, in->line, "there is no endsolid: the file may be cut short");
    }
    finish_solid(&r);
}

bool stl_probe_text(span start) {
    return span_starts_with(trim(start), "solid") || (span_mentions(start, "facet") && span_mentions(start, "vertex"));
}
