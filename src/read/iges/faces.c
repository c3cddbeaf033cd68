/* Faces in all their forms, and the shells and solids that list them. */
#include "read/iges/faces.h"

#include "read/iges/loops.h"

#define IMITATION_ERROR 2.5e-4 /* of a polynomial imitation of a round surface, as a fraction of its size */
enum { EFFORT_PER_FACE = 100, CORNERS_OF_QUAD = 4 };

static double misfit_of(const parametric *s) {
    const nurbs *n = &s->spline;
    uint32_t count = nurbs_point_count(n);
    bool is_polynomial = true;
    for (uint32_t i = 0; i < count; i++) {
        is_polynomial &= n->weights[i] == n->weights[0];
    }
    double error = is_polynomial && count > CORNERS_OF_QUAD
                       ? IMITATION_ERROR * norm(bounds_size(bounds_of(n->points, count)))
                       : rounding_of(n->points, count).decimal;
    return error * largest_stretch(&s->frame);
}

/* The boundary of a plane (108), which may be a hole. */
static bool add_plane_loop(iges_builder *b, const iges_entity *plane, const affine *outer) {
    curve whole;
    affine map;
    if (!iges_own_matrix(b->file, plane, &map) ||
        !iges_curve_at(b->file, b->brep.pool, plane, value_at(plane, 4), &whole)) {
        return false;
    }
    map = compose(outer, &map);
    whole = curve_mapped(whole, &map);
    curve_array parts = {0};
    curve_flatten(b->brep.pool, &whole, &parts);
    brep_add_loose_loop(&b->brep, parts.at, parts.count);
    return true;
}

/* A single parent (402, form 9): the number of parents, of children, then the outer plane and those of the holes. */
static bool add_perforated_loops(iges_builder *b, const iges_entity *e, const affine *map) {
    uint32_t holes = 0;
    if (!iges_count(b->file, e, 1, 1, &holes)) {
        return false;
    }
    for (size_t i = 0; i <= holes; i++) {
        const iges_entity *plane = iges_follow(b->file, e, value_at(e, 2 + i));
        if (plane && plane->type != IGES_PLANE) {
            return iges_fail(b->file, e, "the pointer to a plane leads to something else");
        }
        if (!plane || !add_plane_loop(b, plane, map)) {
            return false;
        }
    }
    return true;
}

static bool add_loops(iges_builder *b, const iges_entity *e, const affine *map, uint64_t family, brep_face *face) {
    switch (e->type) {
    case IGES_FACE:
        face->has_outer = value_at(e, 2) == 1; /* writers differ on which way a reversed face's loops run */
        return iges_add_edge_loops(b->file, &b->brep, e, map, family);
    case IGES_BOUNDED_SURFACE:
    case IGES_TRIMMED_SURFACE:
        return iges_add_trimming_loops(b->file, &b->brep, e, map, face);
    case IGES_ASSOCIATIVITY:
        return add_perforated_loops(b, e, map);
    case IGES_PLANE:
        return add_plane_loop(b, e, map);
    default:
        break;
    }
    if (!face->surface) {
        return iges_fail(b->file, e, "this kind of surface is not read");
    }
    vec2 middle = scale2(add2(face->surface->low, face->surface->high), 0.5);
    face->landmark = (landmark){LANDMARK_INSIDE, parametric_point(face->surface, middle)};
    brep_add_natural_loop(&b->brep, face->surface);
    return true;
}

/* Which parameter points at the surface. A bare surface is its own. */
static bool has_surface_pointer(const iges_entity *e, size_t *at) {
    *at = e->type == IGES_ASSOCIATIVITY ? 2 : e->type == IGES_BOUNDED_SURFACE ? 1 : 0;
    return *at > 0 || e->type == IGES_TRIMMED_SURFACE || e->type == IGES_FACE;
}

static bool add_face(iges_builder *b, const iges_entity *e, const affine *outer, uint64_t family) {
    size_t at = 0;
    const iges_entity *on = has_surface_pointer(e, &at) ? iges_follow(b->file, e, value_at(e, at)) : e;
    parametric *s = NEW(b->brep.pool, parametric, 1); /* curves in its parameters point at it */
    affine map = IDENTITY;
    bool is_known = false;
    if (!on || (on != e && !iges_own_matrix(b->file, e, &map)) ||
        !iges_read_surface(b->file, b->brep.pool, on, s, &is_known)) {
        return false;
    }
    map = compose(outer, &map);
    s->frame = compose(&map, &s->frame);
    b->misfit = on->type == IGES_SPLINE_SURFACE ? greater(b->misfit, misfit_of(s)) : b->misfit;
    brep_face face = {.surface = is_known ? s : NULL, .part = b->part, .label = e->number / 2};
    iges_spend(b->file, EFFORT_PER_FACE);
    if (!add_loops(b, e, &map, family, &face)) {
        brep_drop_face(&b->brep);
        return false;
    }
    brep_end_face(&b->brep, face);
    return true;
}

static bool add_any(iges_builder *b, const iges_entity *e, const affine *outer, uint64_t family);

static bool add_listed(iges_builder *b, const iges_entity *e, size_t at, const affine *map, uint64_t family) {
    const iges_entity *part = iges_follow(b->file, e, value_at(e, at));
    if (part && part->type != (e->type == IGES_SHELL ? IGES_FACE : IGES_SHELL)) {
        return iges_fail(b->file, e, "the pointer to a shell or a face leads to something else");
    }
    return part && add_any(b, part, map, family);
}

/* A shell has a count of faces, and a solid its outer shell and a count of cavities. Each of those has a flag. */
static bool add_any(iges_builder *b, const iges_entity *e, const affine *outer, uint64_t family) {
    family = e->matrix ? ++b->file->families : family; /* its vertices are then somewhere else */
    if (e->type != IGES_MANIFOLD_SOLID && e->type != IGES_SHELL) {
        return add_face(b, e, outer, family);
    }
    size_t count_at = e->type == IGES_SHELL ? 0 : 2;
    uint32_t count = 0;
    affine map;
    if (!iges_own_matrix(b->file, e, &map) || !iges_count(b->file, e, count_at, 2, &count)) {
        return false;
    }
    map = compose(outer, &map);
    bool is_sound = e->type == IGES_SHELL || add_listed(b, e, 0, &map, family);
    for (size_t i = 0; i < count && is_sound; i++) {
        is_sound = add_listed(b, e, count_at + 1 + 2 * i, &map, family);
    }
    return is_sound;
}

bool iges_add_faces(iges_builder *b, const iges_entity *e, const affine *placement) {
    return add_any(b, e, placement, ++b->file->families);
}
