/* The outline of a part that has its whole outline at some level: slices are proposed, and the vertices verify them. */
#include "model/outline.h"
#include "recognize/trace/levels.h"

enum { MOST_SLICES = 8, MOST_EDGE_TESTS = 2000000 };

static double contour_area(const contour *path, const affine *frame) {
    vec3 sum = ZERO3;
    for (uint32_t i = 2; i < path->count; i++) {
        sum = add(sum, cross(sub(path->at[i - 1].point, path->at[0].point), sub(path->at[i].point, path->at[0].point)));
    }
    return dot(sum, frame->z) / 2;
}

static bool is_outside(const outline *loop, vec2 p, double slack) {
    return !loops_hold(loop, 1, p) && !loop_is_near(loop, p, slack);
}

/* The walls of the slice are known to be inside, and a flat face's vertices are those of its neighbours. */
bool silhouette_holds_all(pool *owner, const levels *along, const uint8_t *is_left_out, const silhouette *it) {
    const face_graph *graph = along->graph;
    const shell *s = graph->shell;
    uint8_t *is_known = NEW(owner, uint8_t, graph->count);
    double slack = CLEAR_OF_NOISE * graph->tolerance;
    for (const contour *path = it->slice.at; path < it->slice.at + it->slice.count; path++) {
        for (uint32_t i = 0; i < path->count; i++) {
            const face *wall = &graph->faces[path->at[i].wall];
            is_known[path->at[i].wall] = along->is_wall[path->at[i].wall] && wall->arc >= TURN;
            slack = path->at == it->path.at ? greater(slack, 2 * wall->sag + CLEAR_OF_NOISE * graph->tolerance) : slack;
        }
    }
    uint64_t stride = 1 + (uint64_t)s->triangle_count * it->loop.count / MOST_EDGE_TESTS;
    uint8_t *is_tested = NEW(owner, uint8_t, s->point_count);
    bool holds = true;
    for (uint32_t f = 0; f < graph->count && holds; f++) {
        if (is_known[f] || (is_left_out && is_left_out[f]) ||
            along->spans[f].y - along->spans[f].x <= SAME_FIT * graph->tolerance) {
            continue;
        }
        for (uint64_t i = 0; i < 3 * (uint64_t)group_size(&graph->regions.triangles, f) && holds; i += stride) {
            uint32_t v = s->triangles[group_members(&graph->regions.triangles, f)[i / 3]].v[i % 3];
            holds = is_tested[v] || !is_outside(&it->loop, flatten(point_in(&along->frame, s->points[v])), slack);
            is_tested[v] = 1;
        }
    }
    pool_free(is_tested);
    pool_free(is_known);
    return holds;
}

static bool try_level(pool *owner, const levels *along, const uint8_t *is_left_out, double level, silhouette *out) {
    out->slice = levels_slice(owner, along, level);
    double largest = 0;
    for (uint32_t i = 0; i < out->slice.count; i++) {
        double area = contour_area(&out->slice.at[i], &along->frame);
        out->path = area > largest ? out->slice.at[i] : out->path;
        largest = greater(largest, area);
    }
    if (!(largest > 0)) {
        return false;
    }
    out->loop = contour_outline(owner, along->graph, &out->path, &along->frame, NULL);
    return silhouette_holds_all(owner, along, is_left_out, out);
}

/* A plate whose edge is bevelled all the way has its whole outline only in one face. */
bool silhouette_find(pool *owner, const levels *along, const uint8_t *is_left_out, silhouette *out) {
    for (uint32_t i = 0; i < along->stretches.count && i < MOST_SLICES; i++) {
        if (try_level(owner, along, is_left_out, stretch_level(&along->stretches.at[i]), out)) {
            return true;
        }
    }
    double skin = SAME_FIT * along->graph->tolerance;
    return try_level(owner, along, is_left_out, along->low + skin, out) ||
           try_level(owner, along, is_left_out, along->high - skin, out);
}
