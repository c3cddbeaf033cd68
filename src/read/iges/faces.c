/* Bounded faces in their three forms: 144 with 142s, 143 with 141s, and 510 with 508s. */
#include "read/iges/geometry.h"

/* How far a polynomial imitation of a round surface may be from it, as a fraction of its size. */
#define IMITATION_ERROR 2.5e-4

typedef struct {
    uint32_t first, last;
} run; /* either way round */

typedef struct {
    builder *builder;
    iges_file *file;
    pool *pool;
    chart chart;
    bool is_known;
    boundary loops;
    vec3_array traced; /* the curves of the loop being read, one after another */
    ARRAY(run) runs;
} face_reader;

static vec3 on_chart(const void *user, vec3 uv) {
    return chart_point(user, flatten(uv));
}

static void reverse_from(vec3_array *points, uint32_t first) {
    for (uint32_t last = points->count; first + 1 < last; first++, last--) {
        vec3 p = points->at[first];
        points->at[first] = points->at[last - 1];
        points->at[last - 1] = p;
    }
}

/* `map` is NULL for a curve in parameters. */
static void add_curve(face_reader *f, curve c, const affine *map, bool is_reversed) {
    c.frame = map ? compose(map, &c.frame) : c.frame;
    for (uint32_t i = 0; c.kind == CURVE_COMPOSITE && i < c.part_count; i++) {
        curve part = c.parts[is_reversed ? c.part_count - 1 - i : i];
        part.frame = compose(&c.frame, &part.frame);
        add_curve(f, part, map ? &IDENTITY : NULL, is_reversed);
    }
    if (c.kind == CURVE_COMPOSITE) {
        return;
    }
    uint32_t first = f->traced.count;
    curve_divide(f->pool, &c, map ? NULL : &(curve_lens){on_chart, &f->chart}, &f->traced);
    PUSH(f->pool, f->runs, is_reversed ? (run){f->traced.count - 1, first} : (run){first, f->traced.count - 1});
}

static bool add_curve_at(face_reader *f, const iges_entity *from, size_t i, const affine *map, bool is_reversed) {
    curve c;
    if (!curve_at(f->file, f->pool, from, value_at(from, i), &c)) {
        return false;
    }
    add_curve(f, c, map, is_reversed);
    return true;
}

static void add_own_edge(face_reader *f) {
    const chart *c = &f->chart;
    const vec3 corners[4] = {
        {c->low.x, c->low.y, 0}, {c->high.x, c->low.y, 0}, {c->high.x, c->high.y, 0}, {c->low.x, c->high.y, 0}};
    for (int k = 0; k < 4; k++) {
        add_curve(f,
                  (curve){.kind = CURVE_LINE,
                          .end = 1,
                          .frame = {.x = sub(corners[(k + 1) % 4], corners[k]), .origin = corners[k]}},
                  NULL, false);
    }
}

/* Makes run i one that starts at `end`, if any near it in the list does: writers mix up order and direction. */
static void bring_next(face_reader *f, uint32_t i, vec3 end, double slack) {
    const uint32_t most_searched = 64;
    for (int backward = 0; backward < 2; backward++) {
        for (uint32_t k = i; k < f->runs.count && k < i + most_searched; k++) {
            run r = f->runs.at[k];
            if (distance(f->traced.at[backward ? r.last : r.first], end) > slack) {
                continue;
            }
            memmove(&f->runs.at[i + 1], &f->runs.at[i], (k - i) * sizeof r);
            f->runs.at[i] = backward ? (run){r.last, r.first} : r;
            return;
        }
    }
}

/* Chains the curves, whose ends rounding leaves a little apart, into a loop. */
static void end_loop(face_reader *f, bool is_in_parameters) {
    const vec3 *p = f->traced.at;
    double slack = 1e-4 * norm(bounds_size(bounds_of(p, f->traced.count)));
    for (uint32_t i = 0; i < f->runs.count; i++) {
        run r = f->runs.at[i];
        if (i + 1 < f->runs.count) {
            bring_next(f, i + 1, p[r.last], slack);
        }
        double gap = distance(p[r.last], p[f->runs.at[(i + 1) % f->runs.count].first]);
        bool keeps_last =
            gap > lesser(slack, 0.02 * distance(p[r.last], p[r.last > r.first ? r.last - 1 : r.last + 1]));
        for (uint32_t k = 0; k < (r.last > r.first ? r.last - r.first : r.first - r.last) + keeps_last; k++) {
            vec3 at = p[r.last > r.first ? r.first + k : r.first - k];
            PUSH(f->pool, f->loops.points, is_in_parameters && !f->loops.in_parameters ? on_chart(&f->chart, at) : at);
        }
    }
    f->traced.count = f->runs.count = 0;
    boundary_end_loop(f->pool, &f->loops);
}

static bool has_parameters(const face_reader *f) {
    return f->is_known && f->chart.kind != CHART_ANALYTIC;
}

static bool lacks_parameter_curves(const iges_entity *loop) {
    return loop->type == 142 ? value_at(loop, 2) == 0 : value_at(loop, 0) == 0 || value_at(loop, 6) == 0;
}

static bool add_141(face_reader *f, const iges_entity *loop, const affine *map) {
    uint32_t count = 0;
    if (!iges_count(f->file, loop, 3, 3, &count)) {
        return false;
    }
    for (size_t i = 0, at = 4; i < count; i++) {
        uint32_t in_parameters = 0;
        if (!iges_count(f->file, loop, at + 2, 1, &in_parameters)) {
            return false;
        }
        if (!f->loops.in_parameters && !add_curve_at(f, loop, at, map, value_at(loop, at + 1) == 2)) {
            return false;
        }
        for (size_t k = 0; k < in_parameters && f->loops.in_parameters; k++) {
            if (!add_curve_at(f, loop, at + 3 + k, NULL, false)) {
                return false;
            }
        }
        at += 3 + in_parameters;
    }
    end_loop(f, f->loops.in_parameters);
    return true;
}

static bool add_142(face_reader *f, const iges_entity *loop, const affine *map) {
    bool in_parameters = f->loops.in_parameters || value_at(loop, 3) == 0;
    if (in_parameters && !has_parameters(f)) {
        return iges_fail(f->file, loop, "it has no curve in space, and its surface's parameters are not read");
    }
    if (!add_curve_at(f, loop, in_parameters ? 2 : 3, in_parameters ? NULL : map, false)) {
        return false;
    }
    end_loop(f, in_parameters);
    return true;
}

/* Curves in parameters need no inversion and no guess at seams, so they are used when every loop has them. */
static bool add_trimming_loops(face_reader *f, const iges_entity *e, const affine *map) {
    uint32_t count = 0;
    if (!iges_count(f->file, e, 2, 1, &count)) {
        return false;
    }
    bool uses_own_edge = e->type == 144 && (value_at(e, 1) == 0 || value_at(e, 3) == 0);
    size_t first = uses_own_edge ? 4 : 3;
    size_t end = 3 + (size_t)count + (e->type == 144);
    f->loops.in_parameters = has_parameters(f);
    f->loops.has_outer = e->type == 144 && (has_parameters(f) || !uses_own_edge);
    for (size_t i = first; i < end; i++) {
        const iges_entity *loop = iges_follow(f->file, e, value_at(e, i));
        if (!loop) {
            return false;
        }
        if (loop->type != (e->type == 144 ? 142 : 141)) {
            return iges_fail(f->file, e, "the pointer to a boundary leads to something else");
        }
        f->loops.in_parameters &= !lacks_parameter_curves(loop);
    }
    if (uses_own_edge && has_parameters(f)) {
        add_own_edge(f);
        end_loop(f, true);
    }
    for (size_t i = first; i < end; i++) {
        const iges_entity *loop = iges_follow(f->file, e, value_at(e, i));
        affine own;
        if (!loop || !own_matrix(f->file, loop, &own)) {
            return false;
        }
        own = compose(map, &own);
        if (!(loop->type == 142 ? add_142 : add_141)(f, loop, &own)) {
            return false;
        }
    }
    return true;
}

/* Item `index`, from 1, of a list of vertices (502) or edges (504). Returns its first parameter, or 0. */
static size_t list_item(iges_file *file, const iges_entity *from, size_t at, int type, const iges_entity **list) {
    size_t each = type == 502 ? 3 : 5;
    uint32_t count = 0;
    *list = iges_follow(file, from, value_at(from, at));
    if (!*list || !iges_count(file, *list, 0, each, &count)) {
        return 0;
    }
    double index = value_at(from, at + 1);
    return (*list)->type == type && index >= 1 && index <= count
               ? 1 + each * ((size_t)index - 1)
               : iges_fail(file, from, "it names an edge or a vertex that is not there");
}

static bool vertex_at(face_reader *f, const iges_entity *from, size_t at, const affine *map, vec3 *out) {
    const iges_entity *list = NULL;
    size_t item = list_item(f->file, from, at, 502, &list);
    if (item) {
        *out = map_point(map, vector_at(list, item));
    }
    return item != 0;
}

static bool add_edge(face_reader *f, const iges_entity *loop, size_t at, const affine *map) {
    vec3 ends[2];
    vec3_array *points = &f->loops.points;
    if (value_at(loop, at) == 1) {
        if (!vertex_at(f, loop, at + 1, map, &ends[0])) {
            return false;
        }
        PUSH(f->pool, *points, ends[0]);
        return true;
    }
    const iges_entity *list = NULL;
    size_t item = list_item(f->file, loop, at + 1, 504, &list);
    if (!item || !vertex_at(f, list, item + 1, map, &ends[0]) || !vertex_at(f, list, item + 3, map, &ends[1])) {
        return false;
    }
    uint32_t first = points->count;
    if (value_at(list, item) != 0) {
        curve c;
        if (!curve_at(f->file, f->pool, list, value_at(list, item), &c)) {
            return false;
        }
        c.frame = compose(map, &c.frame);
        curve_divide(f->pool, &c, NULL, points);
    }
    while (points->count < first + 2) {
        PUSH(f->pool, *points, ends[0]);
    }
    if (distance(points->at[first], ends[1]) < distance(points->at[first], ends[0])) {
        reverse_from(points, first);
    }
    points->at[first] = ends[0];
    LAST(*points) = ends[1];
    if (value_at(loop, at + 3) == 0) {
        reverse_from(points, first);
    }
    return true;
}

static bool add_edge_loops(face_reader *f, const iges_entity *e, const affine *map) {
    uint32_t count = 0;
    if (!iges_count(f->file, e, 1, 1, &count)) {
        return false;
    }
    f->loops.has_outer = value_at(e, 2) == 1; /* writers differ on which way a reversed face's loops run */
    for (size_t i = 0; i < count; i++) {
        const iges_entity *loop = iges_follow(f->file, e, value_at(e, 3 + i));
        uint32_t edges = 0;
        if (loop && loop->type != 508) {
            return iges_fail(f->file, e, "the pointer to a loop leads to something else");
        }
        if (!loop || !iges_count(f->file, loop, 0, 4, &edges)) {
            return false;
        }
        for (size_t k = 0, at = 1; k < edges; k++) {
            uint32_t in_parameters = 0;
            if (!add_edge(f, loop, at, map) || !iges_count(f->file, loop, at + 4, 2, &in_parameters)) {
                return false;
            }
            at += 5 + 2 * (size_t)in_parameters;
        }
        boundary_end_loop(f->pool, &f->loops);
    }
    return true;
}

static void note_misfit(face_reader *f, const iges_entity *surface_entity) {
    const nurbs *n = &f->chart.spline;
    builder *b = f->builder;
    if (surface_entity->type != 128) {
        return;
    }
    uint32_t count = n->u.count * n->v.count;
    bool is_polynomial = true;
    for (uint32_t i = 0; i < count; i++) {
        is_polynomial &= n->weights[i] == n->weights[0];
    }
    double error = is_polynomial && count > 4 ? IMITATION_ERROR * norm(bounds_size(bounds_of(n->points, count)))
                                              : rounding_of(n->points, count).decimal;
    b->misfit = greater(b->misfit, error * largest_stretch(&f->chart.frame));
}

static bool read_face(face_reader *f, const iges_entity *e, const affine *outer) {
    bool is_bare = e->type != 143 && e->type != 144 && e->type != 510;
    const iges_entity *surface_entity = is_bare ? e : iges_follow(f->file, e, value_at(e, e->type == 143));
    affine map;
    if (!surface_entity || !own_matrix(f->file, e, &map) ||
        !read_chart(f->file, f->pool, surface_entity, &f->chart, &f->is_known)) {
        return false;
    }
    map = compose(outer, &map);
    f->chart.frame = compose(is_bare ? outer : &map, &f->chart.frame);
    note_misfit(f, surface_entity);
    if (!is_bare) {
        return e->type == 510 ? add_edge_loops(f, e, &map) : add_trimming_loops(f, e, &map);
    }
    f->loops.in_parameters = has_parameters(f);
    if (has_parameters(f)) {
        add_own_edge(f);
    } else if (e->type != 108) {
        return iges_fail(f->file, e, "this kind of surface is not read");
    } else if (!add_curve_at(f, e, 4, &map, false)) {
        return false;
    }
    end_loop(f, f->loops.in_parameters);
    return true;
}

static bool add_face(builder *b, const iges_entity *e, const affine *map) {
    face_reader f = {.builder = b, .file = b->file, .pool = pool_child(b->file->pool)};
    bool is_read = read_face(&f, e, map);
    uint32_t before = b->mesh->triangles.count;
    if (is_read && !brep_add_face(b->mesh, f.is_known ? &f.chart : NULL, &f.loops)) {
        log_warning(b->file->log, e->place,
                    "entity %u (type %d): its edges do not bound a part of its surface, so only they are measured",
                    e->number, e->type);
    }
    uint64_t cost = b->mesh->triangles.count - before;
    iges_spend(b->file, cost);
    pool_destroy(f.pool);
    return is_read;
}

/* A solid (186) lists its outer shell and then its cavities, and a shell (514) its faces, each with a flag. */
static bool add_topology(builder *b, const iges_entity *e, const affine *outer) {
    if (e->type != 186 && e->type != 514) {
        return add_face(b, e, outer);
    }
    uint32_t count = 0;
    affine map;
    if (!own_matrix(b->file, e, &map) || !iges_count(b->file, e, e->type == 186 ? 2 : 0, 2, &count)) {
        return false;
    }
    map = compose(outer, &map);
    for (size_t i = 0; i < (size_t)count + (e->type == 186); i++) {
        const iges_entity *part = iges_follow(b->file, e, value_at(e, e->type == 186 && i == 0 ? 0 : 1 + 2 * i));
        if (part && part->type != (e->type == 186 ? 514 : 510)) {
            return iges_fail(b->file, e, "the pointer to a shell or a face leads to something else");
        }
        if (!part || !add_topology(b, part, &map)) {
            return false;
        }
    }
    return true;
}

bool is_face_type(const iges_entity *e) {
    static const int types[] = {114, 118, 120, 122, 128, 140, 143, 144, 510, 514};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (e->type == types[i]) {
            return true;
        }
    }
    return e->type == 108 && e->form == 1;
}

bool add_faces(builder *b, const iges_entity *e) {
    return add_topology(b, e, &b->placement);
}
