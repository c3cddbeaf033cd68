/* Reads binary STL: a header of 80 bytes, a count, and 50 bytes for each facet. */
#include "read/stl/stl.h"

#include <inttypes.h>

enum {
    FACET_SIZE = 50,
    NORMAL_SIZE = 12,
    RECENT = 1024,           /* corners: they stay in the fastest cache */
    MOST_RESERVED = 1 << 20, /* facets that get room on the header's word alone */
};
#define NORMAL_SLACK 0.01 /* from a length of 1: writers normalise in single precision, or from rounded text */

/* Five of six corners repeat an earlier one, and mostly a recent one. Those are known by their bytes. The others are
   numbered from 1 as they come, and looked up in the mesh in batches. */
typedef struct {
    uint64_t xy;
    uint32_t z, number;
} recent_corner;

typedef struct {
    mesh *mesh;
    recent_corner recent[RECENT];
    uint32_t point_of[RECENT];  /* of the latest numbers, round a ring */
    vec3 waiting[MOST_BATCHED]; /* the corners after `settled` */
    uint32_t numbered, settled;
    uint32_t settled_triangles; /* later ones hold numbers, and not yet points */
} welder;

static void settle(welder *w) {
    mesh *m = w->mesh;
    uint32_t points[MOST_BATCHED];
    mesh_points(m, w->waiting, w->numbered - w->settled, points);
    for (uint32_t i = 0; w->settled < w->numbered; i++) {
        w->point_of[++w->settled % RECENT] = points[i];
    }
    triangle *end = m->triangles.at + w->settled_triangles;
    for (uint32_t t = w->settled_triangles; t < m->triangles.count; t++) {
        const uint32_t *v = m->triangles.at[t].v;
        *end = (triangle){{w->point_of[v[0] % RECENT], w->point_of[v[1] % RECENT], w->point_of[v[2] % RECENT]}};
        end += !is_collapsed(*end);
    }
    w->settled_triangles = m->triangles.count = (uint32_t)(end - m->triangles.at);
}

static inline vec3 load_point(const char *at) {
    return (vec3){load_float(at), load_float(at + 4), load_float(at + 8)};
}

/* The corner's number, or 0 when it is out of range. */
static inline uint32_t number_corner(welder *w, const char *at) {
    recent_corner own = {load64(at), load32(at + 8), 0};
    recent_corner *seen = &w->recent[((own.xy + (uint64_t)own.z * 0x85EBCA6B) * 0x9E3779B97F4A7C15 >> 52) % RECENT];
    if (seen->xy == own.xy && seen->z == own.z && seen->number && w->numbered - seen->number < RECENT - MOST_BATCHED) {
        return seen->number;
    }
    vec3 p = w->waiting[w->numbered - w->settled] = load_point(at);
    if (!is_sane(p)) {
        return 0;
    }
    own.number = ++w->numbered;
    *seen = own;
    return own.number;
}

static bool add_facet(welder *w, const char *at) {
    triangle t;
    for (size_t k = 0; k < 3; k++) {
        t.v[k] = number_corner(w, at + NORMAL_SIZE + 12 * k);
    }
    bool is_sound = t.v[0] && t.v[1] && t.v[2];
    if (is_sound) {
        PUSH(w->mesh->pool, w->mesh->triangles, t);
    }
    if (w->numbered - w->settled + 3 > MOST_BATCHED) {
        settle(w);
    }
    return is_sound;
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
    welder *w = NEW(owner, welder, 1);
    w->mesh = &m;
    uint32_t expected = claimed < MOST_RESERVED ? (uint32_t)claimed : MOST_RESERVED;
    RESERVE(owner, m.triangles, expected);
    mesh_reserve(&m, expected / 2 + MOST_BATCHED); /* a closed surface has half as many points as triangles */
    uint64_t count = 0;
    uint64_t first_bad = 0;
    for (in->at += STL_HEADER_SIZE; input_has(in, FACET_SIZE) && (count < claimed || looks_like_facet(in->at));
         in->at += FACET_SIZE, count++) {
        if (!add_facet(w, in->at) && !first_bad) {
            first_bad = input_offset(in);
        }
    }
    settle(w);
    pool_free(w);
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
