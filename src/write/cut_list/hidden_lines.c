/* Hidden-line removal by sampling: each edge is cut into short steps, and a ray goes from each to the viewer. The edges
   are those between faces, and the contour edges of Appel (1967), where the surface turns away. */
#include "write/cut_list/hidden_lines.h"

#include "base/box_tree.h"
#include "model/edge2.h"

#define CLEARANCE 0.02 /* in steps: a face hides what is this far behind it, which is clear of single precision */
/* They bound the work on one picture, and its size. A mesh with more edges is drawn by its contours alone. */
enum { MOST_EDGES = 20000, MOST_COVERS = 256 };

typedef struct {
    pool *pool;
    const part_mesh *mesh;
    box_tree triangles;
    double step;
    vec2_array lines;
} viewer;

static vec3 corner_of(const part_mesh *m, uint32_t triangle, uint32_t k) {
    return m->points.at[m->triangles.at[3 * triangle + k % 3]];
}

static bool covers(const viewer *v, uint32_t triangle, vec3 p) {
    double weights[3];
    double area = 0;
    double depth = 0;
    for (uint32_t k = 0; k < 3; k++) {
        weights[k] = cross2(flatten(sub(corner_of(v->mesh, triangle, k + 1), p)),
                            flatten(sub(corner_of(v->mesh, triangle, k + 2), p)));
        area += weights[k];
        depth += weights[k] * corner_of(v->mesh, triangle, k).z;
    }
    return weights[0] * area > 0 && weights[1] * area > 0 && weights[2] * area > 0 &&
           depth / area > p.z + CLEARANCE * v->step;
}

/* `cover` is the triangle that hid the step before, and most often hides this one too. */
static bool is_hidden(viewer *v, vec3 p, uint32_t *cover) {
    if (*cover != NONE && covers(v, *cover, p)) {
        return true;
    }
    box_tree_search(&v->triangles, (bounds){p, {p.x, p.y, LARGEST_COORDINATE}}, MOST_COVERS);
    for (uint32_t i = 0; i < v->triangles.found.count; i++) {
        if (covers(v, v->triangles.found.at[i], p)) {
            *cover = v->triangles.found.at[i];
            return true;
        }
    }
    return false;
}

static void trace_edge(viewer *v, uint32_t from, uint32_t to) {
    vec3 start = v->mesh->points.at[from];
    vec3 run = sub(v->mesh->points.at[to], start);
    uint32_t steps = 1 + (uint32_t)(norm2(flatten(run)) / v->step);
    uint32_t cover = NONE;
    bool is_drawing = false;
    for (uint32_t i = 0; i <= steps; i++) {
        bool is_seen = i < steps && !is_hidden(v, along(start, run, (i + 0.5) / steps), &cover);
        if (is_seen != is_drawing) {
            PUSH(v->pool, v->lines, flatten(along(start, run, (double)i / steps)));
            is_drawing = is_seen;
        }
    }
}

/* The sides that only one triangle facing the viewer has. */
static index_array contour_edges(pool *owner, const part_mesh *m) {
    ranked_array sides = {0};
    for (uint32_t t = 0; t < m->triangles.count / 3; t++) {
        vec3 first = corner_of(m, t, 0);
        bool faces_viewer = cross(sub(corner_of(m, t, 1), first), sub(corner_of(m, t, 2), first)).z > 0;
        for (uint32_t k = 0; k < 3 && faces_viewer; k++) {
            double from = m->triangles.at[3 * t + k];
            double to = m->triangles.at[3 * t + (k + 1) % 3];
            PUSH(owner, sides, (ranked){lesser(from, to) * m->points.count + greater(from, to), 3 * t + k});
        }
    }
    sort_ranked(sides.at, sides.count);
    index_array edges = {0};
    for (uint32_t i = 0; i < sides.count; i++) {
        uint32_t side = sides.at[i].index;
        if ((i == 0 || sides.at[i - 1].key != sides.at[i].key) &&
            (i + 1 == sides.count || sides.at[i + 1].key != sides.at[i].key)) {
            PUSH(owner, edges, m->triangles.at[side]);
            PUSH(owner, edges, m->triangles.at[side - side % 3 + (side + 1) % 3]);
        }
    }
    return edges;
}

/* An edge that is also a contour is drawn once. */
static void trace_edges(viewer *v, const index_array *contours, const index_array *creases) {
    ranked_array edges = {0};
    index_array ends = {0};
    for (uint32_t i = 0; i < contours->count + creases->count; i += 2) {
        const uint32_t *pair = i < contours->count ? &contours->at[i] : &creases->at[i - contours->count];
        PUSH(v->pool, edges, (ranked){lesser(pair[0], pair[1]) * v->mesh->points.count + greater(pair[0], pair[1]), i});
        PUSH(v->pool, ends, pair[0]);
        PUSH(v->pool, ends, pair[1]);
    }
    sort_ranked(edges.at, edges.count);
    uint32_t stride = 1 + edges.count / (2 * MOST_EDGES);
    for (uint32_t i = 0; i < edges.count; i += stride) {
        if (i == 0 || edges.at[i].key != edges.at[i - 1].key) {
            trace_edge(v, ends.at[edges.at[i].index], ends.at[edges.at[i].index + 1]);
        }
    }
}

vec2_array hidden_lines_remove(pool *owner, const part_mesh *m, double step) {
    uint32_t count = m->triangles.count / 3;
    bounds *boxes = NEW(owner, bounds, count);
    for (uint32_t t = 0; t < count; t++) {
        boxes[t] = bounds_of((vec3[]){corner_of(m, t, 0), corner_of(m, t, 1), corner_of(m, t, 2)}, 3);
    }
    viewer v = {owner, m, box_tree_build(owner, boxes, count), step, {0}};
    index_array contours = contour_edges(owner, m);
    trace_edges(&v, &contours, m->edges.count / 2 <= MOST_EDGES ? &m->edges : &(index_array){0});
    return v.lines;
}
