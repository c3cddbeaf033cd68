/* Walks solid, shells, faces, bounds, loops and edges. */
#include "read/step/solids.h"

#include "read/brep/sew.h"
#include "read/brep/tessellate.h"
#include "read/step/geometry.h"
#include "read/step/points.h"

enum { TRIANGLES_PER_FACE = 100 }; /* roughly, for the weight of a task */

struct step_made {
    uint32_t body, index; /* in that body's B-rep */
};

typedef struct {
    step_file *file;
    step_geometry geometry;
    struct step_made *made;
    uint32_t body;
    brep brep;
    const step_record *unread; /* the first face or edge whose geometry is of a kind that is not read */
} walker;

bool step_is_solid(const step_record *r) {
    return span_is(r->name, "MANIFOLD_SOLID_BREP") || span_is(r->name, "BREP_WITH_VOIDS") ||
           span_is(r->name, "FACETED_BREP") || (r->state == STEP_READ && step_is(r, "MANIFOLD_SOLID_BREP"));
}

bool step_is_body(const step_record *r) {
    return step_is_solid(r) || span_is(r->name, "SHELL_BASED_SURFACE_MODEL") ||
           span_is(r->name, "FACE_BASED_SURFACE_MODEL");
}

static struct step_made *made_of(const walker *w, const step_record *r) {
    return &w->made[step_index(w->file, r)];
}

/* A vertex, or a point of a polygon. This and the next two give NONE after a fault. */
static uint32_t vertex_at(walker *w, const step_record *from, const step_value *reference, bool is_bare) {
    const step_record *r = step_follow(w->file, from, reference, is_bare ? "CARTESIAN_POINT" : "VERTEX_POINT");
    vec3 p;
    if (r && made_of(w, r)->body != w->body) {
        bool is_read =
            is_bare ? step_point(w->file, from, reference, &p) : step_point(w->file, r, step_argument(r, 1), &p);
        *made_of(w, r) = (struct step_made){w->body, is_read ? brep_add_vertex(&w->brep, p) : NONE};
    }
    return r ? made_of(w, r)->index : NONE;
}

static uint32_t make_edge(walker *w, const step_record *r) {
    uint32_t start = vertex_at(w, r, step_argument(r, 1), false);
    uint32_t end = start == NONE ? NONE : vertex_at(w, r, step_argument(r, 2), false);
    curve c = {.kind = CURVE_LINE};
    bool is_known = true;
    if (end == NONE || (step_argument(r, 3)->kind != STEP_ABSENT &&
                        !step_curve(&w->geometry, r, step_argument(r, 3), &c, &is_known))) {
        return NONE;
    }
    if (is_known && c.kind != CURVE_LINE) {
        return brep_add_edge_along(&w->brep, start, end, step_is_false(step_argument(r, 4)) ? curve_reversed(c) : c);
    }
    uint32_t straight = brep_add_edge(&w->brep, start, end, NULL);
    if (!is_known) {
        w->brep.edges.at[straight].state = EDGE_UNKNOWN;
        w->unread = w->unread ? w->unread : r;
    }
    return straight;
}

static uint32_t edge_of(walker *w, const step_record *oriented) {
    const step_record *r = step_follow(w->file, oriented, step_argument(oriented, 3), "EDGE_CURVE");
    if (r && made_of(w, r)->body != w->body) {
        *made_of(w, r) = (struct step_made){w->body, make_edge(w, r)};
    }
    return r ? made_of(w, r)->index : NONE;
}

static bool add_edge_loop(walker *w, const step_record *loop, bool is_reversed) {
    const step_value *list = step_argument(loop, 1);
    for (uint32_t i = 0, count = step_count(list); i < count; i++) {
        const step_record *oriented =
            step_follow(w->file, loop, step_item(list, is_reversed ? count - 1 - i : i), "ORIENTED_EDGE");
        uint32_t edge = oriented ? edge_of(w, oriented) : NONE;
        if (edge == NONE) {
            return false;
        }
        brep_add_coedge(&w->brep, edge, step_is_false(step_argument(oriented, 4)) != is_reversed);
    }
    return true;
}

/* Its sides are sewn to their neighbours' later. */
static bool add_polygon(walker *w, const step_record *loop, bool is_reversed) {
    const step_value *list = step_argument(loop, 1);
    uint32_t count = step_count(list);
    uint32_t from = NONE;
    for (uint32_t i = 0; i <= count && count; i++) {
        uint32_t to = vertex_at(w, loop, step_item(list, (is_reversed ? count - i : i) % count), true);
        if (to == NONE) {
            return false;
        }
        if (i > 0) {
            brep_add_coedge(&w->brep, brep_add_edge(&w->brep, from, to, NULL), false);
        }
        from = to;
    }
    return true;
}

static bool add_bound(walker *w, const step_record *face, const step_value *reference) {
    const step_record *bound = step_follow(w->file, face, reference, NULL);
    const step_record *loop = bound ? step_follow(w->file, bound, step_argument(bound, 1), NULL) : NULL;
    if (!loop) {
        return false;
    }
    bool is_reversed = step_is_false(step_argument(bound, 2));
    if (step_is(loop, "EDGE_LOOP") || step_is(loop, "POLY_LOOP")) {
        return (step_is(loop, "EDGE_LOOP") ? add_edge_loop : add_polygon)(w, loop, is_reversed);
    }
    if (!step_is(loop, "VERTEX_LOOP")) {
        return step_fail(w->file, bound, "it refers to #%llu, which is no loop", (unsigned long long)loop->id);
    }
    uint32_t vertex = vertex_at(w, loop, step_argument(loop, 1), false);
    if (vertex != NONE) {
        brep_add_coedge(&w->brep, brep_add_edge(&w->brep, vertex, vertex, NULL), false);
    }
    return vertex != NONE;
}

/* A facet may state no plane. It is that of its corners: those of the coedges from `first` on. */
static parametric plane_of_facet(const brep *b, uint32_t first) {
    vec3 origin = first < b->coedges.count ? b->vertices.at[brep_coedge_start(b, &b->coedges.at[first])] : ZERO3;
    vec3 normal = ZERO3;
    for (uint32_t i = first; i < b->coedges.count; i++) {
        const brep_edge *e = &b->edges.at[b->coedges.at[i].edge];
        vec3 swept = cross(sub(b->vertices.at[e->start], origin), sub(b->vertices.at[e->end], origin));
        normal = along(normal, swept, b->coedges.at[i].is_reversed ? -1 : 1);
    }
    return parametric_plane(origin, norm(normal) > 0 ? normal : UNIT_Z);
}

static bool add_face(walker *w, const step_record *r) {
    const step_value *bounds_list = step_argument(r, 1);
    uint32_t first_coedge = w->brep.coedges.count;
    for (uint32_t i = 0; i < step_count(bounds_list); i++) {
        if (!add_bound(w, r, step_item(bounds_list, i))) {
            return false;
        }
        brep_end_loop(&w->brep);
    }
    step_face_surface on = {.is_known = true};
    if (step_is(r, "FACE")) {
        on.surface = plane_of_facet(&w->brep, first_coedge);
    } else if (!step_surface(&w->geometry, r, step_argument(r, 2), &on)) {
        return false;
    }
    w->unread = w->unread || on.is_known ? w->unread : r;
    brep_end_face(&w->brep, (brep_face){.surface = on.is_known ? &on.surface : NULL,
                                        .is_reversed = step_is_false(step_argument(r, 3)) != on.is_reversed,
                                        .label = step_index(w->file, r)});
    return true;
}

/* A face, a shell, or a list of them. Which way an oriented one faces is found from the whole later. */
static bool add_faces(walker *w, const step_record *from, const step_value *what, int depth) {
    if (what->kind == STEP_LIST) {
        bool is_sound = true;
        for (uint32_t i = 0; i < what->count && is_sound; i++) {
            is_sound = add_faces(w, from, &what->items[i], depth);
        }
        return is_sound;
    }
    const step_record *r = step_follow(w->file, from, what, NULL);
    if (!r) {
        return false;
    }
    if (step_is(r, "ADVANCED_FACE") || step_is(r, "FACE_SURFACE") || step_is(r, "FACE")) {
        return add_face(w, r);
    }
    if (depth == MOST_STEP_NESTING) {
        return step_fail(w->file, r, "it contains itself, in a circle");
    }
    if (step_is(r, "CLOSED_SHELL") || step_is(r, "OPEN_SHELL") || step_is(r, "CONNECTED_FACE_SET")) {
        return add_faces(w, r, step_argument(r, 1), depth + 1);
    }
    if (step_is(r, "ORIENTED_CLOSED_SHELL") || step_is(r, "ORIENTED_OPEN_SHELL") || step_is(r, "ORIENTED_FACE")) {
        return add_faces(w, r, step_argument(r, 2), depth + 1);
    }
    return step_fail(w->file, from, "it refers to #%llu, which is no shell or face", (unsigned long long)r->id);
}

static bool add_shells(walker *w, const step_record *r) {
    bool is_simple = r->part_count == 1;
    const step_value *outer = is_simple ? step_argument(r, 1) : step_item(step_part_named(r, "MANIFOLD_SOLID_BREP"), 0);
    const step_value *voids = step_item(step_part_named(r, "BREP_WITH_VOIDS"), is_simple ? 2 : 0);
    return add_faces(w, r, outer, 0) && (voids->kind == STEP_ABSENT || add_faces(w, r, voids, 0));
}

/* A body on its way from a B-rep to a mesh. */
typedef struct {
    step_translator *translator; /* not for tessellate_body */
    const step_record *record, *unread;
    bool is_solid;
    double factor;
    brep brep;
    tessellation made;
    mesh mesh;
} body_task;

/* Frees the B-rep, so a face that went astray is then known by its record. */
static void tessellate_body(void *data, pool *own) {
    body_task *it = data;
    const vec3_array *vertices = &it->brep.vertices;
    brep_sew(&it->brep, SEW_ROUNDING);
    it->made = brep_tessellate(own, &it->brep, NULL, 1);
    mesh *m = it->made.meshes;
    m->rounding.decimal = greater(m->rounding.decimal, rounding_of(vertices->at, vertices->count).decimal);
    m->is_one_body = it->is_solid;
    if (it->factor != 1) {
        affine conversion = scaling((vec3){it->factor, it->factor, it->factor});
        mesh_map(m, &conversion);
    }
    for (uint32_t i = 0; i < it->made.astray.count; i++) {
        it->made.astray.at[i] = it->brep.faces.at[it->made.astray.at[i]].label;
    }
    pool_destroy(it->brep.pool);
}

static void warn_of_stand_ins(const step_file *file, const body_task *it) {
    for (uint32_t i = 0; i < it->made.astray.count; i++) {
        const step_record *face = &file->records.at[it->made.astray.at[i]];
        log_warning(file->log, face->line,
                    "#%llu: its edges do not bound a part of its surface, so only they are measured",
                    (unsigned long long)face->id);
    }
    if (it->unread) {
        log_warning(file->log, it->unread->line,
                    "#%llu lies on a kind of curve or surface that is not read, so its body has no volume",
                    (unsigned long long)it->unread->id);
    }
}

static void finish_body(void *data) {
    body_task *it = data;
    step_translator *t = it->translator;
    if (t->triangles_left == 0) {
        return;
    }
    it->mesh = *it->made.meshes;
    uint32_t count = it->mesh.triangles.count;
    t->triangles_left -= count < t->triangles_left ? count : t->triangles_left;
    warn_of_stand_ins(t->file, it);
    if (count == 0) {
        log_warning(t->file->log, it->record->line, "#%llu has no surface", (unsigned long long)it->record->id);
    }
}

mesh *step_read_body(step_translator *t, const step_record *r, step_units units, double factor, provenance *source) {
    pool *own = pool_branch(t->file->pool);
    pool *scratch = pool_child(own);
    t->made = t->made ? t->made : NEW(t->file->pool, struct step_made, t->file->records.count);
    walker w = {t->file, {t->file, scratch, units.radians}, t->made, ++t->body_count, {.pool = scratch}, NULL};
    if (!add_shells(&w, r)) {
        pool_destroy(own);
        return NULL;
    }
    body_task *it = NEW(own, body_task, 1);
    *it = (body_task){t, r, w.unread, step_is_solid(r), factor, .brep = w.brep};
    source->vertex_count = it->is_solid ? w.brep.vertices.count : 0;
    if (t->triangles_left) {
        tasks_add(t->tasks, (task){tessellate_body, finish_body, it, own, .is_kept = true,
                                   .weight = (size_t)TRIANGLES_PER_FACE * w.brep.faces.count});
    } else {
        pool_destroy(scratch);
    }
    return &it->mesh;
}
