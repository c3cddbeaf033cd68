/* Puts back the single facets that a closed surface has lost. A surface may also be open on purpose, so it is filled
   only when each of its openings is the shape of one facet, continues the surface beside it, and they are few. */
#include "recognize/split/fill.h"

#include "base/order.h"
#include "recognize/split/edges.h"

enum {
    MOST_CORNERS = 4,
    TRIANGLES_PER_LOSS = 10, /* a surface that lacks more than one facet, and one in this many, is a lattice */
};
#define SHARP (50 * DEGREE)  /* more than the turn between the facets of a round ring, which has 8 sides or more */
#define LEVEL (0.1 * DEGREE) /* less than the turn between the facets of the finest curves */
#define WARPED DEGREE        /* between a quad's halves: with more, it matters which diagonal was meant */

/* A loop of open edges. Edge k joins corner k to the next. */
typedef struct {
    uint32_t corners[MOST_CORNERS], edges[MOST_CORNERS];
    uint32_t count; /* of more than MOST_CORNERS, only the first are kept */
} opening;
typedef ARRAY(opening) opening_array;

typedef struct {
    pool *pool;
    const mesh *mesh;
    index_array open;
    grouping ends;     /* at each point: 2i for the start of open edge i, and 2i + 1 for its end */
    uint32_t *untried; /* for each point, its next end */
    uint8_t *is_used;  /* for each open edge */
    index_array path_points, path_edges;
    uint32_t *place; /* of each point in the path, or NONE */
    opening_array found;
} loop_walk;

/* Faces are not yet wound alike, so an edge is followed either way. NONE when the point has no more. */
static uint32_t take_edge(loop_walk *w, uint32_t point) {
    while (w->untried[point] < w->ends.first[point + 1]) {
        uint32_t i = w->ends.member[w->untried[point]++] / 2;
        if (!w->is_used[i]) {
            w->is_used[i] = 1;
            return w->open.at[i];
        }
    }
    return NONE;
}

static void cut_off_opening(loop_walk *w, uint32_t start, bool is_loop) {
    opening o = {.count = is_loop ? w->path_points.count - start : NONE};
    for (uint32_t k = 0; start + k < w->path_points.count; k++) {
        w->place[w->path_points.at[start + k]] = NONE;
        if (k < MOST_CORNERS) {
            o.corners[k] = w->path_points.at[start + k];
            o.edges[k] = w->path_edges.at[start + k];
        }
    }
    w->path_points.count = w->path_edges.count = start;
    PUSH(w->pool, w->found, o);
}

/* Wherever the walk meets itself it has gone round one opening, so two that share a corner stay two. */
static void walk_from(loop_walk *w, uint32_t point) {
    const triangle *triangles = w->mesh->triangles.at;
    for (uint32_t e = take_edge(w, point); e != NONE; e = take_edge(w, point)) {
        w->place[point] = w->path_points.count;
        PUSH(w->pool, w->path_points, point);
        PUSH(w->pool, w->path_edges, e);
        point = edge_from(triangles, e) + edge_to(triangles, e) - point;
        if (w->place[point] != NONE) {
            cut_off_opening(w, w->place[point], true);
        }
    }
    if (w->path_points.count) {
        cut_off_opening(w, 0, false);
    }
}

static opening_array find_openings(pool *owner, const mesh *m, const uint32_t *ring) {
    loop_walk w = {.pool = owner, .mesh = m, .open = edges_open(owner, m, ring)};
    uint32_t *point_of = NEW(owner, uint32_t, 2 * (size_t)w.open.count);
    for (size_t i = 0; i < w.open.count; i++) {
        point_of[2 * i] = edge_from(m->triangles.at, w.open.at[i]);
        point_of[2 * i + 1] = edge_to(m->triangles.at, w.open.at[i]);
    }
    w.ends = group_by_label(owner, point_of, 2 * w.open.count, m->points.count);
    w.untried = pool_copy(owner, w.ends.first, m->points.count, sizeof *w.untried);
    w.is_used = NEW(owner, uint8_t, w.open.count);
    w.place = pool_indices(owner, m->points.count);
    for (uint32_t i = 0; i < 2 * w.open.count; i++) {
        walk_from(&w, point_of[i]);
    }
    return w.found;
}

/* How far the surface would turn at open edge e, on going on to the point `beyond`. */
static double turn_at(const mesh *m, uint32_t e, vec3 beyond) {
    vec3 start = m->points.at[edge_from(m->triangles.at, e)];
    vec3 direction = unit(sub(m->points.at[edge_to(m->triangles.at, e)], start));
    vec3 before = reject(sub(start, m->points.at[edge_apex(m->triangles.at, e)]), direction);
    return angle_between(before, reject(sub(beyond, start), direction));
}

/* Either diagonal may lie outside it, or along an edge. */
static bool is_flat_quad(const vec3 *p) {
    vec3 normal = unit(cross(sub(p[2], p[0]), sub(p[3], p[1])));
    double shorter = lesser(distance(p[2], p[0]), distance(p[3], p[1]));
    return norm(normal) > 0 && fabs(dot(normal, sub(p[1], p[0]))) <= WARPED / 4 * shorter;
}

/* An opening with a sharp edge all round is a face that was left off, and a quad within a flat face is a window. */
static bool is_lost_facet(const mesh *m, const opening *o) {
    if (o->count > MOST_CORNERS) {
        return false;
    }
    vec3 corners[MOST_CORNERS] = {{0, 0, 0}};
    for (uint32_t k = 0; k < o->count; k++) {
        corners[k] = m->points.at[o->corners[k]];
    }
    double least = PI;
    double most = 0;
    for (uint32_t k = 0; k < o->count; k++) {
        double turn = turn_at(m, o->edges[k], mean_of(corners, o->count));
        least = lesser(least, turn);
        most = greater(most, turn);
    }
    return least < SHARP && (o->count == 3 || (most > LEVEL && is_flat_quad(corners)));
}

/* Wound like its first neighbour. */
static void span(mesh *m, const opening *o) {
    bool reverses = edge_from(m->triangles.at, o->edges[0]) == o->corners[0];
    uint32_t corners[MOST_CORNERS];
    for (uint32_t k = 0; k < o->count; k++) {
        corners[k] = o->corners[reverses ? o->count - 1 - k : k];
    }
    mesh_polygon(m, corners, o->count);
}

/* For each surface, how many more facets it may lack; negative when it stays open. */
static int64_t *count_allowances(pool *owner, const mesh *m, const uint32_t *surface_of, uint32_t count) {
    int64_t *allowance = NEW(owner, int64_t, count);
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        allowance[surface_of[m->triangles.at[t].v[0]]]++;
    }
    for (uint32_t s = 0; s < count; s++) {
        allowance[s] = 1 + allowance[s] / TRIANGLES_PER_LOSS;
    }
    return allowance;
}

static void fill_surfaces(pool *owner, mesh *m, const opening_array *openings) {
    uint32_t *surface_of = edges_connect_points(owner, m);
    int64_t *allowance = count_allowances(owner, m, surface_of, sets_to_labels(surface_of, m->points.count));
    for (uint32_t i = 0; i < openings->count; i++) {
        int64_t *left = &allowance[surface_of[openings->at[i].corners[0]]];
        *left = is_lost_facet(m, &openings->at[i]) ? *left - 1 : -1;
    }
    for (uint32_t i = 0; i < openings->count; i++) {
        if (allowance[surface_of[openings->at[i].corners[0]]] >= 0) {
            span(m, &openings->at[i]);
        }
    }
}

bool fill_missing_facets(pool *owner, mesh *m, const uint32_t *ring) {
    pool *scratch = pool_child(owner);
    uint32_t before = m->triangles.count;
    opening_array openings = find_openings(scratch, m, ring);
    bool has_loss = false;
    for (uint32_t i = 0; i < openings.count && !has_loss; i++) {
        has_loss = is_lost_facet(m, &openings.at[i]);
    }
    if (has_loss) {
        fill_surfaces(scratch, m, &openings);
    }
    pool_destroy(scratch);
    m->filled = m->triangles.count - before;
    return m->filled > 0;
}
