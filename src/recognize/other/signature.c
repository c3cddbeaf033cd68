/* The landmarks of a body, by which the cut list tells equal parts. Each face gives its middle and its direction. Where
   some faces depend on the mesher, only the surest give theirs, and the rest are summed up by their moments. */
#include "model/landmarks.h"
#include "recognize/other/other.h"

#include "base/linear.h"

#define SURE_SHARE 0.02   /* of the area: a face this large is found in every mesh of a part */
#define CAVITY_SLACK 2e-3 /* of the diagonal: a cavity is placed only by the mean of its vertices */
#define MOMENT_SLACK 3e-4 /* of the diagonal: two meshes differ by 1e-3, but mostly alike on all sides, which cancels \
                           */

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
    vec3 moment = ZERO3;
    double area = 0;
    double perimeter = 0;
    double doubtful_area = 0;
    double slack = 0;
    FOR_MEMBERS (t, &graph->regions.triangles, f) {
        double own = norm(triangle_vector(s->points, s->triangles[*t])) / 2;
        moment = along(moment, triangle_center(s->points, s->triangles[*t]), own);
        area += own;
        for (uint32_t e = 3 * *t; e < 3 * *t + 3; e++) {
            double length = face_beyond(graph, e) == f ? 0 : edge_length(s, e);
            perimeter += length;
            doubtful_area += length > 0 ? length * edge_slack(graph, face_beyond(graph, e)) : 0;
        }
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
    if (it->surface.kind == SURFACE_PLANE && perimeter > 0) {
        add_mark(m, along(centroid, it->surface.axis, 2 * area / perimeter), 0,
                 slack + doubtful_area * 2 / perimeter + slack);
    }
}

static bool is_sure(const face_graph *graph, uint32_t f) {
    const face *it = &graph->faces[f];
    return !face_is_unsure(it) &&
           (it->area >= SURE_SHARE * graph->shell->area || (is_ruled(&it->surface) && it->arc >= TURN));
}

/* The centroid, and three means that weigh the far parts more, each in its own way: together they have a hand. */
static void mark_moments(marker *m) {
    const shell *s = m->graph->shell;
    vec3 sums[4] = {{0}};
    double weights[4] = {0};
    matrix3 spread = {{{0}}};
    vec3 centroid = ZERO3;
    for (int pass = 0; pass < 3; pass++) {
        for (uint32_t t = 0; t < s->triangle_count; t++) {
            double area = is_sure(m->graph, m->graph->regions.region_of[t])
                              ? 0
                              : norm(triangle_vector(s->points, s->triangles[t]));
            vec3 p = sub(triangle_center(s->points, s->triangles[t]), centroid);
            if (pass == 1) {
                matrix3_add_outer(&spread, p, scale(p, area));
                continue;
            }
            vec3 spread_p = {spread.at[0][0] * p.x + spread.at[0][1] * p.y + spread.at[0][2] * p.z,
                             spread.at[1][0] * p.x + spread.at[1][1] * p.y + spread.at[1][2] * p.z,
                             spread.at[2][0] * p.x + spread.at[2][1] * p.y + spread.at[2][2] * p.z};
            const double factors[4] = {1, dot(p, p), square(dot(p, p)), dot(cross(p, spread_p), cross(p, spread_p))};
            for (int k = pass ? 1 : 0; k < (pass ? 4 : 1); k++) {
                sums[k] = along(sums[k], p, area * factors[k]);
                weights[k] += area * factors[k];
            }
        }
        centroid = weights[0] > 0 ? scale(sums[0], 1 / weights[0]) : ZERO3;
    }
    for (int k = 0; k < 4; k++) {
        add_mark(m, k && weights[k] > 0 ? along(centroid, sums[k], 1 / weights[k]) : centroid,
                 (k + 1) * sqrt(s->area) / 32, MOMENT_SLACK * s->diagonal);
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
                 CAVITY_SLACK * b->shell->diagonal);
    }
    const char *signature = landmarks_to_text(b->pool, &m.marks, s->size.x);
    pool_free(m.marks.at);
    return signature;
}
