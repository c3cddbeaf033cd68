/* Divides each edge once, and hands its points to all its faces. An edge that one face has on both sides is a seam,
   and is left out: writers put seams anywhere or nowhere, and unfolding cuts its own. */
#include "read/brep/tessellate.h"

#include "base/linear.h"
#include "base/order.h"
#include "read/brep/fill.h"
#include "read/brep/simplify.h"

/* An edge is astray when it misses its surface by this much of the radius, kept between these parts of the body. */
#define ASTRAY_OF_RADIUS 0.1
#define LEAST_ASTRAY 2e-3
#define MOST_ASTRAY 1e-2

#define MOST_ROUNDING 2e-4 /* of the body: a wider miss is one loose edge, and says nothing of the rest */
#define PARTIAL_TURN (TURN - 0.1)
#define LEAST_SEAM 0.2 /* of a closed surface's size: a face with only smaller seams is a sliver that was sewn shut */
enum { SIDES_PER_FACE = 64 }; /* about, of the triangles of a machined part */

typedef struct {
    uint32_t first_point, point_count; /* between its vertices */
    uint32_t latest_coedge;
    uint32_t beside[2]; /* faces */
    bool is_divided;
} edge_note;

typedef struct {
    parametric simple;
    surface stated;
    bool is_flipped;
} face_note;

typedef struct {
    pool *pool, *face_pool;
    const brep *brep;
    edge_note *edges;
    face_note *faces;
    uint32_t *partner; /* of each coedge along a seam, or NONE */
    uint8_t *is_traced;
    uint32_t *point_of; /* for each vertex */
    const mesh **point_is_in;
    real_array fractions;
    flat_loops loops;
    curved_mesh out;
    double size, miss;
    tessellation *result;
    pool *owner;
} tessellator;

#define FOR_LOOP(c, b, first) \
    for (uint32_t c = (first); c != NONE; c = (b)->coedges.at[c].next == (first) ? NONE : (b)->coedges.at[c].next)

static bool has_length(const brep_edge *e) {
    return e->state == EDGE_ON_CURVE || (e->state == EDGE_UNKNOWN && e->start != e->end);
}

static void note_faces(tessellator *t) {
    const brep *b = t->brep;
    for (uint32_t f = 0; f < b->faces.count; f++) {
        face_note *note = &t->faces[f];
        note->stated.kind = SURFACE_FREE;
        if (b->faces.at[f].surface) {
            note->simple = simplify_surface(b->faces.at[f].surface, &note->is_flipped);
            note->stated = parametric_stated(&note->simple);
        }
        for (uint32_t i = 0; i < b->faces.at[f].loop_count; i++) {
            FOR_LOOP(c, b, b->loops.at[b->faces.at[f].first_loop + i]) {
                edge_note *edge = &t->edges[b->coedges.at[c].edge];
                uint32_t before = edge->latest_coedge;
                if (before != NONE && b->coedges.at[before].face == f && t->partner[before] == NONE) {
                    t->partner[before] = c;
                    t->partner[c] = before;
                }
                edge->beside[0] = before == NONE ? f : edge->beside[0];
                edge->beside[1] = f;
                edge->latest_coedge = c;
            }
        }
    }
}

/* ---- Edges ---- */

static uint32_t vertex_point(tessellator *t, uint32_t v) {
    mesh *m = t->out.mesh;
    if (t->point_is_in[v] != m) {
        t->point_is_in[v] = m;
        t->point_of[v] = m->points.count;
        PUSH(m->pool, m->points, t->brep->vertices.at[v]);
    }
    return t->point_of[v];
}

/* Two pieces between the same points would be one side of four triangles, and a loop needs three. */
static void keep_pieces_distinct(tessellator *t, uint32_t start, uint32_t end) {
    bool is_new = true;
    if (t->fractions.count == 2 && start != end) {
        sides_get(&t->out.sides, start, end, &is_new);
    }
    uint32_t least = start == end ? 3 : is_new ? 1 : 2;
    if (t->fractions.count <= least) {
        t->fractions.count = 1;
        for (uint32_t i = 1; i <= least; i++) {
            PUSH(t->pool, t->fractions, (double)i / least);
        }
    }
}

static void divide_edge(tessellator *t, uint32_t index) {
    const brep_edge *e = &t->brep->edges.at[index];
    edge_note *note = &t->edges[index];
    mesh *m = t->out.mesh;
    uint32_t from = vertex_point(t, e->start);
    uint32_t end = vertex_point(t, e->end);
    division what = {&e->curve, 1, {&t->faces[note->beside[0]].stated, &t->faces[note->beside[1]].stated}};
    divide_curves(t->pool, &what, &t->fractions);
    keep_pieces_distinct(t, from, end);
    note->is_divided = true;
    note->first_point = m->points.count;
    note->point_count = t->fractions.count - 2;
    for (uint32_t i = 1; i < t->fractions.count; i++) {
        uint32_t to = i + 1 < t->fractions.count ? m->points.count : end;
        if (to != end) {
            PUSH(m->pool, m->points, curve_at_fraction(&e->curve, t->fractions.at[i]));
        }
        bool is_new = false;
        triangle_side *side = sides_get(&t->out.sides, from, to, &is_new);
        if (e->curve.kind != CURVE_LINE || e->curve.lift) {
            side->middle = t->out.middles.count;
            PUSH(m->pool, t->out.middles,
                 curve_at_fraction(&e->curve, (t->fractions.at[i - 1] + t->fractions.at[i]) / 2));
        }
        from = to;
    }
}

static void divide_edges_of(tessellator *t, const brep_face *face) {
    const brep *b = t->brep;
    for (uint32_t i = 0; i < face->loop_count; i++) {
        FOR_LOOP(c, b, b->loops.at[face->first_loop + i]) {
            uint32_t e = b->coedges.at[c].edge;
            if (t->partner[c] == NONE && has_length(&b->edges.at[e]) && !t->edges[e].is_divided) {
                divide_edge(t, e);
            }
        }
    }
}

/* ---- Loops ---- */

static void add_loop_point(tessellator *t, uint32_t point) {
    PUSH(t->pool, t->loops.points, (flat_point){.point = point});
}

/* Adds the points of a coedge but its last. If the next starts elsewhere, as in a careless file, that too. */
static void trace_coedge(tessellator *t, const brep_coedge *c, const brep_coedge *next) {
    const brep_edge *e = &t->brep->edges.at[c->edge];
    const edge_note *note = &t->edges[c->edge];
    uint32_t end = c->is_reversed ? e->start : e->end;
    if (has_length(e)) {
        add_loop_point(t, vertex_point(t, brep_coedge_start(t->brep, c)));
        for (uint32_t i = 0; i < note->point_count; i++) {
            add_loop_point(t, note->first_point + (c->is_reversed ? note->point_count - 1 - i : i));
        }
    }
    if (has_length(e) && brep_coedge_start(t->brep, next) != end) {
        add_loop_point(t, vertex_point(t, end));
    }
}

static void trace_loop(tessellator *t, uint32_t first) {
    const brep *b = t->brep;
    uint32_t start = t->loops.points.count;
    for (uint32_t c = first; !t->is_traced[c];) {
        uint32_t next = b->coedges.at[c].next;
        while (t->partner[next] != NONE && !t->is_traced[next]) { /* goes on from the seam's other side */
            t->is_traced[next] = 1;
            next = b->coedges.at[t->partner[next]].next;
        }
        t->is_traced[c] = 1;
        trace_coedge(t, &b->coedges.at[c], &b->coedges.at[next]);
        c = next;
    }
    if (t->loops.points.count < start + 3) {
        t->loops.points.count = start;
        return;
    }
    PUSH(t->pool, t->loops.ends, t->loops.points.count);
    for (uint32_t i = start, from = LAST(t->loops.points).point; i < t->loops.points.count; i++) {
        bool is_new = false;
        if (from != t->loops.points.at[i].point) {
            sides_get(&t->out.sides, from, t->loops.points.at[i].point, &is_new)->patch = t->out.mesh->patches.count;
        }
        from = t->loops.points.at[i].point;
    }
}

/* What the coedges say of a face, besides its loops. */
typedef struct {
    landmark inside;  /* on a seam, or a lone vertex */
    double seam_size; /* of the largest, or of a collapsed edge; negative when there is neither */
    bool has_unknown_edge, touches_others;
} loop_notes;

static loop_notes trace_loops(tessellator *t, const brep_face *face) {
    const brep *b = t->brep;
    loop_notes notes = {.seam_size = -1};
    t->loops.points.count = t->loops.ends.count = 0;
    for (uint32_t i = 0; i < face->loop_count; i++) {
        FOR_LOOP(c, b, b->loops.at[face->first_loop + i]) {
            const brep_edge *e = &b->edges.at[b->coedges.at[c].edge];
            bool is_seam = t->partner[c] != NONE && has_length(e);
            double size = is_seam                      ? norm(bounds_size(curve_rough_bounds(&e->curve)))
                          : e->state == EDGE_COLLAPSED ? 0
                                                       : -1;
            if ((is_seam && size > notes.seam_size) || (e->state == EDGE_AT_POINT && b->coedges.at[c].next == c)) {
                notes.inside = (landmark){LANDMARK_INSIDE, curve_at_fraction(&e->curve, 0.5)};
            }
            notes.seam_size = greater(notes.seam_size, size);
            notes.has_unknown_edge |= e->state == EDGE_UNKNOWN;
            notes.touches_others |= e->use_count > 2;
            if (t->partner[c] == NONE && !t->is_traced[c]) {
                trace_loop(t, c);
            }
        }
    }
    return notes;
}

/* ---- Faces ---- */

/* A sphere or torus that was given as part of a revolution has no face on the rest. */
static landmark landmark_beyond(const parametric *given) {
    if (given->kind != PARAMETRIC_REVOLVED || given->high.y - given->low.y > PARTIAL_TURN) {
        return (landmark){LANDMARK_NONE, ZERO3};
    }
    vec2 middle = scale2(add2(given->low, given->high), 0.5);
    return (landmark){LANDMARK_OUTSIDE, parametric_point(given, (vec2){middle.x, middle.y + PI})};
}

static double astray_limit(const tessellator *t, const surface *s) {
    double radius = s->kind == SURFACE_TORUS                                   ? s->minor
                    : s->kind == SURFACE_CYLINDER || s->kind == SURFACE_SPHERE ? s->radius
                                                                               : INFINITY;
    return clamp(ASTRAY_OF_RADIUS * radius, LEAST_ASTRAY * t->size, MOST_ASTRAY * t->size);
}

/* With room for one more. */
static vec3 *loop_points(const tessellator *t) {
    vec3 *points = NEW(t->face_pool, vec3, (size_t)t->loops.points.count + 1);
    for (uint32_t i = 0; i < t->loops.points.count; i++) {
        points[i] = t->out.mesh->points.at[t->loops.points.at[i].point];
    }
    return points;
}

/* False when the loops bound nothing on the surface, and then nothing is added. */
static bool fill_on(tessellator *t, const parametric *on, const brep_face *face, const loop_notes *notes,
                    double *miss) {
    mesh *m = t->out.mesh;
    vec3 *points = loop_points(t);
    bool has_only_landmark = t->loops.points.count == 0 && face->landmark.kind == LANDMARK_INSIDE;
    points[t->loops.points.count] = face->landmark.point;
    surface_grid g = grid_create(t->face_pool, on, points, t->loops.points.count + has_only_landmark);
    if (t->loops.ends.count == 0 && notes->seam_size >= 0 && !(g.size > 0 && notes->seam_size > LEAST_SEAM * g.size)) {
        return true;
    }
    flat_loops flat;
    *miss = unfold_locate(&g, m, &t->loops, m->pool, &t->out.samples);
    if (!isfinite(*miss) || !unfold_face(&g, m, face, &t->loops, &flat)) {
        return false;
    }
    LAST(m->patches).surface = parametric_stated(&g.surface);
    fill_face(&t->out, &flat, &(fill_options){&g, face->is_reversed != g.is_swapped, notes->touches_others});
    return true;
}

/* Without a surface the loops are spanned, so that the body keeps all its edges and stays in one piece. */
static void span_loops(tessellator *t, const loop_notes *notes) {
    if (t->loops.ends.count) {
        affine frame = principal_frame(loop_points(t), t->loops.points.count);
        parametric plane = parametric_plane(frame.origin, frame.z);
        double miss = 0;
        fill_on(t, &plane, &(brep_face){0}, notes, &miss);
    }
}

static void add_face(tessellator *t, uint32_t index) {
    brep_face face = t->brep->faces.at[index];
    const face_note *note = &t->faces[index];
    mesh *m = t->out.mesh;
    loop_notes notes = trace_loops(t, &face);
    uint32_t triangles_before = t->out.triangles.count;
    uint32_t samples_before = t->out.samples.count;
    mesh_start_patch(m, (patch){.placement = IDENTITY});
    face.landmark = face.landmark.kind ? face.landmark : notes.inside;
    face.landmark = face.landmark.kind || !face.surface ? face.landmark : landmark_beyond(face.surface);
    face.is_reversed ^= note->is_flipped;
    double miss = 0;
    bool is_filled = face.surface && fill_on(t, &note->simple, &face, &notes, &miss);
    if (!is_filled) {
        span_loops(t, &notes);
    }
    bool is_on_surface = is_filled && miss <= astray_limit(t, &note->stated);
    if (face.surface && !is_on_surface && !notes.has_unknown_edge) {
        PUSH(t->owner, t->result->astray, index);
    }
    patch *made = &LAST(m->patches);
    made->is_stand_in = !is_on_surface || notes.has_unknown_edge;
    made->surface.kind = made->is_stand_in ? SURFACE_FREE : made->surface.kind;
    made->triangle_count = t->out.triangles.count - triangles_before;
    made->sample_count = t->out.samples.count - samples_before;
    t->miss = made->is_stand_in ? t->miss : greater(t->miss, miss);
    t->result->has_unknown_edge |= notes.has_unknown_edge;
    pool_clear(t->face_pool);
}

/* The arrays have stopped growing, so the patches can point into them. */
static void attach_curved_triangles(curved_mesh *out) {
    mesh *m = out->mesh;
    const vec3 *corners = pool_copy(m->pool, m->points.at, m->points.count, sizeof *corners);
    for (uint32_t p = 0, triangles = 0, samples = 0; p < m->patches.count; p++) {
        patch *it = &m->patches.at[p];
        it->corners = corners;
        it->middles = out->middles.at;
        it->triangles = it->triangle_count ? out->triangles.at + triangles : NULL;
        it->samples = it->sample_count ? out->samples.at + samples : NULL;
        triangles += it->triangle_count;
        samples += it->sample_count;
    }
}

static void make_mesh(tessellator *t, mesh *m, const grouping *faces, uint32_t index) {
    *m = (mesh){.pool = t->owner, .is_watertight = true, .knows_rounding = true};
    t->out = (curved_mesh){.mesh = m, .sides.pool = t->pool};
    sides_reserve(&t->out.sides, SIDES_PER_FACE * (size_t)group_size(faces, index));
    FOR_MEMBERS (f, faces, index)
        divide_edges_of(t, &t->brep->faces.at[*f]);
    RESERVE(m->pool, m->triangles, 2 * (size_t)m->points.count); /* by Euler's formula */
    RESERVE(m->pool, m->patch_of, 2 * (size_t)m->points.count);
    RESERVE(m->pool, t->out.triangles, 2 * (size_t)m->points.count);
    t->size = m->points.count ? norm(bounds_size(bounds_of(m->points.at, m->points.count))) : 0;
    t->miss = 0;
    FOR_MEMBERS (f, faces, index)
        add_face(t, *f);
    m->rounding.decimal = lesser(t->miss, MOST_ROUNDING * t->size);
    attach_curved_triangles(&t->out);
    pool_free(t->out.sides.slots);
}

tessellation brep_tessellate(pool *owner, const brep *b, const uint32_t *mesh_of, uint32_t mesh_count) {
    tessellation result = {.meshes = NEW(owner, mesh, mesh_count)};
    pool *scratch = pool_child(b->pool);
    tessellator t = {.pool = scratch,
                     .face_pool = pool_child(scratch),
                     .brep = b,
                     .edges = NEW(scratch, edge_note, b->edges.count),
                     .faces = NEW(scratch, face_note, b->faces.count),
                     .partner = pool_indices(scratch, b->coedges.count),
                     .is_traced = NEW(scratch, uint8_t, b->coedges.count),
                     .point_of = NEW(scratch, uint32_t, b->vertices.count),
                     .point_is_in = NEW(scratch, const mesh *, b->vertices.count),
                     .result = &result,
                     .owner = owner};
    for (uint32_t e = 0; e < b->edges.count; e++) {
        t.edges[e].latest_coedge = NONE;
    }
    note_faces(&t);
    grouping faces =
        group_by_label(scratch, mesh_of ? mesh_of : NEW(scratch, uint32_t, b->faces.count), b->faces.count, mesh_count);
    for (uint32_t i = 0; i < mesh_count; i++) {
        make_mesh(&t, &result.meshes[i], &faces, i);
    }
    pool_destroy(scratch);
    return result;
}
