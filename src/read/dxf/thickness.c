/* Flat entities with a thickness, which sweeps them along their normal. All become paths in the entity's plane.
   Those without one are passed on as curves. */
#include "read/brep/sweep.h"
#include "read/dxf/curves.h"
#include "read/dxf/entity.h"

/* The cosine of half the turn at a corner, so that a mitre is at most ten half-widths long. */
#define SHARPEST_MITRE 0.1
/* Of a coordinate, or in radians: what sines and cosines leave of a zero. */
#define ARITHMETIC_NOISE 1e-9

static void drop_repeats(path *vertices, bool *is_closed) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < vertices->count; i++) {
        kept -= kept && norm2(sub2(vertices->at[i].corner.point, vertices->at[kept - 1].corner.point)) == 0;
        vertices->at[kept++] = vertices->at[i];
    }
    if (kept > 2 && norm2(sub2(vertices->at[0].corner.point, vertices->at[kept - 1].corner.point)) == 0) {
        kept--;
        *is_closed = true;
    }
    vertices->count = kept;
}

/* The direction of the segment that leaves vertex i, at its start or its end. */
static double tangent_of(const path *vertices, uint32_t i, bool at_end) {
    const outline_corner *from = &vertices->at[i].corner;
    return heading(sub2(vertices->at[(i + 1) % vertices->count].corner.point, from->point)) +
           (at_end ? 2 : -2) * atan(from->bulge);
}

/* The path moved to its left (side 1) or right (-1) by half its width, with mitred corners. */
static outline beside(pool *owner, const path *vertices, bool is_closed, double side) {
    uint32_t n = vertices->count;
    outline moved = {0};
    for (uint32_t i = 0; i < n; i++) {
        const path_vertex *before = &vertices->at[(i + n - 1) % n];
        bool is_last = !is_closed && i + 1 == n;
        double arriving =
            is_closed || i > 0 ? tangent_of(vertices, (i + n - 1) % n, true) : tangent_of(vertices, i, false);
        double half_turn = is_last ? 0 : signed_angle(tangent_of(vertices, i, false) - arriving) / 2;
        double offset = side * (is_last ? before->end_width : vertices->at[i].start_width) / 2 /
                        greater(cos(half_turn), SHARPEST_MITRE);
        PUSH(owner, moved,
             (outline_corner){add2(vertices->at[i].corner.point, polar(offset, arriving + half_turn + PI / 2)),
                              is_last ? 0 : vertices->at[i].corner.bulge});
    }
    return moved;
}

static void add_side(drawing *d, const affine *plane, outline side, bool backward, boundary *loops) {
    vec2_array points = {0};
    outline_points(d->scratch, &side, CHORD_TURN, &points);
    if (norm2(sub2(points.at[0], points.at[points.count / 2])) <= ARITHMETIC_NOISE * norm2(points.at[0]) &&
        side.count == 2) {
        return; /* a filled donut's middle */
    }
    for (uint32_t i = 0; i < points.count; i++) {
        PUSH(d->scratch, loops->points, map_flat(plane, points.at[backward ? points.count - 1 - i : i]));
    }
}

static rounding rounding_of_path(pool *owner, const path *vertices) {
    vec3 *points = NEW(owner, vec3, vertices->count);
    for (uint32_t i = 0; i < vertices->count; i++) {
        points[i] = (vec3){vertices->at[i].corner.point.x, vertices->at[i].corner.point.y, 0};
    }
    return rounding_of(points, vertices->count);
}

static void deliver_swept(drawing *d, const entity *e, const boundary *loops, bool is_closed, uint32_t vertex_count) {
    mesh_extrude(&d->mesh, loops, is_closed, scale(frame_about(ZERO3, e->normal).z, field(e, 39)));
    d->mesh.is_one_body = true;
    provenance source = dxf_provenance(d, e, false);
    source.vertex_count = vertex_count;
    dxf_deliver_mesh(d, &source);
}

void dxf_extrude_path(drawing *d, const entity *e, path *vertices, double elevation, bool is_closed) {
    uint32_t stored = equal(e->type, "LWPOLYLINE") || equal(e->type, "POLYLINE") ? vertices->count : 0;
    if (field(e, 39) == 0) {
        dxf_path_curve(d, e, vertices, elevation, is_closed);
        return;
    }
    drop_repeats(vertices, &is_closed);
    if (vertices->count < 2 || !dxf_is_in_model(d, e)) {
        return;
    }
    affine plane = frame_about(ZERO3, e->normal);
    plane.origin = scale(plane.z, elevation);
    bool is_wide = false;
    for (uint32_t i = 0; i < vertices->count; i++) {
        is_wide |= vertices->at[i].start_width > 0 || vertices->at[i].end_width > 0;
    }
    boundary loops = {0};
    add_side(d, &plane, beside(d->scratch, vertices, is_closed, 1), false, &loops);
    if (is_closed) {
        boundary_end_loop(d->scratch, &loops);
    }
    if (is_wide) {
        add_side(d, &plane, beside(d->scratch, vertices, is_closed, -1), true, &loops);
    }
    boundary_end_loop(d->scratch, &loops);
    d->mesh.knows_rounding = true;
    d->mesh.rounding = stored ? rounding_of_path(d->scratch, vertices) : (rounding){0};
    deliver_swept(d, e, &loops, (is_closed || is_wide) && loops.points.count > 2, stored);
}

static void read_lwpolyline_tag(drawing *d, entity *e, void *user) {
    path *vertices = user;
    int code = d->tags.code;
    if (code == 10 || code == 20) {
        if (vertices->count == 0 ||
            !isnan(code == 10 ? LAST(*vertices).corner.point.x : LAST(*vertices).corner.point.y)) {
            PUSH(d->scratch, *vertices, (path_vertex){{{NAN, NAN}, 0}, 0, 0});
        }
        *(code == 10 ? &LAST(*vertices).corner.point.x : &LAST(*vertices).corner.point.y) = field(e, code);
    } else if (code >= 40 && code <= 42 && vertices->count) {
        *(code == 40   ? &LAST(*vertices).start_width
          : code == 41 ? &LAST(*vertices).end_width
                       : &LAST(*vertices).corner.bulge) = field(e, code);
    }
}

void dxf_read_lwpolyline(drawing *d, entity *e) {
    path vertices = {0};
    e->may_be_unwanted = true;
    dxf_read_entity(d, e, read_lwpolyline_tag, &vertices);
    for (uint32_t i = 0; i < vertices.count && (field(e, 39) != 0 || d->sink->take_curve) && !e->is_damaged; i++) {
        if (isnan(norm2(vertices.at[i].corner.point))) {
            e->is_damaged = !log_error(d->tags.log, e->place, "LWPOLYLINE is skipped: a vertex lacks a coordinate");
        }
        if (field(e, 43) != 0) {
            vertices.at[i].start_width = vertices.at[i].end_width = field(e, 43);
        }
    }
    dxf_extrude_path(d, e, &vertices, field_or(e, 38, field(e, 30)), whole_field(e, 70) & 1);
}

/* A LINE alone is in world coordinates. */
static void extrude_line(drawing *d, const entity *e) {
    boundary ends = {0};
    PUSH(d->scratch, ends.points, point_field(e, 10));
    PUSH(d->scratch, ends.points, point_field(e, 11));
    boundary_end_loop(d->scratch, &ends);
    if (dxf_is_in_model(d, e)) {
        deliver_swept(d, e, &ends, false, 0);
    }
}

/* CIRCLE, ARC, SOLID and TRACE. */
static void extrude_shape(drawing *d, const entity *e) {
    vec3 first = point_field(e, 10);
    bool is_arc = equal(e->type, "ARC");
    path vertices = {0};
    if (is_arc || equal(e->type, "CIRCLE")) {
        double start = is_arc ? field(e, 50) * DEGREE : 0;
        double swept = is_arc ? positive_angle(field(e, 51) * DEGREE - start) : 0;
        is_arc = swept > ARITHMETIC_NOISE;
        swept = is_arc ? swept : PI;
        for (int k = 0; k < 2; k++) {
            PUSH(d->scratch, vertices,
                 (path_vertex){{add2(flatten(first), polar(field(e, 40), start + k * swept)), tan(swept / 4)}, 0, 0});
        }
    } else {
        const int order[4] = {10, 11, has_field(e, 13) ? 13 : 12, 12};
        for (int k = 0; k < 4; k++) {
            PUSH(d->scratch, vertices, (path_vertex){{flatten(point_field(e, order[k])), 0}, 0, 0});
        }
    }
    dxf_extrude_path(d, e, &vertices, first.z, !is_arc);
}

static bool read_is_thick(drawing *d, entity *e) {
    e->may_be_unwanted = true;
    dxf_read_entity(d, e, NULL, NULL);
    return field(e, 39) != 0;
}

void dxf_read_line(drawing *d, entity *e) {
    (read_is_thick(d, e) ? extrude_line : dxf_line_curve)(d, e);
}

void dxf_read_arc(drawing *d, entity *e) {
    (read_is_thick(d, e) ? extrude_shape : dxf_arc_curve)(d, e);
}

void dxf_read_trace(drawing *d, entity *e) {
    if (read_is_thick(d, e)) {
        extrude_shape(d, e);
    }
}
