#include "stl/stl.h"

#include <inttypes.h>

enum { FACET_SIZE = 50, NORMAL_SIZE = 12, MOST_RESERVED = 1 << 20 };

static bool add_facet(mesh *m, face_queue *queue, const char *at) {
    vec3 *corners = queue->corners[queue->count];
    for (size_t k = 0; k < 3; k++) {
        const char *xyz = at + NORMAL_SIZE + 12 * k;
        corners[k] = (vec3){load_float(xyz), load_float(xyz + 4), load_float(xyz + 8)};
        if (!is_sane(corners[k])) {
            return false;
        }
    }
    corners[3] = corners[2];
    if (++queue->count == QUEUED_FACES) {
        mesh_flush(m, queue);
    }
    return true;
}

static bool is_padding(const char *at) {
    size_t i = 1;
    while (i < FACET_SIZE && at[i] == at[0]) {
        i++;
    }
    return i == FACET_SIZE;
}

/* The count is only a claim, so facets are read for as long as there are any. */
void stl_read_binary(pool *owner, input *in, sink *out) {
    uint64_t claimed = load32(in->at + STL_HEADER_SIZE - 4);
    mesh m = {.pool = owner};
    provenance source = {.entity = "STL"};
    face_queue queue = {.count = 0};
    uint32_t expected = claimed < MOST_RESERVED ? (uint32_t)claimed : MOST_RESERVED;
    RESERVE(owner, m.triangles, expected);
    RESERVE(owner, m.points, expected / 2);
    uint64_t count = 0;
    uint64_t first_bad = 0;
    for (in->at += STL_HEADER_SIZE; input_has(in, FACET_SIZE) && (count < claimed || !is_padding(in->at));
         in->at += FACET_SIZE, count++) {
        if (!add_facet(&m, &queue, in->at) && !first_bad) {
            first_bad = input_offset(in);
        }
    }
    mesh_flush(&m, &queue);
    if (claimed > count) {
        source.lost_faces = !log_error(out->log, input_offset(in),
                                       "the header claims %" PRIu64 " facets but the file ends after %" PRIu64
                                       ": it is cut short, or not an STL, DXF or IGES file",
                                       claimed, count);
    }
    if (claimed < count) {
        log_warning(out->log, STL_HEADER_SIZE - 4,
                    "the header claims %" PRIu64 " facets, but all %" PRIu64 " that follow are read", claimed, count);
    }
    if (first_bad && claimed <= count) {
        source.lost_faces =
            !log_error(out->log, first_bad, "a facet has a coordinate that is not a number, or is out of range");
    }
    out->take(out, &m, &source, &IDENTITY);
}
