/* Reads surfaces. */
#include "read/iges/geometry.h"

static bool place_at(iges_file *file, const iges_entity *from, size_t i, int type, vec3 *out) {
    const iges_entity *e = iges_follow(file, from, value_at(from, i));
    affine matrix;
    if (!e || !iges_own_matrix(file, e, &matrix)) {
        return false;
    }
    *out = (type == IGES_POINT ? map_point : map_vector)(&matrix, vector_at(e, 0));
    return e->type == type || iges_fail(file, from, "the pointer to its point or direction leads to something else");
}

/* Their own parameters are never used, so the reference direction is not needed. */
static bool read_analytic(iges_file *file, const iges_entity *e, parametric *out) {
    vec3 origin;
    vec3 axis = UNIT_Z;
    if (!place_at(file, e, 0, IGES_POINT, &origin) ||
        (e->type != IGES_SPHERE_SURFACE && !place_at(file, e, 1, IGES_DIRECTION, &axis))) {
        return false;
    }
    affine frame = frame_about(origin, axis);
    if (e->type == IGES_PLANE_SURFACE) {
        *out = parametric_plane(origin, axis);
    } else if (e->type == IGES_SPHERE_SURFACE) {
        *out = parametric_analytic(&frame, (surface){.kind = SURFACE_SPHERE, .radius = value_at(e, 1)});
    } else if (e->type == IGES_TORUS_SURFACE) {
        *out = parametric_analytic(&frame,
                                   (surface){.kind = SURFACE_TORUS, .radius = value_at(e, 2), .minor = value_at(e, 3)});
    } else {
        *out = parametric_cone(&frame, value_at(e, 2), e->type == IGES_CONE_SURFACE ? value_at(e, 3) * DEGREE : 0);
    }
    return true;
}

static bool read_spline_surface(iges_file *file, pool *owner, const iges_entity *e, parametric *out) {
    nurbs net = {0};
    size_t at = 9;
    if (!iges_count(file, e, 0, 1, &net.u.count) || !iges_count(file, e, 1, 1, &net.v.count) ||
        !iges_count(file, e, 2, 1, &net.u.degree) || !iges_count(file, e, 3, 1, &net.v.degree)) {
        return false;
    }
    net.u.count++;
    net.v.count++;
    if (!iges_read_control_net(file, owner, e, &at, &net)) {
        return false;
    }
    vec2 across = nurbs_select_range(&net.u, value_at(e, 4) == 1, value_at(e, at), value_or(e, at + 1, INFINITY));
    vec2 down = nurbs_select_range(&net.v, value_at(e, 5) == 1, value_at(e, at + 2), value_or(e, at + 3, INFINITY));
    *out = parametric_of_spline(net);
    out->low = (vec2){across.x, down.x};
    out->high = (vec2){across.y, down.y};
    return true;
}

static bool read_swept(iges_file *file, pool *owner, const iges_entity *e, parametric *out) {
    curve *curves = NEW(owner, curve, 2);
    for (size_t i = 0; i < (e->type == IGES_EXTRUDED_SURFACE ? 1 : 2); i++) {
        if (!iges_curve_at(file, owner, e, value_at(e, i), &curves[i])) {
            return false;
        }
    }
    if (e->type == IGES_EXTRUDED_SURFACE) {
        *out = parametric_extruded(curves, sub(vector_at(e, 1), curve_at_fraction(curves, 0)));
    } else if (e->type == IGES_RULED_SURFACE) {
        curves[1] = value_at(e, 2) == 1 ? curve_reversed(curves[1]) : curves[1];
        *out = parametric_ruled(&curves[0], &curves[1]);
    } else {
        const affine *axis = &curves[0].frame;
        *out = parametric_revolved(&curves[1], axis->origin, axis->x, value_at(e, 2), value_or(e, 3, TURN));
        return curves[0].kind == CURVE_LINE || iges_fail(file, e, "its axis is not a line");
    }
    return true;
}

static bool read_in_place(iges_file *file, pool *owner, const iges_entity *e, parametric *out) {
    vec3 normal = vector_at(e, 0);
    switch (e->type) {
    case IGES_PLANE:
        *out = parametric_plane(scale(normal, value_at(e, 3) / dot(normal, normal)), normal);
        return true;
    case IGES_SPLINE_SURFACE:
        return read_spline_surface(file, owner, e, out);
    case IGES_RULED_SURFACE:
    case IGES_REVOLVED_SURFACE:
    case IGES_EXTRUDED_SURFACE:
        return read_swept(file, owner, e, out);
    case IGES_PLANE_SURFACE:
    case IGES_CYLINDER_SURFACE:
    case IGES_CONE_SURFACE:
    case IGES_SPHERE_SURFACE:
    case IGES_TORUS_SURFACE:
        return read_analytic(file, e, out);
    default:
        return iges_fail(file, e, "it stands for a surface, but is none");
    }
}

bool iges_read_surface(iges_file *file, pool *owner, const iges_entity *e, parametric *out, bool *is_known) {
    *is_known = e->type != IGES_CUBIC_SURFACE && e->type != IGES_OFFSET_SURFACE;
    if (!*is_known) {
        return true;
    }
    affine matrix;
    if (!read_in_place(file, owner, e, out) || !iges_own_matrix(file, e, &matrix)) {
        return false;
    }
    out->frame = compose(&matrix, &out->frame);
    return (out->low.x < out->high.x && out->low.y < out->high.y) || iges_fail(file, e, "its parameters span nothing");
}
