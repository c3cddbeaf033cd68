#include "read/iges/geometry.h"

/* A point (116) or a direction (123). */
static bool place_at(iges_file *file, const iges_entity *from, size_t i, int type, vec3 *out) {
    const iges_entity *e = iges_follow(file, from, value_at(from, i));
    affine matrix;
    if (!e || !own_matrix(file, e, &matrix)) {
        return false;
    }
    *out = (type == 116 ? map_point : map_vector)(&matrix, vector_at(e, 0));
    return e->type == type || iges_fail(file, from, "the pointer to its point or direction leads to something else");
}

/* Types 190 to 198. Their own parameters are never used, so the reference direction is not needed. */
static bool read_analytic(iges_file *file, const iges_entity *e, chart *out) {
    vec3 origin;
    vec3 axis = UNIT_Z;
    if (!place_at(file, e, 0, 116, &origin) || (e->type != 196 && !place_at(file, e, 1, 123, &axis))) {
        return false;
    }
    surface s = {.kind = (surface_kind)((e->type - 190) / 2),
                 .radius = e->type == 190 ? 0 : value_at(e, e->type == 196 ? 1 : 2),
                 .lean = {1, 0}};
    if (s.kind == SURFACE_TORUS) {
        s.minor = value_at(e, 3);
    }
    if (s.kind == SURFACE_CONE) {
        s.lean = polar(1, value_at(e, 3) * DEGREE);
    }
    if (s.kind == SURFACE_CONE && s.lean.y == 0) {
        s.kind = SURFACE_CYLINDER;
    }
    affine frame = frame_about(origin, axis);
    *out = chart_of_surface(&frame, s);
    return true;
}

static bool read_spline_surface(iges_file *file, pool *owner, const iges_entity *e, chart *out) {
    knot_vector *u = &out->spline.u;
    knot_vector *v = &out->spline.v;
    size_t at = 9;
    if (!iges_count(file, e, 0, 1, &u->count) || !iges_count(file, e, 1, 1, &v->count) ||
        !iges_count(file, e, 2, 1, &u->degree) || !iges_count(file, e, 3, 1, &v->degree)) {
        return false;
    }
    u->count++;
    v->count++;
    if (!read_control_net(file, owner, e, &at, &out->spline)) {
        return false;
    }
    out->kind = CHART_NURBS;
    vec2 across = knots_select(u, value_at(e, 4) == 1, value_at(e, at), value_or(e, at + 1, INFINITY));
    vec2 down = knots_select(v, value_at(e, 5) == 1, value_at(e, at + 2), value_or(e, at + 3, INFINITY));
    out->low = (vec2){across.x, down.x};
    out->high = (vec2){across.y, down.y};
    return true;
}

static bool read_swept(iges_file *file, pool *owner, const iges_entity *e, chart *out) {
    if (!curve_at(file, owner, e, value_at(e, e->type == 120), &out->first)) {
        return false;
    }
    if (e->type == 122) {
        out->kind = CHART_EXTRUDED;
        out->shift = sub(vector_at(e, 1), curve_point(&out->first, out->first.start));
        return true;
    }
    if (!curve_at(file, owner, e, value_at(e, e->type != 120), &out->second)) {
        return false;
    }
    out->kind = e->type == 120 ? CHART_REVOLVED : CHART_RULED;
    if (e->type == 120) {
        out->low = (vec2){out->first.start, value_at(e, 2)};
        out->high = (vec2){out->first.end, value_or(e, 3, TURN)};
        return out->second.kind == CURVE_LINE || iges_fail(file, e, "its axis is not a line");
    }
    if (value_at(e, 2) == 1) {
        double start = out->second.start;
        out->second.start = out->second.end;
        out->second.end = start;
    }
    return true;
}

bool read_chart(iges_file *file, pool *owner, const iges_entity *e, chart *out, bool *is_known) {
    *out = (chart){.frame = IDENTITY, .high = {1, 1}};
    *is_known = e->type != 114 && e->type != 140;
    bool is_read = true;
    if (e->type == 108) {
        vec3 normal = vector_at(e, 0);
        affine frame = frame_about(scale(normal, value_at(e, 3) / dot(normal, normal)), normal);
        *out = chart_of_surface(&frame, (surface){.kind = SURFACE_PLANE});
    } else if (e->type == 128) {
        is_read = read_spline_surface(file, owner, e, out);
    } else if (e->type == 118 || e->type == 120 || e->type == 122) {
        is_read = read_swept(file, owner, e, out);
    } else if (e->type >= 190 && e->type <= 198 && e->type % 2 == 0) {
        is_read = read_analytic(file, e, out);
    } else if (*is_known) {
        return iges_fail(file, e, "it stands for a surface, but is none");
    }
    affine matrix;
    if (!is_read || !own_matrix(file, e, &matrix)) {
        return false;
    }
    out->frame = compose(&matrix, &out->frame);
    return (out->low.x < out->high.x && out->low.y < out->high.y) || iges_fail(file, e, "its parameters span nothing");
}
