/* Reads the records that edges and faces lie on. */
#include "read/acis/geometry.h"

#include "read/acis/splines.h"

#define MOST_END_MISS                                                                               \
    1e-3 /* of an edge's size: its parameters are believed when they lead this near to its vertices \
          */

static curve read_ellipse(cursor *c, bool is_reversed) {
    vec3 center = acis_next_vector(c);
    vec3 normal = scale(unit(acis_next_vector(c)), is_reversed ? -1 : 1);
    vec3 major = acis_next_vector(c);
    return (curve){.kind = CURVE_ELLIPSE,
                   .end = TURN,
                   .frame = {major, scale(cross(normal, major), acis_next_number(c)), normal, center}};
}

/* Vertices alone cannot tell the two legs of a hairpin apart. A reversed edge or curve negates the parameter. */
static uint32_t add_spline_edge(brep *b, const acis_edge *e, curve whole, bool is_reversed) {
    curve part = whole;
    part.start = is_reversed ? -e->range.x : e->range.x;
    part.end = is_reversed ? -e->range.y : e->range.y;
    vec2 used = {lesser(part.start, part.end), greater(part.start, part.end)};
    if (used.x < used.y) {
        nurbs_select_range(&part.spline.u, true, used.x, used.y);
        double miss = distance(curve_at_fraction(&part, 0), b->vertices.at[e->start]) +
                      distance(curve_at_fraction(&part, 1), b->vertices.at[e->end]);
        if (miss < MOST_END_MISS * norm(bounds_size(curve_rough_bounds(&part)))) {
            return brep_add_edge(b, e->start, e->end, &part);
        }
    }
    return brep_add_edge_along(b, e->start, e->end, is_reversed ? curve_reversed(whole) : whole);
}

uint32_t acis_add_edge(acis_file *file, brep *b, const acis_edge *e) {
    cursor c = e->curve_record == NONE ? (cursor){file, NONE, 0, 0} : acis_open_record(file, e->curve_record, "curve");
    if (acis_record_is(&c, "ellipse")) {
        return brep_add_edge_along(b, e->start, e->end, read_ellipse(&c, e->is_reversed));
    }
    if (acis_record_is(&c, "intcurve")) {
        bool is_reversed = e->is_reversed != acis_next_flag(&c);
        const nurbs *net = acis_read_spline(&c, false);
        if (net) {
            return add_spline_edge(b, e, curve_of_spline(*net), is_reversed);
        }
    }
    uint32_t straight = brep_add_edge(b, e->start, e->end, NULL);
    if (c.record != NONE && !acis_record_is(&c, "straight")) {
        b->edges.at[straight].state = EDGE_UNKNOWN;
    }
    return straight;
}

static parametric read_cone(cursor *c, bool *points_in) {
    vec3 center = acis_next_vector(c);
    vec3 axis = acis_next_vector(c);
    vec3 major = acis_next_vector(c);
    affine frame = frame_from(center, axis, major);
    frame.y = scale(frame.y, acis_next_number(c));
    acis_skip_range(c);
    double sine = acis_next_number(c);
    double cosine = acis_next_number(c);
    *points_in = cosine < 0;
    return parametric_cone(&frame, norm(major), atan(sine / cosine));
}

static parametric read_sphere_or_torus(cursor *c, bool is_torus, bool *points_in) {
    vec3 center = acis_next_vector(c);
    affine frame = frame_about(center, is_torus ? acis_next_vector(c) : UNIT_Z);
    double radius = acis_next_number(c);
    double minor = is_torus ? acis_next_number(c) : 0;
    *points_in = (is_torus ? minor : radius) < 0;
    return parametric_analytic(&frame, is_torus
                                           ? (surface){.kind = SURFACE_TORUS, .radius = radius, .minor = fabs(minor)}
                                           : (surface){.kind = SURFACE_SPHERE, .radius = fabs(radius)});
}

static const nurbs *read_spline_surface(cursor *c, bool *points_in) {
    if (c->at + 1 >= c->end || c->file->tokens.at[c->at + 1].kind != TOKEN_OPEN) {
        return NULL;
    }
    *points_in = acis_next_flag(c);
    return acis_read_spline(c, true);
}

bool acis_read_surface(acis_file *file, uint32_t record, parametric *out, bool *points_in) {
    cursor c = acis_open_record(file, record, "surface");
    const nurbs *net = acis_record_is(&c, "spline") ? read_spline_surface(&c, points_in) : NULL;
    if (net) {
        *out = parametric_of_spline(*net);
    } else if (acis_record_is(&c, "plane")) {
        vec3 root = acis_next_vector(&c);
        *out = parametric_plane(root, acis_next_vector(&c));
    } else if (acis_record_is(&c, "cone")) {
        *out = read_cone(&c, points_in);
    } else if (acis_record_is(&c, "sphere") || acis_record_is(&c, "torus")) {
        *out = read_sphere_or_torus(&c, acis_record_is(&c, "torus"), points_in);
    } else {
        return false;
    }
    return true;
}
