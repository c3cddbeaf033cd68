/* Follows the edges of triangles round a slice or a region. */
#include "recognize/trace/contour.h"

#define NEAR_END 0.0537 /* of a wall's length: holes are seldom drilled so near its edge */

typedef struct {
    const face_graph *graph;
    vec3 axis;
    double level;       /* along the axis, from the origin */
    wall_test keeps_on; /* ends the walk with the first face that fails it */
} slicer;

static inline double height_of(const slicer *s, uint32_t point) {
    return dot(s->graph->shell->points[point], s->axis) - s->level;
}

/* A slice enters a triangle by the edge that falls through the plane, and leaves by the one that rises. NONE if none.
 */
static inline uint32_t crossing_edge(const slicer *s, uint32_t t, bool rises) {
    const uint32_t *v = s->graph->shell->triangles[t].v;
    const bool is_above[3] = {height_of(s, v[0]) > 0, height_of(s, v[1]) > 0, height_of(s, v[2]) > 0};
    for (uint32_t k = 0; k < 3; k++) {
        if (is_above[k] != rises && is_above[k == 2 ? 0 : k + 1] == rises) {
            return 3 * t + k;
        }
    }
    return NONE;
}

static contour follow_slice(pool *owner, const slicer *s, uint32_t first, uint8_t *is_crossed) {
    const shell *whole = s->graph->shell;
    contour path = {0};
    uint32_t e = first;
    do {
        uint32_t exit = crossing_edge(s, e / 3, true);
        if (exit == NONE || whole->twin[exit] == NONE || path.count > whole->triangle_count) {
            return (contour){0};
        }
        double from = height_of(s, edge_from(whole->triangles, e));
        double to = height_of(s, edge_to(whole->triangles, e));
        uint32_t wall = s->graph->regions.region_of[e / 3];
        bool goes_on = path.count > 0 && LAST(path).wall == wall && s->graph->faces[wall].surface.kind == SURFACE_PLANE;
        if (!goes_on) {
            PUSH(owner, path,
                 (contour_step){along(edge_start(whole, e), edge_vector(whole, e), from / (from - to)), wall, e});
        }
        if (s->keeps_on.passes && !goes_on && !s->keeps_on.passes(s->keeps_on.context, wall)) {
            break;
        }
        if (is_crossed) {
            is_crossed[e / 3] = 1;
        }
        e = whole->twin[exit];
    } while (e != first);
    return path;
}

/* Adds the loops that cross face f and are not yet known. False if one is open. */
static bool add_slices(pool *owner, const slicer *s, uint32_t f, uint8_t *is_crossed, contour_array *found) {
    FOR_MEMBERS (t, &s->graph->regions.triangles, f) {
        prefetch_triangles(&s->graph->regions, s->graph->shell, t);
        uint32_t e = is_crossed[*t] ? NONE : crossing_edge(s, *t, false);
        if (e == NONE) {
            continue;
        }
        contour path = follow_slice(owner, s, e, is_crossed);
        if (path.count == 0) {
            return false;
        }
        PUSH(owner, *found, path);
    }
    return true;
}

contour_array contours_at_level(pool *owner, const face_graph *graph, vec3 axis, const vec2 *spans, double level) {
    slicer s = {graph, axis, level, {0}};
    contour_array found = {0};
    uint8_t *is_crossed = NEW(owner, uint8_t, graph->shell->triangle_count);
    double slack = ON_SURFACE * graph->tolerance;
    for (uint32_t f = 0; f < graph->count; f++) {
        if (level >= spans[f].x - slack && level <= spans[f].y + slack &&
            !add_slices(owner, &s, f, is_crossed, &found)) {
            found.count = 0;
            break;
        }
    }
    pool_free(is_crossed);
    return found;
}

/* The edge by which the slice enters the last face before `first` that fails the test, or `first` if none does. */
static uint32_t walk_back(const slicer *s, uint32_t first) {
    const shell *whole = s->graph->shell;
    uint32_t passed = s->graph->regions.region_of[first / 3];
    uint32_t e = first;
    for (uint32_t steps = 0; steps < whole->triangle_count && whole->twin[e] != NONE; steps++) {
        e = crossing_edge(s, whole->twin[e] / 3, false);
        if (e == NONE || e == first) {
            return e;
        }
        uint32_t wall = s->graph->regions.region_of[e / 3];
        if (wall != passed && !s->keeps_on.passes(s->keeps_on.context, wall)) {
            return e;
        }
        passed = wall;
    }
    return NONE;
}

/* Into how many pieces the slice falls on a face. `first` gets an edge of one of them. */
static uint32_t count_pieces(const slicer *s, uint32_t f, uint32_t *first) {
    const face_graph *graph = s->graph;
    uint32_t count = 0;
    *first = NONE;
    FOR_MEMBERS (e, &graph->regions.boundary, f) {
        if (height_of(s, edge_from(graph->shell->triangles, *e)) > 0 &&
            !(height_of(s, edge_to(graph->shell->triangles, *e)) > 0)) {
            *first = count++ ? *first : *e;
        }
    }
    for (uint32_t i = 0; i < group_size(&graph->regions.triangles, f) && *first == NONE; i++) { /* it goes all round */
        *first = crossing_edge(s, group_members(&graph->regions.triangles, f)[i], false);
    }
    return count;
}

/* Sets the level at the face's middle, or near an end where a hole is in the way. Returns an edge that crosses it. */
static uint32_t choose_level(slicer *s, uint32_t f) {
    static const double shares[] = {OFF_MIDDLE, NEAR_END, 1 - NEAR_END, OFF_MIDDLE};
    vec2 span = face_span(s->graph, f, s->axis);
    uint32_t first = NONE;
    for (size_t i = 0; i < sizeof shares / sizeof *shares; i++) {
        s->level = span.x + shares[i] * (span.y - span.x);
        if (count_pieces(s, f, &first) <= 1) {
            break;
        }
    }
    return first;
}

wall_run contour_across(pool *owner, const face_graph *graph, uint32_t f, const affine *frame, wall_test test) {
    slicer s = {.graph = graph, .axis = frame->z, .keeps_on = test};
    uint32_t first = choose_level(&s, f);
    uint32_t start = first == NONE ? NONE : walk_back(&s, first);
    if (start == NONE) {
        return (wall_run){0};
    }
    wall_run run = {.before = start == first ? NONE : graph->regions.region_of[start / 3]};
    run.path =
        follow_slice(owner, &s, start == first ? first : graph->shell->twin[crossing_edge(&s, start / 3, true)], NULL);
    return run;
}

static bool is_on_boundary(const face_graph *graph, const uint8_t *is_member, uint32_t e) {
    return face_beyond(graph, e) == NONE || !is_member[face_beyond(graph, e)];
}

static uint32_t next_on_boundary(const face_graph *graph, const uint8_t *is_member, uint32_t e) {
    e = edge_next(e);
    while (!is_on_boundary(graph, is_member, e)) {
        e = edge_next(graph->shell->twin[e]);
    }
    return e;
}

contour_array contours_round(pool *owner, const face_graph *graph, const uint32_t *faces, uint32_t count,
                             const uint8_t *is_member) {
    contour_array found = {0};
    uint8_t *is_seen = graph->edge_marks;
    for (uint32_t i = 0; i < count; i++) {
        FOR_MEMBERS (first, &graph->regions.boundary, faces[i]) {
            prefetch_boundary(&graph->regions, graph->shell, first);
            contour path = {0};
            for (uint32_t e = *first; !is_seen[e] && is_on_boundary(graph, is_member, e);
                 e = next_on_boundary(graph, is_member, e)) {
                is_seen[e] = 1;
                PUSH(owner, path, (contour_step){edge_start(graph->shell, e), face_beyond(graph, e), e});
            }
            if (path.count) {
                PUSH(owner, found, path);
            }
        }
    }
    for (uint32_t i = 0; i < found.count; i++) {
        for (uint32_t k = 0; k < found.at[i].count; k++) {
            is_seen[found.at[i].at[k].edge] = 0;
        }
    }
    return found;
}
