/* CSG primitives (150 to 168) and Boolean trees (180), as meshes for the common recognizers. */
#include "read/brep/sweep.h"
#include "read/iges/geometry.h"

typedef struct {
    builder *builder;
    pool *pool;
    mesh *mesh;
    boundary loop;
} solid_maker;

static affine frame_at(const iges_entity *e, size_t i) {
    return frame_from(vector_at(e, i), vector_or(e, i + 6, UNIT_Z), vector_or(e, i + 3, UNIT_X));
}

static void add_corner(solid_maker *s, const affine *frame, double x, double y, double z) {
    PUSH(s->pool, s->loop.points, map_point(frame, (vec3){x, y, z}));
}

/* A block, or a wedge whose far side is `ltx` long. */
static void make_block(solid_maker *s, const iges_entity *e) {
    vec3 size = vector_at(e, 0);
    affine frame = frame_at(e, e->type == 150 ? 3 : 4);
    double far = e->type == 150 ? size.x : value_at(e, 3);
    add_corner(s, &frame, 0, 0, 0);
    add_corner(s, &frame, size.x, 0, 0);
    if (far != 0) {
        add_corner(s, &frame, far, size.y, 0);
    }
    add_corner(s, &frame, 0, size.y, 0);
    boundary_end_loop(s->pool, &s->loop);
    mesh_extrude(s->mesh, &s->loop, true, scale(frame.z, size.z));
}

/* A cylinder or a cone. */
static void make_round(solid_maker *s, const iges_entity *e) {
    size_t at = e->type == 154 ? 2 : 3;
    affine frame = frame_about(vector_at(e, at), vector_or(e, at + 3, UNIT_Z));
    add_corner(s, &frame, 0, 0, 0);
    add_corner(s, &frame, value_at(e, 1), 0, 0);
    add_corner(s, &frame, value_at(e, at - 1), 0, value_at(e, 0));
    add_corner(s, &frame, 0, 0, value_at(e, 0));
    mesh_revolve(s->mesh, &s->loop.points, frame.origin, frame.z, TURN);
}

/* A sphere, a torus or an ellipsoid: a whole surface, with no edges. */
static bool make_closed(solid_maker *s, const iges_entity *e) {
    surface whole = {.kind = e->type == 160 ? SURFACE_TORUS : SURFACE_SPHERE,
                     .radius = e->type == 168 ? 1 : value_at(e, 0),
                     .minor = e->type == 160 ? value_at(e, 1) : 0};
    affine frame = e->type == 158   ? frame_about(vector_at(e, 1), UNIT_Z)
                   : e->type == 160 ? frame_about(vector_at(e, 2), vector_or(e, 5, UNIT_Z))
                                    : frame_at(e, 3);
    affine stretch = e->type == 168 ? scaling(vector_at(e, 0)) : IDENTITY;
    frame = compose(&frame, &stretch);
    chart on = chart_of_surface(&frame, whole);
    return brep_add_face(s->mesh, &on, &s->loop);
}

static bool make_swept(solid_maker *s, const iges_entity *e) {
    curve profile;
    vec3_array *points = &s->loop.points;
    if (!curve_at(s->builder->file, s->pool, e, value_at(e, 0), &profile)) {
        return false;
    }
    curve_divide(s->pool, &profile, NULL, points);
    uint32_t kept = 1;
    double slack = 1e-6 * norm(bounds_size(bounds_of(points->at, points->count)));
    for (uint32_t i = 0; i < points->count; i++) {
        if (!is_sane(points->at[i])) {
            return false;
        }
        if (distance(points->at[i], points->at[kept - 1]) > slack && distance(points->at[i], points->at[0]) > slack) {
            points->at[kept++] = points->at[i];
        }
    }
    points->count = kept;
    if (e->type == 164) {
        boundary_end_loop(s->pool, &s->loop);
        mesh_extrude(s->mesh, &s->loop, true, scale(unit(vector_or(e, 2, UNIT_Z)), value_at(e, 1)));
        return true;
    }
    vec3 origin = vector_at(e, 2);
    vec3 axis = unit(vector_or(e, 5, UNIT_Z));
    const vec3 ends[2] = {LAST(*points), points->at[0]};
    for (int k = 0; k < 2 && e->form == 0; k++) { /* the ends drop to the axis */
        vec3 radial = reject(sub(ends[k], origin), axis);
        if (norm(radial) > slack) {
            PUSH(s->pool, *points, sub(ends[k], radial));
        }
    }
    mesh_revolve(s->mesh, points, origin, axis, TURN * clamp(value_or(e, 1, 1), 0, 1));
    return true;
}

static bool make_primitive(builder *b, const iges_entity *e) {
    solid_maker s = {.builder = b, .pool = pool_child(b->file->pool), .mesh = b->mesh};
    uint64_t errors = b->file->log->errors;
    affine own;
    bool is_made = own_matrix(b->file, e, &own);
    if (e->type == 150 || e->type == 152) {
        make_block(&s, e);
    } else if (e->type == 154 || e->type == 156) {
        make_round(&s, e);
    } else {
        is_made &= e->type == 162 || e->type == 164 ? make_swept(&s, e) : make_closed(&s, e);
    }
    own = compose(&b->placement, &own);
    mesh_map(b->mesh, &own);
    pool_destroy(s.pool);
    return is_made || (errors == b->file->log->errors && !b->file->is_cut_short &&
                       iges_fail(b->file, e, "its sizes make no solid"));
}

static bool add_operand(builder *b, const iges_entity *e, affine outer, int depth);

/* Only operands that can add material count: the left of a difference or an intersection holds the result. */
static bool add_tree(builder *b, const iges_entity *e, affine map, int depth) {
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

static bool add_operand(builder *b, const iges_entity *e, affine outer, int depth) {
    if (depth == MOST_IGES_NESTING) {
        return iges_fail(b->file, e, "solids contain each other in a circle, or beyond the limit of 64");
    }
    if (e->type == 180 || e->type == 430) {
        affine own;
        if (!own_matrix(b->file, e, &own)) {
            return false;
        }
        if (e->type == 180) {
            return add_tree(b, e, compose(&outer, &own), depth);
        }
        const iges_entity *instanced = iges_follow(b->file, e, value_at(e, 0));
        return instanced && add_operand(b, instanced, compose(&outer, &own), depth + 1);
    }
    mesh operand = {.pool = pool_child(b->file->pool)};
    bool is_made = add_solid(&(builder){.file = b->file, .mesh = &operand, .placement = outer}, e);
    for (uint32_t t = 0; t < operand.triangles.count && is_made; t++) {
        uint32_t corners[3];
        for (int k = 0; k < 3; k++) {
            corners[k] = mesh_point(b->mesh, operand.points.at[operand.triangles.at[t].v[k]]);
        }
        mesh_triangle(b->mesh, corners[0], corners[1], corners[2]);
    }
    iges_spend(b->file, operand.triangles.count);
    pool_destroy(operand.pool);
    return is_made;
}

bool add_solid(builder *b, const iges_entity *e) {
    if (e->type == 186) {
        return add_faces(b, e);
    }
    if (e->type == 180) {
        b->caveat = "a Boolean tree, which is not worked out; the size is that of the solids it is cut from";
        return add_operand(b, e, b->placement, 0);
    }
    bool is_primitive = e->type >= 150 && e->type <= 168 && e->type % 2 == 0 && e->type != 166;
    return is_primitive ? make_primitive(b, e) : iges_fail(b->file, e, "it stands for a solid, but is none");
}
