/* POLYLINE with its VERTEX records: a polygon mesh, a polyface mesh, or a line in a plane or in space. */
#include "read/dxf/curves.h"
#include "read/dxf/entity.h"
#include "read/dxf/stencil.h"

/* Of a point's distance from the origin: a few units in the last of sixteen digits. */
#define POLE_NOISE 3.2e-15

enum { CLOSED_IN_M = 1, SMOOTHED = 4, IN_SPACE = 8, POLYGON_MESH = 16, CLOSED_IN_N = 32, POLYFACE = 64 };
enum { FITTED = 8, CONTROL_POINT = 16, MESH_VERTEX = 64, POLYFACE_VERTEX = 128 };

typedef struct {
    int32_t corners[4];
    uint64_t place;
} face_record;

typedef struct {
    vec3_array points, fitted;
    ARRAY(face_record) faces;
    path flat;
    uint32_t count;
} vertex_list;

static void add_vertex(drawing *d, const entity *header, const entity *v, vertex_list *list) {
    int32_t kind = whole_field(header, 70);
    int32_t flags = whole_field(v, 70);
    bool is_face = flags & POLYFACE_VERTEX ? !(flags & MESH_VERTEX) && has_field(v, 71) : field(v, 71) != 0;
    if (kind & POLYFACE && is_face) {
        PUSH(d->scratch, list->faces,
             (face_record){{whole_field(v, 71), whole_field(v, 72), whole_field(v, 73), whole_field(v, 74)}, v->place});
        return;
    }
    list->count++;
    if (kind & (POLYFACE | POLYGON_MESH)) {
        vec3_array *points = flags & FITTED && kind & SMOOTHED ? &list->fitted : &list->points;
        PUSH(d->scratch, *points, point_field(v, 10));
    } else if (flags & CONTROL_POINT || (field(header, 39) == 0 && !d->sink->take_curve)) {
        return; /* the frame of a fitted spline is not on it */
    } else if (kind & IN_SPACE) {
        PUSH(d->scratch, list->points, point_field(v, 10));
    } else {
        PUSH(d->scratch, list->flat,
             (path_vertex){{flatten(point_field(v, 10)), field(v, 42)},
                           field_or(v, 40, field(header, 40)),
                           field_or(v, 41, field(header, 41))});
    }
}

/* A vertex that fits the stencil keeps the flags of the one that it was cut from, so that one is kept apart. A lone
   odd vertex, such as one with a bulge, is no reason to cut it anew. */
static vertex_list read_vertices(drawing *d, entity *header, bool is_mesh) {
    vertex_list list = {0};
    entity usual = {.type = "POLYLINE", .may_be_unwanted = !is_mesh && field(header, 39) == 0};
    entity odd = usual;
    stencil pattern;
    pattern.lines = 0;
    for (bool last_was_odd = true; tag_is(&d->tags, 0, "VERTEX");) {
        usual.place = tag_place(&d->tags);
        bool fits = !usual.is_damaged && stencil_take(&pattern, &d->tags, usual.fields);
        entity *vertex = fits || last_was_odd ? &usual : &odd;
        if (!fits && last_was_odd) {
            stencil_cut(&pattern, &d->tags);
        }
        if (!fits) {
            dxf_read_entity(d, vertex, NULL, NULL);
            header->is_damaged |= vertex->is_damaged;
        }
        add_vertex(d, header, vertex, &list);
        last_was_odd = !fits;
    }
    return list;
}

/* A pole is one point repeated down a column of the grid, often with the noise of sin(pi) in its last digit. */
static uint32_t *weld_points(drawing *d, const vec3_array *points, uint32_t columns) {
    uint32_t *index = pool_resize(d->scratch, NULL, points->count, sizeof *index);
    mesh_reserve(&d->mesh, points->count);
    for (uint32_t i = 0; i < points->count; i++) {
        vec3 p = points->at[i];
        vec3 apart = i >= columns ? sub(p, points->at[i - columns]) : p;
        index[i] = i >= columns && dot(apart, apart) <= square(POLE_NOISE) * dot(p, p) ? index[i - columns]
                                                                                       : mesh_point(&d->mesh, p);
    }
    return index;
}

/* A smoothed mesh holds both its control points and the fitted points, which are the surface. */
static bool build_grid(drawing *d, const entity *e, const vertex_list *list, provenance *source) {
    int32_t flags = whole_field(e, 70);
    const vec3_array *points = list->fitted.count ? &list->fitted : &list->points;
    int64_t rows = whole_field(e, list->fitted.count ? 73 : 71);
    int64_t columns = whole_field(e, list->fitted.count ? 74 : 72);
    if (rows < 0 || rows * columns != points->count) {
        return log_error(d->tags.log, e->place, "POLYLINE is skipped: it claims %d by %d vertices, but %u follow",
                         (int)rows, (int)columns, points->count);
    }
    const uint32_t *index = weld_points(d, points, (uint32_t)columns);
    for (int64_t i = 0; i + !(flags & CLOSED_IN_M && rows > 2) < rows && columns > 0; i++) {
        const uint32_t *row = index + i * columns;
        const uint32_t *next = index + (i + 1) % rows * columns;
        for (int64_t j = 0; j + !(flags & CLOSED_IN_N && columns > 2) < columns; j++) {
            int64_t right = j + 1 < columns ? j + 1 : 0;
            mesh_quad(&d->mesh, row[j], row[right], next[right], next[j]);
        }
    }
    d->mesh.is_one_body = true;
    source->caveat = flags & SMOOTHED && whole_field(e, 75) && !list->fitted.count
                         ? "a smoothed mesh saved without its surface; the size is that of its control points"
                         : NULL;
    if (rows == 6 && columns == 3) {
        source->length_edge = sub(points->at[1], points->at[4]);
        source->height_edge = sub(points->at[0], points->at[1]);
    }
    return true;
}

/* Indices count from 1, and a negative one only hides its edge. */
static bool build_polyface(drawing *d, const vertex_list *list) {
    const uint32_t *index = weld_points(d, &list->points, NONE);
    for (uint32_t f = 0; f < list->faces.count; f++) {
        const face_record *face = &list->faces.at[f];
        uint32_t corners[4];
        uint32_t count = 0;
        for (; count < 4 && face->corners[count]; count++) {
            uint32_t number = (uint32_t)(face->corners[count] < 0 ? -face->corners[count] : face->corners[count]);
            if (number > list->points.count) {
                return log_error(d->tags.log, face->place,
                                 "POLYLINE is skipped: a face names vertex %u, but there are %u", number,
                                 list->points.count);
            }
            corners[count] = index[number - 1];
        }
        mesh_polygon(&d->mesh, corners, count);
    }
    return true;
}

void dxf_read_polyline(drawing *d, entity *e) {
    dxf_read_entity(d, e, NULL, NULL);
    int32_t flags = whole_field(e, 70);
    bool is_mesh = flags & (POLYFACE | POLYGON_MESH);
    vertex_list list = read_vertices(d, e, is_mesh);
    if (!is_mesh && flags & IN_SPACE) {
        dxf_points_curve(d, e, &list.points, flags & CLOSED_IN_M);
    } else if (!is_mesh) {
        dxf_extrude_path(d, e, &list.flat, point_field(e, 10).z, flags & CLOSED_IN_M);
    }
    if (!is_mesh || !dxf_is_in_model(d, e)) {
        return;
    }
    provenance source = dxf_provenance(d, e, false);
    source.vertex_count = list.count;
    if (flags & POLYFACE ? build_polyface(d, &list) : build_grid(d, e, &list, &source)) {
        dxf_deliver_mesh(d, &source);
    }
}
