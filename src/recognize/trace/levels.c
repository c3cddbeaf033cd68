#include "recognize/trace/levels.h"

#define FREE_WALL_LEAN 1e-3 /* radians: the triangles of a spline wall lean a little */

bool face_runs_along(const face_graph *graph, uint32_t f, vec3 axis, double length) {
    const surface *wall = &graph->faces[f].surface;
    double slack = lesser(SAME_FIT * graph->tolerance / length, MOST_NOISE_ANGLE) + NOISE_ANGLE;
    if (wall->kind == SURFACE_PLANE) {
        return fabs(dot(wall->axis, axis)) <= slack;
    }
    if (wall->kind != SURFACE_FREE) {
        return wall->kind == SURFACE_CYLINDER && norm(cross(wall->axis, axis)) <= slack;
    }
    const shell *s = graph->shell;
    FOR_MEMBERS (t, &graph->regions.triangles, f) {
        if (fabs(dot(shell_normal(s, *t), axis)) > slack + FREE_WALL_LEAN &&
            !is_sliver(s->points, s->triangles[*t], SAME_FIT * graph->tolerance)) {
            return false;
        }
    }
    return true;
}

static vec2 span_of(const face_graph *graph, uint32_t f, vec3 axis) {
    const face *it = &graph->faces[f];
    if (is_ruled(&it->surface) && norm(cross(it->surface.axis, axis)) * it->far <= graph->tolerance) {
        double from = dot(face_axis_point(it, it->low), axis);
        double to = dot(face_axis_point(it, it->high), axis);
        return (vec2){lesser(from, to), greater(from, to)};
    }
    return face_span(graph, f, axis);
}

/* The area that a face shows when seen from below, less what it shows from above. */
static double area_from_below(const face_graph *graph, uint32_t f, vec3 axis) {
    const face *it = &graph->faces[f];
    double area = it->surface.kind == SURFACE_PLANE ? -it->area * dot(it->surface.axis, axis) : 0;
    for (uint32_t i = 0; i < group_size(&graph->regions.triangles, f) && it->surface.kind != SURFACE_PLANE; i++) {
        triangle t = graph->shell->triangles[group_members(&graph->regions.triangles, f)[i]];
        area -= dot(triangle_vector(graph->shell->points, t), axis) / 2;
    }
    return area;
}

/* Sweeps up the axis. Event 2f is the start of face f, and 2f + 1 its end. */
static void list_stretches(pool *owner, levels *along, ranked_array *events) {
    ARRAY(stretch) found = {0};
    ranked_array order = {0};
    uint32_t open_faces = 0;
    double area = 0;
    sort_ranked(events->at, events->count);
    for (uint32_t i = 0; i + 1 < events->count; i++) {
        const ranked *event = &events->at[i];
        bool is_end = event->index % 2;
        open_faces = is_end ? open_faces - 1 : open_faces + 1;
        area += is_end ? area_from_below(along->graph, event->index / 2, along->frame.z) : 0;
        if (event[1].key - event->key > CLEAR_OF_NOISE * along->graph->tolerance) {
            PUSH(owner, order, (ranked){event->key - event[1].key, found.count});
            PUSH(owner, found, (stretch){event->key, event[1].key, open_faces == 0, area});
        }
    }
    sort_ranked(order.at, order.count);
    for (uint32_t i = 0; i < order.count; i++) {
        PUSH(owner, along->stretches, found.at[order.at[i].index]);
    }
    pool_free(found.at);
    pool_free(order.at);
}

levels levels_along(pool *owner, const face_graph *graph, const affine *frame, const uint8_t *is_left_out) {
    levels along = {.graph = graph, .frame = *frame, .low = INFINITY, .high = -INFINITY};
    along.spans = NEW(owner, vec2, graph->count);
    along.is_wall = NEW(owner, uint8_t, graph->count);
    ranked_array events = {0};
    for (uint32_t f = 0; f < graph->count; f++) {
        vec2 span = along.spans[f] = span_of(graph, f, frame->z);
        along.is_wall[f] = face_runs_along(graph, f, frame->z, span.y - span.x);
        if (!(is_left_out && is_left_out[f])) {
            along.low = lesser(along.low, span.x);
            along.high = greater(along.high, span.y);
        }
        if (!along.is_wall[f]) {
            PUSH(owner, events, (ranked){span.x, 2 * f});
            PUSH(owner, events, (ranked){span.y, 2 * f + 1});
        }
    }
    list_stretches(owner, &along, &events);
    pool_free(events.at);
    return along;
}
