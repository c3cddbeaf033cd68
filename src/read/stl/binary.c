/* Reads binary STL: a header of 80 bytes, a count, and 50 bytes for each facet. */
#include "read/stl/stl.h"

#include <inttypes.h>

enum {
    FACET_SIZE = 50,
    NORMAL_SIZE = 12,
    MOST_RESERVED = 1 << 20, /* facets that get room on the header's word alone */
};
#define NORMAL_SLACK 0.01 /* from a length of 1: writers normalise in single precision, or from rounded text */

typedef struct {
    vec3 corners[MOST_BATCHED];
    uint32_t count;
} corner_batch;

static void flush(mesh *m, corner_batch *batch) {
    uint32_t v[MOST_BATCHED];
    mesh_points(m, batch->corners, batch->count, v);
    RESERVE(m->pool, m->triangles, (size_t)m->triangles.count + batch->count / 3);
    triangle *end = m->triangles.at + m->triangles.count;
    for (uint32_t i = 0; i < batch->count; i += 3) {
        *end = (triangle){{v[i], v[i + 1], v[i + 2]}};
        end += !is_collapsed(*end);
    }
    m->triangles.count = (uint32_t)(end - m->triangles.at);
    batch->count = 0;
}

static inline vec3 load_point(const char *at) {
    return (vec3){load_float(at), load_float(at + 4), load_float(at + 8)};
}

static bool add_facet(mesh *m, corner_batch *batch, const char *at) {
    vec3 *corners = batch->corners + batch->count;
    for (size_t k = 0; k < 3; k++) {
        corners[k] = load_point(at + NORMAL_SIZE + 12 * k);
        if (!is_sane(corners[k])) {
            return false;
        }
    }
    batch->count += 3;
    if (batch->count + 3 > MOST_BATCHED) {
        flush(m, batch);
    }
    return true;
}

/* Past the claimed count there may be more facets, or padding. A facet's normal is of length 1 or 0. */
static bool looks_like_facet(const char *at) {
    double length = norm(load_point(at));
    bool has_extent = memcmp(at + NORMAL_SIZE, at + NORMAL_SIZE + 12, 24) != 0;
    return has_extent && (length == 0 || fabs(length - 1) < NORMAL_SLACK);
}

static void check_count(logger *log, const input *in, uint64_t claimed, uint64_t count) {
    if (claimed > count) {
        log_error(log, input_offset(in),
                  "the header claims %" PRIu64 " facets but the file ends after %" PRIu64
                  ": it is cut short, or not a DXF, IGES, STEP or STL file",
                  claimed, count);
    } else if (count == 0 && input_available(in) > 0) {
        log_error(log, 0, "this is not a DXF, IGES, STEP or STL file");
    } else if (claimed == 0 && count > 0) {
        log_warning(log, STL_HEADER_SIZE - 4,
                    "the header claims 0 facets, as streaming writers leave it; all that follow are read");
    } else if (claimed < count) {
        log_error(log, STL_HEADER_SIZE - 4, "the header claims %" PRIu64 " facets, but %" PRIu64 " follow", claimed,
                  count);
    } else if (input_available(in) >= FACET_SIZE) {
        log_warning(log, input_offset(in), "what follows the last facet is ignored");
    }
}

/* The count is only a claim, so facets are read for as long as there are any. */
void stl_read_binary(pool *owner, input *in, sink *out) {
    out->log->counts_bytes = true;
    uint64_t claimed = load32(in->at + STL_HEADER_SIZE - 4);
    mesh m = {.pool = owner};
    provenance source = {.entity = "STL"};
    corner_batch batch = {.count = 0};
    uint32_t expected = claimed < MOST_RESERVED ? (uint32_t)claimed : MOST_RESERVED;
    RESERVE(owner, m.triangles, expected);
    mesh_reserve(&m, expected / 2 + MOST_BATCHED); /* a closed surface has half as many points as triangles */
    uint64_t count = 0;
    uint64_t first_bad = 0;
    for (in->at += STL_HEADER_SIZE; input_has(in, FACET_SIZE) && (count < claimed || looks_like_facet(in->at));
         in->at += FACET_SIZE, count++) {
        if (!add_facet(&m, &batch, in->at) && !first_bad) {
            first_bad = input_offset(in);
        }
    }
    flush(&m, &batch);
    check_count(out->log, in, claimed, count);
    if (first_bad && claimed <= count) {
        log_error(out->log, first_bad, "a facet has a coordinate that is not a number, or is out of range");
    }
    source.lost_faces = out->log->errors > 0;
    out->take(out, &m, &source, &IDENTITY);
}

bool stl_probe_binary(span start) {
    return start.length >= STL_HEADER_SIZE;
}
