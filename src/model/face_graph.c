#include "model/face_graph.h"

#include "model/prefetch.h"

#define MOST_LEVER 20    /* of a plane's width: how far its tilt is carried towards another face */
#define AXIS_DRIFT 1e-3  /* of its radius: how far a short arc misplaces its axis */
#define TANGENT_SPREAD 5 /* twice ON_SURFACE, from a = sqrt(2 d / r), and a quarter more for the tilt */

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

void face_extend_bounds(const face_graph *graph, uint32_t f, const affine *frame, bounds *box) {
    const shell *s = graph->shell;
    bounds wider = *box;
    if (face_is_held_by_boundary(graph, f)) {
        FOR_MEMBERS (e, &graph->regions.boundary, f)
            bounds_add(&wider, point_in(frame, edge_start(s, *e)));
    } else {
        FOR_MEMBERS (t, &graph->regions.triangles, f) {
            for (int k = 0; k < 3; k++) {
                bounds_add(&wider, point_in(frame, s->points[s->triangles[*t].v[k]]));
            }
        }
    }
    *box = wider;
}

static inline vec2 span_with(vec2 span, double height) {
    return (vec2){lesser(span.x, height), greater(span.y, height)};
}

vec2 face_span(const face_graph *graph, uint32_t f, vec3 axis) {
    const shell *s = graph->shell;
    vec2 span = {INFINITY, -INFINITY};
    if (face_is_held_by_boundary(graph, f)) {
        FOR_MEMBERS (e, &graph->regions.boundary, f) {
            prefetch_boundary(&graph->regions, s, e);
            span = span_with(span, dot(edge_start(s, *e), axis));
        }
        return span;
    }
    FOR_MEMBERS (t, &graph->regions.triangles, f) {
        for (int k = 0; k < 3; k++) {
            span = span_with(span, dot(s->points[s->triangles[*t].v[k]], axis));
        }
    }
    return span;
}

bool face_arc_holds(const face *f, vec3 direction) {
    vec3 quarter = cross(f->surface.axis, f->arc_start);
    return positive_angle(atan2(dot(direction, quarter), dot(direction, f->arc_start))) <= f->arc;
}

/* At an angle a the two are r a^2 / 2 apart. A plane takes what is within twice the tolerance, and tilts to it. */
double face_tangent_slack(const face_graph *graph, uint32_t f) {
    const surface *s = &graph->faces[f].surface;
    return graph->shell->patch_of ? 0 : lesser(sqrt(TANGENT_SPREAD * graph->tolerance / s->radius), MOST_TANGENT_SLACK);
}

bool face_is_coaxial(const face_graph *graph, uint32_t f, vec3 origin, vec3 axis) {
    const face *it = &graph->faces[f];
    const surface *s = &it->surface;
    if (s->kind == SURFACE_FREE) {
        return false;
    }
    double slack = greater(SAME_FIT * graph->tolerance, AXIS_DRIFT * it->far);
    if (s->kind == SURFACE_SPHERE) {
        return norm(reject(sub(s->origin, origin), axis)) <= slack;
    }
    if (norm(cross(s->axis, axis)) > 2 * DESIGN_ANGLE && norm(cross(s->axis, axis)) > face_angle_slack(graph, f)) {
        return false;
    }
    return s->kind == SURFACE_PLANE ||
           norm(reject(sub(face_axis_point(it, (it->low + it->high) / 2), origin), axis)) <= slack;
}

bool faces_share_surface(const face_graph *graph, uint32_t a, uint32_t b) {
    if (graph->faces[a].area < graph->faces[b].area) {
        return faces_share_surface(graph, b, a);
    }
    const face *large = &graph->faces[a];
    const face *small = &graph->faces[b];
    const surface *s = &large->surface;
    if (s->kind != small->surface.kind || large->is_hollow != small->is_hollow) {
        return false;
    }
    if (s->kind == SURFACE_CYLINDER) {
        return fabs(s->radius - small->surface.radius) <= SAME_FIT * graph->tolerance &&
               face_is_coaxial(graph, b, s->origin, s->axis);
    }
    if (s->kind != SURFACE_PLANE || dot(s->axis, small->surface.axis) < cos(MOST_NOISE_ANGLE)) {
        return false;
    }
    double lever = lesser(distance(s->origin, small->surface.origin) / sqrt(large->area), MOST_LEVER);
    return fabs(surface_distance(s, small->surface.origin)) <= (2 + lever) * graph->tolerance &&
           norm(cross(s->axis, small->surface.axis)) <= face_angle_slack(graph, b);
}
