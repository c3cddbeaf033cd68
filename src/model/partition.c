#include "model/partition.h"

/* The last border that was made towards a region. */
typedef struct {
    uint32_t border; /* numbered from 1 */
    double longest;  /* squared; 0 while it has one edge, as most have */
} latest_border;

/* Collects the boundaries and borders of one region after another. */
typedef struct {
    pool *pool;
    partition regions;
    index_array boundary;
    latest_border *latest; /* for each region, and at `count` for the open */
} border_maker;

static border_maker start_borders(pool *owner, const shell *s, uint32_t *region_of, uint32_t count) {
    border_maker m = {
        owner, {.count = count, .region_of = region_of}, {0}, NEW(owner, latest_border, (size_t)count + 1)};
    m.regions.triangles = group_by_label(owner, region_of, s->triangle_count, count);
    m.regions.boundary.first = NEW(owner, uint32_t, (size_t)count + 1);
    m.regions.first_border = NEW(owner, uint32_t, (size_t)count + 1);
    RESERVE(owner, m.regions.borders, 5 * (size_t)count + 1);
    RESERVE(owner, m.boundary, (size_t)s->triangle_count + 2 * (size_t)count);
    return m;
}

static inline double squared_length(const shell *s, uint32_t e) {
    vec3 edge = edge_vector(s, e);
    return dot(edge, edge);
}

static void lengthen_border(border_maker *m, const shell *s, latest_border *at, uint32_t e) {
    border *known = &m->regions.borders.at[at->border - 1];
    double length = squared_length(s, e);
    at->longest = at->longest > 0 ? at->longest : squared_length(s, known->edge);
    known->edge = length > at->longest ? e : known->edge;
    at->longest = greater(at->longest, length);
}

static inline void add_border_edge(border_maker *m, const shell *s, uint32_t r, uint32_t other, uint32_t e) {
    latest_border *at = &m->latest[other == NONE ? m->regions.count : other];
    if (at->border > m->regions.first_border[r]) {
        lengthen_border(m, s, at, e);
        return;
    }
    PUSH(m->pool, m->regions.borders, (border){other, e, EDGE_OPEN});
    *at = (latest_border){m->regions.borders.count, 0};
}

static void end_region(border_maker *m, uint32_t r) {
    m->regions.first_border[r + 1] = m->regions.borders.count;
    m->regions.boundary.first[r + 1] = m->boundary.count;
}

static partition finish_borders(border_maker *m) {
    pool_free(m->latest);
    m->regions.boundary.member = m->boundary.at;
    return m->regions;
}

static inline uint32_t region_beyond(const shell *s, const uint32_t *region_of, uint32_t e) {
    return s->twin[e] == NONE ? NONE : region_of[s->twin[e] / 3];
}

partition partition_build(pool *owner, const shell *s, uint32_t *region_of, uint32_t count) {
    border_maker m = start_borders(owner, s, region_of, count);
    for (uint32_t r = 0; r < count; r++) {
        FOR_MEMBERS (t, &m.regions.triangles, r) {
            prefetch_triangles(&m.regions, s, t);
            for (uint32_t e = 3 * *t; e < 3 * *t + 3; e++) {
                uint32_t other = region_beyond(s, region_of, e);
                if (other != r) {
                    PUSH(owner, m.boundary, e);
                    add_border_edge(&m, s, r, other, e);
                }
            }
        }
        end_region(&m, r);
    }
    return finish_borders(&m);
}

/* Adds what one fine region has of the boundary of region r. */
static void join_part(border_maker *m, const shell *s, const partition *fine, const uint32_t *joined_of,
                      uint32_t part) {
    uint32_t r = joined_of[part];
    bool is_all_boundary = true;
    FOR_BORDERS (b, fine, part) {
        prefetch_borders(fine, s, b);
        uint32_t other = b->other == NONE ? NONE : joined_of[b->other];
        is_all_boundary &= other != r;
        if (other != r) {
            add_border_edge(m, s, r, other, b->edge);
        }
    }
    RESERVE(m->pool, m->boundary, (size_t)m->boundary.count + group_size(&fine->boundary, part));
    FOR_MEMBERS (e, &fine->boundary, part) {
        m->boundary.at[m->boundary.count] = *e;
        m->boundary.count += is_all_boundary || region_beyond(s, m->regions.region_of, *e) != r;
    }
}

partition partition_join(pool *owner, const shell *s, const partition *fine, const uint32_t *joined_of,
                         uint32_t count) {
    uint32_t *region_of = pool_resize(owner, NULL, s->triangle_count, sizeof *region_of);
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        region_of[t] = joined_of[fine->region_of[t]];
    }
    border_maker m = start_borders(owner, s, region_of, count);
    grouping parts = group_by_label(owner, joined_of, fine->count, count);
    for (uint32_t r = 0; r < count; r++) {
        FOR_MEMBERS (part, &parts, r)
            join_part(&m, s, fine, joined_of, *part);
        end_region(&m, r);
    }
    grouping_free(&parts);
    return finish_borders(&m);
}
