/* CSG primitives (150 to 168) and Boolean trees (180), as faces for the common recognizers. */
#include "read/brep/solids.h"
#include "read/iges/faces.h"

#define CLOSED_PROFILE 1e-6           /* of its size: a smaller gap needs no line across it */
enum { EFFORT_PER_PRIMITIVE = 2000 }; /* about its triangles: a tree may use one any number of times */

static affine frame_at(const iges_entity *e, size_t i) {
    return frame_from(vector_at(e, i), vector_or(e, i + 6, UNIT_Z), vector_or(e, i + 3, UNIT_X));
}

static curve_array quadrilateral(pool *owner, const affine *frame, const vec3 corners[4]) {
    curve_array sides = {0};
    for (int k = 0; k < 4; k++) {
        if (distance(corners[k], corners[(k + 1) % 4]) > 0) {
            PUSH(owner, sides, curve_line(map_point(frame, corners[k]), map_point(frame, corners[(k + 1) % 4])));
        }
    }
    return sides;
}

/* A block, or a wedge whose far side is shorter. */
static void make_block(brep *b, const iges_entity *e) {
    vec3 size = vector_at(e, 0);
    affine frame = frame_at(e, e->type == IGES_BLOCK ? 3 : 4);
    double far = e->type == IGES_BLOCK ? size.x : value_at(e, 3);
    curve_array base =
        quadrilateral(b->pool, &frame, (vec3[]){{0, 0, 0}, {size.x, 0, 0}, {far, size.y, 0}, {0, size.y, 0}});
    brep_extrude(b, &base, scale(frame.z, size.z));
}

/* A cylinder or a cone. */
static void make_round(brep *b, const iges_entity *e) {
    size_t at = e->type == IGES_CYLINDER ? 2 : 3;
    affine frame = frame_about(vector_at(e, at), vector_or(e, at + 3, UNIT_Z));
    double height = value_at(e, 0);
    curve_array profile = quadrilateral(
        b->pool, &frame, (vec3[]){{0, 0, 0}, {value_at(e, 1), 0, 0}, {value_at(e, at - 1), 0, height}, {0, 0, height}});
    brep_revolve(b, &profile, frame.origin, frame.z, TURN);
}

/* A sphere, a torus or an ellipsoid: a whole surface, with no edges. */
static void make_closed(brep *b, const iges_entity *e) {
    surface whole = {.kind = SURFACE_SPHERE, .radius = value_at(e, 0)};
    affine frame = frame_about(vector_at(e, 1), UNIT_Z);
    if (e->type == IGES_TORUS) {
        whole = (surface){.kind = SURFACE_TORUS, .radius = value_at(e, 0), .minor = value_at(e, 1)};
        frame = frame_about(vector_at(e, 2), vector_or(e, 5, UNIT_Z));
    } else if (e->type == IGES_ELLIPSOID) {
        affine stretch = scaling(vector_at(e, 0));
        whole.radius = 1;
        frame = frame_at(e, 3);
        frame = compose(&frame, &stretch);
    }
    parametric on = parametric_analytic(&frame, whole);
    brep_end_face(b, (brep_face){.surface = &on});
}

static bool make_swept(iges_file *file, brep *b, const iges_entity *e) {
    curve whole;
    curve_array profile = {0};
    if (!iges_curve_at(file, b->pool, e, value_at(e, 0), &whole)) {
        return false;
    }
    curve_flatten(b->pool, &whole, &profile);
    vec3 origin = vector_at(e, 2);
    vec3 axis = unit(vector_or(e, 5, UNIT_Z));
    vec3 path[4] = {curve_at_fraction(&whole, 1), ZERO3, ZERO3, curve_at_fraction(&whole, 0)};
    bool drops_to_axis = e->type == IGES_REVOLVED_SOLID && e->form == 0;
    path[1] = drops_to_axis ? sub(path[0], reject(sub(path[0], origin), axis)) : path[0];
    path[2] = drops_to_axis ? sub(path[3], reject(sub(path[3], origin), axis)) : path[3];
    for (int k = 0; k < 3; k++) { /* closes the profile */
        if (distance(path[k], path[k + 1]) > CLOSED_PROFILE * norm(bounds_size(curve_rough_bounds(&whole)))) {
            PUSH(b->pool, profile, curve_line(path[k], path[k + 1]));
        }
    }
    if (e->type == IGES_EXTRUDED_SOLID) {
        brep_extrude(b, &profile, scale(unit(vector_or(e, 2, UNIT_Z)), value_at(e, 1)));
    } else {
        brep_revolve(b, &profile, origin, axis, TURN * clamp(value_or(e, 1, 1), 0, 1));
    }
    return true;
}

static bool make_primitive(iges_file *file, brep *b, const iges_entity *e) {
    switch (e->type) {
    case IGES_BLOCK:
    case IGES_WEDGE:
        make_block(b, e);
        return true;
    case IGES_CYLINDER:
    case IGES_CONE:
        make_round(b, e);
        return true;
    case IGES_SPHERE:
    case IGES_TORUS:
    case IGES_ELLIPSOID:
        make_closed(b, e);
        return true;
    case IGES_REVOLVED_SOLID:
    case IGES_EXTRUDED_SOLID:
        return make_swept(file, b, e);
    default:
        return iges_fail(file, e, "it stands for a solid, but is none");
    }
}

static bool add_primitive(iges_builder *b, const iges_entity *e, const affine *placement) {
    const brep before = b->brep;
    affine own;
    if (!iges_own_matrix(b->file, e, &own) || !make_primitive(b->file, &b->brep, e)) {
        return false;
    }
    own = compose(placement, &own);
    brep_map_since(&b->brep, &before, &own);
    for (uint32_t f = before.faces.count; f < b->brep.faces.count; f++) {
        b->brep.faces.at[f].part = b->part;
        b->brep.faces.at[f].label = e->number / 2;
    }
    iges_spend(b->file, b->caveat ? EFFORT_PER_PRIMITIVE : 0);
    return true;
}

static bool add_operand(iges_builder *b, const iges_entity *e, affine outer, int depth);

/* Only operands that can add material count: the left of a difference or an intersection holds the result. */
static bool add_tree(iges_builder *b, const iges_entity *e, affine map, int depth) {
    enum { UNION = 1 };
    uint32_t count = 0;
    if (!iges_count(b->file, e, 0, 1, &count)) {
        return false;
    }
    index_array operands = {0};
    index_array starts = {0}; /* in `operands`, of each term on the stack */
    for (uint32_t i = 1; i <= count; i++) {
        if (value_at(e, i) < 0) {
            PUSH(b->file->pool, starts, operands.count);
            PUSH(b->file->pool, operands, i);
        } else if (starts.count < 2) {
            return iges_fail(b->file, e, "an operation lacks an operand");
        } else {
            operands.count = value_at(e, i) == UNION ? operands.count : LAST(starts);
            starts.count--;
        }
    }
    bool is_sound = true;
    for (uint32_t i = 0; i < operands.count && is_sound; i++) {
        const iges_entity *operand = iges_follow(b->file, e, -value_at(e, operands.at[i]));
        is_sound = operand && add_operand(b, operand, map, depth + 1);
    }
    pool_free(operands.at);
    pool_free(starts.at);
    return is_sound;
}

static bool add_operand(iges_builder *b, const iges_entity *e, affine outer, int depth) {
    if (depth == MOST_IGES_NESTING) {
        return iges_fail(b->file, e, "solids contain each other in a circle, or beyond the limit of 64");
    }
    if (e->type == IGES_BOOLEAN_TREE || e->type == IGES_SOLID_INSTANCE) {
        affine own;
        if (!iges_own_matrix(b->file, e, &own)) {
            return false;
        }
        if (e->type == IGES_BOOLEAN_TREE) {
            return add_tree(b, e, compose(&outer, &own), depth);
        }
        const iges_entity *instanced = iges_follow(b->file, e, value_at(e, 0));
        return instanced && add_operand(b, instanced, compose(&outer, &own), depth + 1);
    }
    b->part++;
    return iges_add_solid(b, e, &outer);
}

bool iges_add_solid(iges_builder *b, const iges_entity *e, const affine *placement) {
    if (e->type == IGES_BOOLEAN_TREE) {
        b->caveat = "a Boolean tree, which is not worked out; the size is that of the solids it is cut from";
        return add_operand(b, e, *placement, 0);
    }
    return e->type == IGES_MANIFOLD_SOLID ? iges_add_faces(b, e, placement) : add_primitive(b, e, placement);
}
