/* Whether a closed body is one profile, extruded or revolved. */
#include "recognize/other/other.h"
#include "recognize/trace/levels.h"

enum { MOST_TRIED = 8 };

/* The face opposite `base` when every other face is a wall between the two, or NONE. */
static uint32_t opposite_end(const face_graph *graph, uint32_t base) {
    const surface *plane = &graph->faces[base].surface;
    uint32_t top = NONE;
    for (uint32_t f = 0; f < graph->count && top == NONE; f++) {
        const surface *other = &graph->faces[f].surface;
        if (other->kind == SURFACE_PLANE && dot(other->axis, plane->axis) < 0 &&
            face_is_coaxial(graph, f, ZERO3, plane->axis)) {
            top = f;
        }
    }
    double length = top == NONE ? 0 : -surface_distance(plane, graph->faces[top].surface.origin);
    for (uint32_t f = 0; f < graph->count && length > 0; f++) {
        if (f != base && f != top && !face_runs_along(graph, f, plane->axis, length)) {
            return NONE;
        }
    }
    return length > 0 ? top : NONE;
}

static sweep extrusion_between(pool *owner, const face_graph *graph, uint32_t base, uint32_t top) {
    const shell *s = graph->shell;
    const surface *bottom = &graph->faces[base].surface;
    const border *longest = &graph->regions.borders.at[graph->regions.first_border[top]];
    FOR_BORDERS (b, &graph->regions, top)
        longest = edge_length(s, b->edge) > edge_length(s, longest->edge) ? b : longest;
    sweep found = {.kind = SWEEP_EXTRUSION,
                   .frame =
                       frame_from(edge_start(s, longest->edge), negate(bottom->axis), edge_vector(s, longest->edge))};
    found.length = -surface_distance(bottom, graph->faces[top].surface.origin);
    found.frame.origin = along(found.frame.origin, found.frame.z, -found.length);
    uint8_t *is_top = NEW(owner, uint8_t, graph->count);
    is_top[top] = 1;
    contour_array paths = contours_round(owner, graph, &top, 1, is_top);
    for (uint32_t i = 0; i < paths.count; i++) {
        PUSH(owner, found.loops, contour_outline(owner, graph, &paths.at[i], &found.frame, NULL));
        pool_free(paths.at[i].at);
    }
    return found;
}

static sweep find_extrusion(pool *owner, const face_graph *graph) {
    uint32_t tried = 0;
    for (uint32_t f = 0; f < graph->count && tried < MOST_TRIED; f++) {
        bool meets_all_walls = graph->regions.first_border[f + 1] - graph->regions.first_border[f] + 2 == graph->count;
        if (graph->faces[f].surface.kind != SURFACE_PLANE || !meets_all_walls) {
            continue;
        }
        tried++;
        uint32_t top = opposite_end(graph, f);
        if (top == NONE) {
            continue;
        }
        bool is_upward = dot(upward(graph->faces[top].surface.axis), graph->faces[top].surface.axis) > 0;
        return extrusion_between(owner, graph, is_upward ? f : top, is_upward ? top : f);
    }
    return (sweep){0};
}

/* Where a face that has only one rim meets the axis. */
static vec2 pole_of(const face *f, const surface *axis, vec2 rim) {
    const surface *s = &f->surface;
    double level = surface_height(axis, s->origin);
    double sense = dot(s->axis, axis->axis) < 0 ? -1 : 1;
    if (s->kind == SURFACE_SPHERE) {
        return (vec2){0, level + sense * s->radius};
    }
    return (vec2){0, s->kind == SURFACE_CONE ? level - sense * s->radius * s->lean.x / s->lean.y : rim.y};
}

/* The profile runs anticlockwise round material, so convex arcs bulge anticlockwise. */
static double profile_bulge(const face *f, const surface *axis, vec2 from, vec2 to) {
    if (f->surface.kind != SURFACE_SPHERE && f->surface.kind != SURFACE_TORUS) {
        return 0;
    }
    vec2 center = {f->surface.kind == SURFACE_TORUS ? f->surface.radius : 0, surface_height(axis, f->surface.origin)};
    double sense = f->is_hollow ? -1 : 1;
    return sense * tan(positive_angle(sense * (heading(sub2(to, center)) - heading(sub2(from, center)))) / 4);
}

/* A face's rim where the profile enters it runs anticlockwise about the axis, and where it leaves, clockwise. */
static const border *rim_of(const face_graph *graph, uint32_t f, const surface *axis, bool entering) {
    FOR_BORDERS (b, &graph->regions, f) {
        vec3 moment = cross(sub(edge_start(graph->shell, b->edge), axis->origin), edge_vector(graph->shell, b->edge));
        if ((dot(moment, axis->axis) > 0) == entering) {
            return b;
        }
    }
    return NULL;
}

static outline trace_profile(pool *owner, const face_graph *graph, const surface *axis) {
    uint32_t f = 0;
    for (uint32_t other = 0; other < graph->count; other++) {
        f = rim_of(graph, other, axis, true) ? f : other;
    }
    outline loop = {0};
    for (uint32_t step = 0; step < graph->count; step++) {
        const border *in = rim_of(graph, f, axis, true);
        const border *out = rim_of(graph, f, axis, false);
        if (!in && !out) {
            return (outline){0};
        }
        vec2 rim = meridian_of(axis, edge_start(graph->shell, (in ? in : out)->edge), NULL);
        vec2 from = in ? rim : pole_of(&graph->faces[f], axis, rim);
        vec2 to =
            out ? meridian_of(axis, edge_start(graph->shell, out->edge), NULL) : pole_of(&graph->faces[f], axis, rim);
        PUSH(owner, loop, (outline_corner){from, profile_bulge(&graph->faces[f], axis, from, to)});
        if (!out) {
            PUSH(owner, loop, (outline_corner){to, 0});
            return step + 1 == graph->count ? loop : (outline){0};
        }
        f = out->other;
    }
    return loop;
}

static sweep find_revolution(pool *owner, const face_graph *graph) {
    const face *guide = NULL;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        guide = is_curved(&it->surface) && (!guide || it->area > guide->area) ? it : guide;
        if ((is_curved(&it->surface) && it->arc < TURN) ||
            graph->regions.first_border[f + 1] - graph->regions.first_border[f] > 2) {
            return (sweep){0};
        }
    }
    if (!guide) {
        return (sweep){0};
    }
    surface axis = {.origin = guide->surface.origin, .axis = upward(guide->surface.axis)};
    for (uint32_t f = 0; f < graph->count; f++) {
        if (!face_is_coaxial(graph, f, axis.origin, axis.axis)) {
            return (sweep){0};
        }
    }
    double lowest = INFINITY;
    for (uint32_t v = 0; v < graph->shell->point_count; v++) {
        lowest = lesser(lowest, surface_height(&axis, graph->shell->points[v]));
    }
    axis.origin = along(axis.origin, axis.axis, lowest);
    outline loop = trace_profile(owner, graph, &axis);
    if (loop.count == 0) {
        return (sweep){0};
    }
    sweep found = {.kind = SWEEP_REVOLUTION, .frame = frame_about(axis.origin, axis.axis)};
    PUSH(owner, found.loops, loop);
    return found;
}

sweep other_find_sweep(body *b) {
    sweep found = find_revolution(b->pool, body_graph(b));
    return found.kind != SWEEP_NONE ? found : find_extrusion(b->pool, body_graph(b));
}
