/* The landmarks of a body, by which the cut list tells equal parts. Each face gives its middle and its direction. Where
   some faces depend on the mesher, only the surest give theirs, and the rest are summed up by their moments. */
#include "model/landmarks.h"
#include "recognize/other/other.h"

#include "base/linear.h"

#define CENTROID_SLACK 2e-3 /* of the diagonal: how far two usual meshes of a free-form surface differ */
#define SURE_SKEW 0.1       /* meshing changes the skewness by a few thousandths */
#define SURE_GAP 0.02       /* of the largest spread: principal axes whose spreads are nearer can swap */
#define AXIS_SLACK 0.015    /* of the diagonal: what those few thousandths do to a point on an axis */

typedef struct {
    pool *pool;
    const face_graph *graph;
    vec3 middle;
    landmark_array marks;
} marker;

static void add_mark(marker *m, vec3 point, double tag, double slack) {
    PUSH(m->pool, m->marks, (landmark){sub(point, m->middle), tag, SAME_FIT * m->graph->tolerance + slack});
}

/* How far the edge of a face may lie from where it is in another mesh. */
static double edge_slack(const face_graph *graph, uint32_t f) {
    const face *it = f == NONE ? NULL : &graph->faces[f];
    return it && is_curved(&it->surface) ? 2 * it->sag : 0;
}

static void mark_whole_turn(marker *m, uint32_t f) {
    const face *it = &m->graph->faces[f];
    double slack = 0;
    FOR_BORDERS (b, &m->graph->regions, f) {
        if (b->other == NONE || !face_is_coaxial(m->graph, b->other, it->surface.origin, it->surface.axis)) {
            slack = greater(slack, greater(edge_slack(m->graph, f), edge_slack(m->graph, b->other)));
        }
    }
    for (int end = 0; end < 2; end++) {
        double height = end ? it->high : it->low;
        add_mark(m, face_axis_point(it, height), (it->is_hollow ? -1 : 1) * cone_radius_at(&it->surface, height),
                 slack);
    }
}

/* A plane's second point stands off it by about its width, so that noise in its normal counts no more than the rest. */
static void mark_centroid(marker *m, uint32_t f) {
    const face_graph *graph = m->graph;
    const shell *s = graph->shell;
    const face *it = &graph->faces[f];
    bool is_flat = it->surface.kind == SURFACE_PLANE; /* then its origin is its centroid */
    double area = is_flat ? it->area : 0;
    vec3 moment = scale(it->surface.origin, area);
    double perimeter = 0;
    double doubtful_area = 0;
    double slack = 0;
    for (uint32_t i = 0; i < group_size(&graph->regions.triangles, f) && !is_flat; i++) {
        triangle t = s->triangles[group_members(&graph->regions.triangles, f)[i]];
        double own = norm(triangle_vector(s->points, t)) / 2;
        moment = along(moment, triangle_center(s->points, t), own);
        area += own;
    }
    FOR_MEMBERS (e, &graph->regions.boundary, f) {
        prefetch_boundary(&graph->regions, s, e);
        perimeter += edge_length(s, *e);
        doubtful_area += edge_length(s, *e) * edge_slack(graph, face_beyond(graph, *e));
    }
    FOR_BORDERS (b, &graph->regions, f) {
        uint32_t round = is_curved(&it->surface) ? f : b->other;
        double taken = b->kind == EDGE_SMOOTH && is_curved(&graph->faces[round].surface)
                           ? sqrt(SAME_FIT * graph->tolerance * graph->faces[round].far)
                           : 0;
        slack = greater(slack, greater(taken, lesser(edge_slack(graph, b->other), doubtful_area * s->diagonal / area)));
    }
    vec3 centroid = scale(moment, 1 / area);
    add_mark(m, centroid, 0, slack + edge_slack(graph, f));
    if (is_flat && perimeter > 0) {
        add_mark(m, along(centroid, it->surface.axis, 2 * area / perimeter), 0,
                 slack + doubtful_area * 2 / perimeter + slack);
    }
}

static bool is_sure(const face_graph *graph, uint32_t f) {
    const face *it = &graph->faces[f];
    return !face_is_unsure(it) &&
           (it->area >= SURE_AREA * graph->shell->area || (is_ruled(&it->surface) && it->arc >= TURN));
}

typedef struct {
    double area;
    vec3 first, third; /* sums of the coordinates, and of their cubes */
    matrix3 second;
} moments;

static moments unsure_moments(const face_graph *graph, const affine *frame) {
    const shell *s = graph->shell;
    moments sums = {0};
    for (uint32_t f = 0; f < graph->count; f++) {
        if (is_sure(graph, f)) {
            continue;
        }
        FOR_MEMBERS (t, &graph->regions.triangles, f) {
            double area = norm(triangle_vector(s->points, s->triangles[*t]));
            vec3 p = point_in(frame, triangle_center(s->points, s->triangles[*t]));
            sums.area += area;
            sums.first = along(sums.first, p, area);
            sums.third = along(sums.third, (vec3){p.x * p.x * p.x, p.y * p.y * p.y, p.z * p.z * p.z}, area);
            matrix3_add_outer(&sums.second, p, scale(p, area));
        }
    }
    return sums;
}

/* The centroid, and a point on each principal axis, on the side that the surface is skewed to: together they have a
   hand. A point sinks back to the centroid as the skew fades, or as its axis ceases to be distinct. */
static void mark_moments(marker *m) {
    double size = m->graph->shell->diagonal;
    moments sums = unsure_moments(m->graph, &IDENTITY);
    if (!(sums.area > 0)) {
        return;
    }
    affine frame = {UNIT_X, UNIT_Y, UNIT_Z, scale(sums.first, 1 / sums.area)};
    vec3 spreads;
    affine axes = eigen_frame(unsure_moments(m->graph, &frame).second, &spreads);
    axes.origin = frame.origin;
    sums = unsure_moments(m->graph, &axes);
    add_mark(m, axes.origin, 0, CENTROID_SLACK * size);
    for (int k = 0; k < 3; k++) {
        double spread = component(spreads, k);
        double gap = lesser(k > 0 ? component(spreads, k - 1) - spread : INFINITY,
                            k < 2 ? spread - component(spreads, k + 1) : INFINITY);
        double width = sqrt(greater(0, spread) / sums.area);
        double skew = component(sums.third, k) / sums.area / pow(width + CENTROID_SLACK * size, 3);
        double reach =
            clamp(skew / SURE_SKEW, -1, 1) * (gap > 0 ? lesser(1, gap / (SURE_GAP * spreads.x)) : 0) * size / 4;
        add_mark(m, along(axes.origin, frame_axis(&axes, k), reach), (k + 1) * size / 8, AXIS_SLACK * size);
    }
}

const char *other_signature(body *b, const shape *s) {
    marker m = {.pool = b->pool, .graph = body_graph(b), .middle = s->frame.origin};
    bool has_unsure = false;
    for (uint32_t f = 0; f < m.graph->count; f++) {
        has_unsure |= face_is_unsure(&m.graph->faces[f]);
    }
    for (uint32_t f = 0; f < m.graph->count; f++) {
        const face *it = &m.graph->faces[f];
        if (it->area > 0 && (!has_unsure || is_sure(m.graph, f))) {
            (is_ruled(&it->surface) && it->arc >= TURN ? mark_whole_turn : mark_centroid)(&m, f);
        }
    }
    if (has_unsure) {
        mark_moments(&m);
    }
    for (uint32_t i = 0; i < b->shell->cavity_count; i++) {
        const shell *cavity = &b->shell->cavities[i];
        add_mark(&m, mean_of(cavity->points, cavity->point_count), -cbrt(cavity->volume),
                 CENTROID_SLACK * b->shell->diagonal);
    }
    const char *signature = landmarks_to_text(b->pool, &m.marks, s->size.x);
    pool_free(m.marks.at);
    return signature;
}
