/* Boundaries (141) and curves on a surface (142). A loop may come twice. Its curves in space are the more exact, and
   become the edges if they close; those in the surface's parameters tell which side of them the face is on. */
#include "read/iges/loops.h"

#include "base/order.h"

#define SCAN_HEIGHT 0.437 /* of the face in v: away from the middle, where a seam or a corner is likely */
enum { SAMPLES_PER_CURVE = 16, BACKWARD = 2 };

typedef struct {
    iges_file *file;
    brep *brep;
    const parametric *surface; /* NULL unless its parameters are read */
    curve_array in_space;      /* of the loop being read */
    curve_array in_parameters; /* of all loops */
} trimmer;

/* `map` is NULL for a curve in parameters. */
static bool add_curve(trimmer *t, const iges_entity *from, size_t i, const affine *map, bool is_reversed) {
    curve c;
    if (!iges_curve_at(t->file, t->brep->pool, from, value_at(from, i), &c)) {
        return false;
    }
    c = is_reversed ? curve_reversed(c) : c;
    c = map ? curve_mapped(c, map) : c;
    curve_flatten(t->brep->pool, &c, map ? &t->in_space : &t->in_parameters);
    return true;
}

/* Only a surface that bends both ways can close on itself, so that loops have two sides. */
static bool may_have_two_sides(const parametric *s) {
    return s && (s->kind == PARAMETRIC_NURBS ? s->spline.u.count > 2 && s->spline.v.count > 2
                                             : s->kind == PARAMETRIC_REVOLVED && s->profile->kind != CURVE_LINE);
}

static bool read_boundary(trimmer *t, const iges_entity *loop, const affine *map) {
    uint32_t count = 0;
    if (!iges_count(t->file, loop, 3, 3, &count)) {
        return false;
    }
    for (size_t i = 0, at = 4; i < count; i++) {
        uint32_t in_parameters = 0;
        bool has_own = value_at(loop, at) != 0 || !t->surface;
        if (!iges_count(t->file, loop, at + 2, 1, &in_parameters) ||
            (has_own && !add_curve(t, loop, at, map, value_at(loop, at + 1) == BACKWARD))) {
            return false;
        }
        for (size_t k = 0; k < in_parameters && t->surface; k++) {
            if (!add_curve(t, loop, at + 3 + k, NULL, false)) {
                return false;
            }
        }
        at += 3 + in_parameters;
    }
    return true;
}

static bool read_curve_on_surface(trimmer *t, const iges_entity *loop, const affine *map) {
    bool has_own = value_at(loop, 3) != 0;
    if (!has_own && !t->surface) {
        return iges_fail(t->file, loop, "it has no curve in space, and its surface's parameters are not read");
    }
    bool needs_parameters = !has_own || (value_at(loop, 2) != 0 && t->surface);
    return (!has_own || add_curve(t, loop, 3, map, false)) && (!needs_parameters || add_curve(t, loop, 2, NULL, false));
}

static bool add_loop(trimmer *t, const iges_entity *face, size_t i, const affine *map) {
    const iges_entity *loop = iges_follow(t->file, face, value_at(face, i));
    affine own;
    if (!loop || !iges_own_matrix(t->file, loop, &own)) {
        return false;
    }
    if (loop->type != (face->type == IGES_TRIMMED_SURFACE ? IGES_CURVE_ON_SURFACE : IGES_BOUNDARY)) {
        return iges_fail(t->file, face, "the pointer to a boundary leads to something else");
    }
    own = compose(map, &own);
    uint32_t first = t->in_parameters.count;
    t->in_space.count = 0;
    if (!(loop->type == IGES_BOUNDARY ? read_boundary : read_curve_on_surface)(t, loop, &own)) {
        return false;
    }
    if (first < t->in_parameters.count && !brep_curves_close(t->in_space.at, &t->in_space.count)) {
        t->in_space.count = 0; /* writers lose pieces of periodic curves */
    }
    for (uint32_t k = t->in_space.count ? NONE : first; k < t->in_parameters.count; k++) {
        PUSH(t->brep->pool, t->in_space, parametric_lift(t->surface, t->in_parameters.at[k]));
    }
    brep_add_loose_loop(t->brep, t->in_space.at, t->in_space.count);
    return true;
}

/* The middle of the widest stretch of a line of constant v that lies inside the loops. */
static landmark point_inside(const trimmer *t, bool has_own_edge) {
    pool *owner = t->brep->pool;
    vec3_array points = {0};
    ranked_array crossings = {0};
    for (uint32_t i = 0; i < t->in_parameters.count; i++) {
        for (int k = 0; k <= SAMPLES_PER_CURVE; k++) {
            PUSH(owner, points, curve_at_fraction(&t->in_parameters.at[i], (double)k / SAMPLES_PER_CURVE));
        }
    }
    bounds box = bounds_of(points.at, points.count);
    vec2 range = has_own_edge ? (vec2){t->surface->low.y, t->surface->high.y} : (vec2){box.low.y, box.high.y};
    double v = range.x + SCAN_HEIGHT * (range.y - range.x);
    for (int k = 0; k < 2 && has_own_edge; k++) {
        PUSH(owner, crossings, (ranked){k ? t->surface->high.x : t->surface->low.x, 0});
    }
    for (uint32_t i = 1; i < points.count; i++) {
        vec3 a = points.at[i - 1];
        vec3 b = points.at[i];
        if (i % (SAMPLES_PER_CURVE + 1) && (a.y > v) != (b.y > v)) {
            PUSH(owner, crossings, (ranked){a.x + (b.x - a.x) * (v - a.y) / (b.y - a.y), i});
        }
    }
    sort_ranked(crossings.at, crossings.count);
    landmark found = {LANDMARK_NONE, ZERO3};
    double widest = 0;
    for (uint32_t k = 0; k < crossings.count && crossings.count % 2 == 0; k += 2) {
        double width = crossings.at[k + 1].key - crossings.at[k].key;
        if (width > widest) {
            found =
                (landmark){LANDMARK_INSIDE, parametric_point(t->surface, (vec2){crossings.at[k].key + width / 2, v})};
            widest = width;
        }
    }
    pool_free(points.at);
    pool_free(crossings.at);
    return found;
}

bool iges_add_trimming_loops(iges_file *file, brep *b, const iges_entity *e, const affine *map, brep_face *face) {
    bool has_parameters = face->surface && face->surface->kind != PARAMETRIC_ANALYTIC;
    trimmer t = {.file = file, .brep = b, .surface = has_parameters ? face->surface : NULL};
    uint32_t count = 0;
    if (!iges_count(file, e, 2, 1, &count)) {
        return false;
    }
    bool is_trimmed = e->type == IGES_TRIMMED_SURFACE; /* which counts only its holes */
    bool uses_own_edge = is_trimmed && (value_at(e, 1) == 0 || value_at(e, 3) == 0);
    face->has_outer = is_trimmed && !uses_own_edge;
    if (uses_own_edge && has_parameters) {
        brep_add_natural_loop(b, t.surface);
    }
    for (size_t i = 3 + (size_t)uses_own_edge; i < 3 + (size_t)count + is_trimmed; i++) {
        if (!add_loop(&t, e, i, map)) {
            return false;
        }
    }
    if (may_have_two_sides(t.surface) && (t.in_parameters.count || (uses_own_edge && count == 0))) {
        face->landmark = point_inside(&t, uses_own_edge);
    }
    pool_free(t.in_space.at);
    pool_free(t.in_parameters.at);
    return true;
}
