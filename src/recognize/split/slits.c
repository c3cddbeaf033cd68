#include "recognize/split/slits.h"

#include "base/order.h"

#include <string.h>

enum { MOST_CORNERS = 128 };
#define MOST_BOW                                                                                         \
    0.012 /* of a chord from its curve, as a fraction of its length, when it turns by a 64th of a circle \
           */

/* A point of a loop, and the patch of the edge that leaves it. */
typedef struct {
    uint32_t point, patch;
} corner;

/* Cuts off the smallest corner again and again, which runs along a slit and not across its bends. */
static bool span_loop(mesh *m, const corner *loop, uint32_t count, double width) {
    corner left[MOST_CORNERS];
    triangle made[MOST_CORNERS] = {{{0}}};
    uint32_t patches[MOST_CORNERS] = {0};
    double allowed = 0; /* twice the area */
    for (uint32_t i = 0; i < count; i++) {
        left[i] = loop[i];
        double length = distance(m->points.at[loop[i].point], m->points.at[loop[(i + 1) % count].point]);
        allowed += length * (width + lesser(m->patches.at[loop[i].patch].sag, MOST_BOW * length));
    }
    for (uint32_t n = count; n > 2; n--) {
        ranked least = {INFINITY, 0};
        for (uint32_t i = 0; i < n; i++) {
            triangle ear = {{left[(i + n - 1) % n].point, left[i].point, left[(i + 1) % n].point}};
            /* Of the last three, the blunt corner is the one that strays from its face's neighbour. */
            double key = n > 3 ? norm(triangle_vector(m->points.at, ear))
                               : -distance(m->points.at[ear.v[0]], m->points.at[ear.v[2]]);
            if (key < least.key) {
                made[count - n] = ear;
                least = (ranked){key, i};
            }
        }
        patches[count - n] = left[least.index].patch;
        allowed -= norm(triangle_vector(m->points.at, made[count - n]));
        memmove(&left[least.index], &left[least.index + 1], (n - least.index - 1) * sizeof *left);
    }
    for (uint32_t i = 0; i + 2 < count && allowed >= 0; i++) {
        PUSH(m->pool, m->triangles, made[i]);
        PUSH(m->pool, m->patch_of, patches[i]);
    }
    return count > 2 && allowed >= 0;
}

typedef struct {
    pool *pool;
    mesh *mesh;
    grouping ends;     /* at each point: 2e for an open half-edge e that starts there, 2e + 1 for one that ends */
    uint32_t *untried; /* for each point, its next end */
    uint8_t *is_used;  /* for each half-edge */
    ARRAY(corner) path;
    uint32_t *place; /* of each point in `path`, or NONE */
} walker;

/* Faces are not yet wound alike, so an edge is followed either way. NONE when the point has no more. */
static uint32_t take_edge(walker *w, uint32_t point) {
    while (w->untried[point] < w->ends.first[point + 1]) {
        uint32_t e = w->ends.member[w->untried[point]++] / 2;
        if (!w->is_used[e]) {
            w->is_used[e] = 1;
            return e;
        }
    }
    return NONE;
}

static void shorten_path(walker *w, uint32_t count) {
    while (w->path.count > count) {
        w->place[w->path.at[--w->path.count].point] = NONE;
    }
}

/* Wherever the walk meets itself it has gone round one loop. */
static bool walk_from(walker *w, uint32_t point, double width) {
    bool has_closed = false;
    for (uint32_t e = take_edge(w, point); e != NONE; e = take_edge(w, point)) {
        const triangle *triangles = w->mesh->triangles.at;
        w->place[point] = w->path.count;
        PUSH(w->pool, w->path, (corner){point, w->mesh->patch_of.at[e / 3]});
        point = edge_from(triangles, e) + edge_to(triangles, e) - point;
        uint32_t start = w->place[point];
        if (start != NONE) {
            uint32_t count = w->path.count - start;
            has_closed |= count <= MOST_CORNERS && span_loop(w->mesh, w->path.at + start, count, width);
            shorten_path(w, start);
        }
    }
    shorten_path(w, 0);
    return has_closed;
}

bool close_slits(pool *owner, mesh *m, const uint32_t *ring, double width) {
    uint32_t edge_count = 3 * m->triangles.count;
    walker w = {.pool = pool_child(owner), .mesh = m};
    uint32_t *point_of = pool_indices(w.pool, 2 * (size_t)edge_count);
    for (uint32_t e = 0; e < edge_count; e++) {
        if (ring[e] == e) {
            point_of[2 * (size_t)e] = edge_from(m->triangles.at, e);
            point_of[2 * (size_t)e + 1] = edge_to(m->triangles.at, e);
        }
    }
    w.ends = group_by_label(w.pool, point_of, 2 * edge_count, m->points.count);
    w.untried = pool_copy(w.pool, w.ends.first, m->points.count, sizeof *w.untried);
    w.is_used = NEW(w.pool, uint8_t, edge_count);
    w.place = pool_indices(w.pool, m->points.count);
    bool has_closed = false;
    for (uint32_t point = 0; point < m->points.count; point++) {
        has_closed |= walk_from(&w, point, width);
    }
    pool_destroy(w.pool);
    return has_closed;
}
