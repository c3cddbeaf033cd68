/* LINE, ARC, CIRCLE, ELLIPSE and polylines that have no thickness, as the curves of flat parts. */
#include "read/dxf/curves.h"

#include "read/dxf/entity.h"

/* In radians: an angle this near to a whole turn is one, written with four decimals or more. */
#define WHOLE_TURN_SLACK 1e-4

enum { ROUNDING_SAMPLES = 3000 }; /* points; one program wrote them all, so more would say no more */

bool dxf_wants_curve(drawing *d, const entity *e) {
    if (d->sink->take_curve) {
        d->curve.points.count = 0;
        d->curve.normal = dxf_plane(e).z;
        return dxf_is_in_model(d, e) && !d->counts.at[d->block].is_annotation;
    }
    d->counts.at[d->block].curves += field(e, 67) != 1 && !d->counts.at[d->block].is_annotation;
    return false;
}

void dxf_note_digits(drawing *d, vec3 stored) {
    if (d->stored_points.count < ROUNDING_SAMPLES) {
        PUSH(d->pool, d->stored_points, stored);
    }
}

void dxf_deliver_curve(drawing *d, const entity *e) {
    provenance source = dxf_provenance(d, e, false);
    if (d->block) {
        assembly_add_curve(&d->assembly, d->block, &d->curve, &source);
    } else {
        d->sink->take_curve(d->sink, &d->curve, &source, NULL);
    }
}

void dxf_line_curve(drawing *d, const entity *e) {
    if (dxf_wants_curve(d, e)) {
        for (int code = 10; code <= 11; code++) {
            dxf_note_digits(d, point_field(e, code));
            flat_curve_add(d->pool, &d->curve, 0, point_field(e, code));
        }
        dxf_deliver_curve(d, e);
    }
}

/* Equal angles are what rounding leaves of a tiny arc. */
static double sweep_between(double start, double end) {
    bool is_whole = fabs(fabs(end - start) - TURN) < WHOLE_TURN_SLACK;
    return is_whole ? TURN : positive_angle(end - start);
}

void dxf_arc_curve(drawing *d, const entity *e) {
    if (!dxf_wants_curve(d, e)) {
        return;
    }
    affine plane = dxf_plane(e);
    plane.origin = map_vector(&plane, point_field(e, 10));
    double radius = fabs(field(e, 40));
    double start = field(e, 50) * DEGREE;
    double sweep = equal(e->type, "CIRCLE") ? TURN : sweep_between(start, field(e, 51) * DEGREE);
    vec2 first = sweep == TURN ? (vec2){radius, 0} : polar(radius, start);
    dxf_note_digits(d, (vec3){field(e, 10), field(e, 20), radius});
    flat_curve_add(d->pool, &d->curve, 0, map_flat(&plane, first));
    if (sweep > PI) {
        flat_curve_add(d->pool, &d->curve, 1, map_flat(&plane, scale2(first, -1)));
    }
    flat_curve_add(d->pool, &d->curve, sweep == TURN ? 1 : tan((sweep > PI ? sweep - PI : sweep) / 4),
                   map_flat(&plane, sweep == TURN ? first : polar(radius, start + sweep)));
    dxf_deliver_curve(d, e);
}

void dxf_path_curve(drawing *d, const entity *e, const path *vertices, double elevation, bool is_closed) {
    if (!dxf_wants_curve(d, e)) {
        return;
    }
    affine plane = dxf_plane(e);
    plane.origin = scale(plane.z, elevation);
    for (uint32_t i = 0; i < vertices->count + (is_closed && vertices->count); i++) {
        vec2 p = vertices->at[i < vertices->count ? i : 0].corner.point;
        dxf_note_digits(d, (vec3){p.x, p.y, 0});
        flat_curve_add(d->pool, &d->curve, i ? vertices->at[i - 1].corner.bulge : 0, map_flat(&plane, p));
    }
    dxf_deliver_curve(d, e);
}

void dxf_points_curve(drawing *d, const entity *e, const vec3_array *points, bool is_closed) {
    if (!dxf_wants_curve(d, e)) {
        return;
    }
    for (uint32_t i = 0; i < points->count + (is_closed && points->count); i++) {
        dxf_note_digits(d, points->at[i % points->count]);
        flat_curve_add(d->pool, &d->curve, 0, points->at[i % points->count]);
    }
    dxf_deliver_curve(d, e);
}

static vec3 ellipse_point(const void *axes, double angle) {
    return map_flat(axes, polar(1, angle));
}

/* Its centre and major axis are in world coordinates. Equal parameters mean all of it. */
void dxf_read_ellipse(drawing *d, entity *e) {
    e->may_be_unwanted = true;
    dxf_read_entity(d, e, NULL, NULL);
    if (!dxf_wants_curve(d, e)) {
        return;
    }
    vec3 major = point_field(e, 11);
    affine axes = {major, scale(cross(d->curve.normal, major), field_or(e, 40, 1)), ZERO3, point_field(e, 10)};
    smooth_curve ellipse = {ellipse_point, &axes, 2 * largest_stretch(&axes)};
    double start = signed_angle(field(e, 41));
    double sweep = field(e, 41) == field(e, 42) ? TURN : sweep_between(field(e, 41), field_or(e, 42, TURN));
    for (int quarter = 0; quarter < 4; quarter++) {
        flat_curve_follow(d->pool, &d->curve, &ellipse, start + sweep * quarter / 4, start + sweep * (quarter + 1) / 4);
    }
    if (sweep == TURN) {
        LAST(d->curve.points).point = d->curve.points.at[0].point;
    }
    dxf_deliver_curve(d, e);
}
