/* The extents of curved faces, the kinds of the edges between faces, and which faces are mere facets. */
#include "recognize/segment/stages.h"

#define SAME_AZIMUTH 1e-5 /* radians: the two triangles of one strip */
#define SEAM_GAP 2e-5     /* radians: what merging those strips can leave open of a whole turn */
#define ALONG_AXIS 0.99   /* cosine: an edge that is a ruling of the cylinder */

#define FREE_TANGENT_ANGLE (15 * DEGREE)

typedef struct {
    uint32_t point, facet;
    vec3 local; /* in the face's frame */
    double azimuth, off;
} point_note;

typedef struct {
    pool *pool;
    face_graph *graph;
    const uint32_t *facet_of;
    ARRAY(point_note) notes; /* of the face that is being measured */
    uint32_t *note_of;       /* for each point; valid where that note names the point */
    ranked_array starts;
    real_array spans;
} measurer;

static point_note first_note(const measurer *m, face *f, const affine *frame, uint32_t e) {
    uint32_t v = edge_from(m->graph->shell->triangles, e);
    vec3 p = point_in(frame, m->graph->shell->points[v]);
    vec2 place = {norm2(flatten(p)), p.z};
    vec2 slope;
    f->low = lesser(f->low, place.y);
    f->high = greater(f->high, place.y);
    f->near = lesser(f->near, place.x);
    f->far = greater(f->far, place.x);
    return (point_note){v, m->facet_of[e / 3], p,
                        place.x > CLEAR_OF_NOISE * m->graph->tolerance ? heading(flatten(p)) : NAN,
                        fabs(profile_distance(&f->surface, place, &slope))};
}

/* A vertex within one flat facet may lie on a chord, so only those where facets meet count as deviations. There must
   be room for the note. */
static inline const point_note *note_point(measurer *m, face *f, const affine *frame, uint32_t e) {
    const shell *s = m->graph->shell;
    uint32_t *number = &m->note_of[edge_from(s->triangles, e)];
    if (*number >= m->notes.count || m->notes.at[*number].point != edge_from(s->triangles, e)) {
        m->notes.at[ *number = m->notes.count++] = first_note(m, f, frame, e);
    }
    const point_note *note = &m->notes.at[*number];
    f->deviation = greater(f->deviation, s->patch_of || note->facet != m->facet_of[e / 3] ? note->off : 0);
    return note;
}

static void note_span(measurer *m, face *f, const double azimuths[3]) {
    double anchor = NAN;
    double low = 0;
    double high = 0;
    for (int k = 0; k < 3; k++) {
        anchor = isnan(anchor) ? azimuths[k] : anchor;
        double turn = azimuths[k] - anchor;
        turn += turn > PI ? -TURN : turn < -PI ? TURN : 0;
        low = lesser(low, turn); /* both pass over NaN */
        high = greater(high, turn);
    }
    if (high == low) {
        return;
    }
    f->step = greater(f->step, high - low);
    if (m->starts.count &&
        fabs(LAST(m->starts).key - anchor - low) + fabs(LAST(m->spans) - high + low) < SAME_AZIMUTH) {
        return; /* the other half of a strip */
    }
    PUSH(m->pool, m->starts, (ranked){anchor + low + (anchor + low < -PI ? TURN : 0), m->spans.count});
    PUSH(m->pool, m->spans, high - low);
}

/* The arc is what the widest gap between the triangles' spans leaves. */
static void find_arc(measurer *m, face *f, const affine *frame) {
    sort_ranked(m->starts.at, m->starts.count);
    double reached = -INFINITY;
    for (uint32_t i = 0; i < m->starts.count; i++) {
        reached = greater(reached, m->starts.at[i].key + m->spans.at[m->starts.at[i].index] - TURN);
    }
    double gap = 0;
    double start = 0;
    for (uint32_t i = 0; i < m->starts.count; i++) {
        double key = m->starts.at[i].key;
        start = key - reached > gap ? key : start;
        gap = greater(gap, key - reached);
        reached = greater(reached, key + m->spans.at[m->starts.at[i].index]);
    }
    f->arc = m->starts.count == 0                                                   ? 0
             : gap * f->far <= ON_SURFACE * m->graph->tolerance + SEAM_GAP * f->far ? TURN
                                                                                    : TURN - gap;
    f->arc_start = map_vector(frame, (vec3){cos(start), sin(start), 0});
}

static inline double off_at(const surface *s, vec3 local) {
    vec2 slope;
    return profile_distance(s, (vec2){norm2(flatten(local)), local.z}, &slope);
}

/* Between a triangle and the surface. The mean over the edges' midpoints integrates a quadratic exactly. */
static inline void note_gap(face *f, vec3 a, vec3 b, vec3 c) {
    const surface *s = &f->surface;
    vec3 off = {off_at(s, midpoint(a, b)), off_at(s, midpoint(b, c)), off_at(s, midpoint(c, a))};
    f->sag = greater(f->sag, greater(fabs(off.x), greater(fabs(off.y), fabs(off.z))));
    f->missed_volume +=
        (off.x + off.y + off.z) * norm(cross(sub(b, a), sub(c, a))) * (f->is_hollow ? 1.0 / 6 : -1.0 / 6);
}

static void measure_curved(measurer *m, uint32_t index) {
    face *f = &m->graph->faces[index];
    affine frame = frame_about(f->surface.origin, f->surface.axis);
    f->low = f->near = INFINITY;
    f->high = f->far = -INFINITY;
    m->notes.count = m->starts.count = m->spans.count = 0;
    FOR_MEMBERS (t, &m->graph->regions.triangles, index) {
        prefetch_triangles(&m->graph->regions, m->graph->shell, t);
        RESERVE(m->pool, m->notes, (size_t)m->notes.count + 3);
        const point_note *a = note_point(m, f, &frame, 3 * *t);
        const point_note *b = note_point(m, f, &frame, 3 * *t + 1);
        const point_note *c = note_point(m, f, &frame, 3 * *t + 2);
        note_gap(f, a->local, b->local, c->local);
        note_span(m, f, (const double[]){a->azimuth, b->azimuth, c->azimuth});
    }
    find_arc(m, f, &frame);
}

static vec3 normal_at_edge(const face_graph *graph, uint32_t index, uint32_t e, vec3 at) {
    const face *f = &graph->faces[index];
    return f->surface.kind == SURFACE_FREE ? shell_normal(graph->shell, e / 3) : face_normal(f, at);
}

/* A plane that leaves a faceted cylinder at a vertex is off the true tangent by up to half a step. */
static double tangent_angle(const face_graph *graph, uint32_t index, vec3 edge) {
    const face *f = &graph->faces[index];
    if (!is_curved(&f->surface)) {
        return f->surface.kind == SURFACE_FREE ? FREE_TANGENT_ANGLE : 0;
    }
    bool runs_along = f->surface.kind == SURFACE_CYLINDER && fabs(dot(unit(edge), f->surface.axis)) > ALONG_AXIS;
    return TANGENT_ANGLE + (runs_along && !graph->shell->patch_of
                                ? greater(lesser(f->step / 2, MOST_TANGENT_SLACK), face_tangent_slack(graph, index))
                                : 0);
}

static edge_kind kind_of_border(const face_graph *graph, uint32_t index, const border *b, vec3 edge) {
    if (b->other == NONE) {
        return EDGE_OPEN;
    }
    /* The middle of a chord is off the surface, which turns the normal of a thin torus. An end may be an apex. */
    bool has_torus =
        graph->faces[index].surface.kind == SURFACE_TORUS || graph->faces[b->other].surface.kind == SURFACE_TORUS;
    vec3 at = along(edge_start(graph->shell, b->edge), edge, has_torus ? 0 : 0.5);
    vec3 own = normal_at_edge(graph, index, b->edge, at);
    vec3 other = normal_at_edge(graph, b->other, graph->shell->twin[b->edge], at);
    double limit = greater(tangent_angle(graph, index, edge), tangent_angle(graph, b->other, edge));
    if (limit > 0 && dot(own, other) > cos(limit)) {
        return EDGE_SMOOTH;
    }
    return dot(cross(own, other), edge) > 0 ? EDGE_CONVEX : EDGE_CONCAVE;
}

/* The face's longest edge tells its width, and that how far noise can turn it. */
static void measure_borders(face_graph *graph, uint32_t f) {
    double longest = 0;
    for (uint32_t i = graph->regions.first_border[f]; i < graph->regions.first_border[f + 1]; i++) {
        border *b = &graph->regions.borders.at[i];
        prefetch_borders(&graph->regions, graph->shell, b);
        vec3 edge = edge_vector(graph->shell, b->edge);
        b->kind = kind_of_border(graph, f, b, edge);
        longest = greater(longest, dot(edge, edge));
    }
    face *it = &graph->faces[f];
    double width = lesser(sqrt(it->area), it->area / greater(sqrt(longest), graph->tolerance));
    it->angle_slack =
        clamp(SAME_FIT * graph->tolerance / greater(width, graph->tolerance), NOISE_ANGLE, MOST_NOISE_ANGLE);
}

/* A kink that is neither a blend nor a real edge. */
static bool is_gentle(const face_graph *graph, const border *b) {
    const shell *s = graph->shell;
    return b->other != NONE && (b->kind != EDGE_SMOOTH || !is_curved(&graph->faces[b->other].surface)) &&
           dot(shell_normal(s, b->edge / 3), shell_normal(s, s->twin[b->edge] / 3)) > cos(SHARP_TURN);
}

/* One gentle edge may be a designer's. Facets come in runs, or lie beside a free-form face. */
static void mark_facets(pool *owner, face_graph *graph) {
    uint32_t *gentle = NEW(owner, uint32_t, graph->count);
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t f = 0; f < graph->count; f++) {
            face *it = &graph->faces[f];
            if (it->surface.kind != SURFACE_PLANE || it->area >= SURE_AREA * graph->shell->area ||
                face_border_count(graph, f) > MOST_FACET_BORDERS || (pass == 1 && gentle[f] == 0)) {
                continue;
            }
            FOR_BORDERS (b, &graph->regions, f) {
                if (is_gentle(graph, b)) {
                    gentle[f] += pass == 0;
                    it->is_facet |=
                        gentle[f] > 1 || gentle[b->other] > 1 || graph->faces[b->other].surface.kind == SURFACE_FREE;
                }
            }
        }
    }
}

/* A few facets of any smooth surface fit a cylinder or a torus. Such a fit has kinks and facets all round it. */
static void mark_chance_fits(face_graph *graph) {
    for (uint32_t f = 0; f < graph->count && !graph->shell->patch_of; f++) {
        face *it = &graph->faces[f];
        if (!is_curved(&it->surface) || it->arc >= TURN || it->area >= SURE_AREA * graph->shell->area) {
            continue;
        }
        uint32_t doubtful = 0;
        FOR_BORDERS (b, &graph->regions, f) {
            const face *next = b->other == NONE ? it : &graph->faces[b->other];
            doubtful +=
                is_gentle(graph, b) && (b->kind != EDGE_SMOOTH || (face_is_unsure(next) && !is_curved(&next->surface)));
        }
        it->is_facet = 2 * doubtful > face_border_count(graph, f);
    }
}

void segment_measure(pool *owner, face_graph *graph, const uint32_t *facet_of) {
    measurer m = {.pool = owner, .graph = graph, .facet_of = facet_of};
    for (uint32_t f = 0; f < graph->count; f++) {
        if (is_curved(&graph->faces[f].surface)) {
            m.note_of = m.note_of ? m.note_of : NEW(owner, uint32_t, graph->shell->point_count);
            measure_curved(&m, f);
        }
    }
    for (uint32_t f = 0; f < graph->count; f++) {
        measure_borders(graph, f);
    }
    mark_facets(owner, graph);
    mark_chance_fits(graph);
}
