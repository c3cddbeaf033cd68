/* MESH: counted lists of vertices, faces, edges and creases. The last list's header tells what a code 90 is. */
#include "read/dxf/entity.h"
#include "read/dxf/subdivide.h"

enum { VERTICES = 92, FACES, EDGES, CREASES, OVERRIDES };
enum { MOST_SUBDIVIDED_CORNERS = 2000000 };

typedef struct {
    bool has_started; /* proxy graphics before the subclass marker have a code 92 of their own */
    int list;
    double level, claimed[CREASES - VERTICES + 1];
    vec3_array points;
    real_array faces, edges, creases;
} mesh_lists;

static void read_mesh_tag(drawing *d, entity *e, void *user) {
    mesh_lists *m = user;
    int code = d->tags.code;
    m->has_started |= tag_is(&d->tags, 100, "AcDbSubDMesh") || code == 71;
    if (!m->has_started || m->list == OVERRIDES) {
        return;
    }
    if (code >= VERTICES && code <= CREASES) {
        m->list = code;
        m->claimed[code - VERTICES] = dxf_entity_number(d, e);
    } else if (code == 91) {
        m->level = dxf_entity_number(d, e);
    } else if (code == 10 || code == 20 || code == 30) {
        uint32_t done = m->points.count;
        if (done == 0 || !isnan(component(LAST(m->points), code / 10 - 1))) {
            PUSH(d->scratch, m->points, (vec3){NAN, NAN, NAN});
        }
        *(code == 10 ? &LAST(m->points).x : code == 20 ? &LAST(m->points).y : &LAST(m->points).z) = field(e, code);
    } else if (code == 140) {
        PUSH(d->scratch, m->creases, dxf_entity_number(d, e));
    } else if (code == 90) {
        real_array *list = m->list == FACES ? &m->faces : m->list == EDGES ? &m->edges : NULL;
        if (list) {
            PUSH(d->scratch, *list, dxf_entity_number(d, e));
        } else {
            m->list = m->list == CREASES ? OVERRIDES : m->list;
        }
    }
}

static bool is_index(const mesh_lists *m, double value) {
    return value >= 0 && value < m->points.count;
}

static const char *build_cage(pool *owner, const mesh_lists *m, cage *out) {
    if (m->claimed[0] != m->points.count) {
        return "the count of its vertices is not the number that follow";
    }
    out->points = m->points;
    for (uint32_t i = 0; i < m->points.count; i++) {
        out->points.at[i].z = isnan(out->points.at[i].z) ? 0 : out->points.at[i].z;
        if (!is_sane(out->points.at[i])) {
            return "a vertex lacks a coordinate";
        }
    }
    /* The count of overrides is a lone 90, which follows the faces when there are no edge and crease lists. */
    uint32_t listed = m->faces.count - (m->faces.count == m->claimed[1] + 1);
    if (listed < m->claimed[1]) {
        return "its list of faces is shorter than its count";
    }
    for (uint32_t at = 0; at < listed;) {
        double count = m->faces.at[at++];
        if (count < 0 || count > listed - at) {
            return "a face claims more vertices than follow";
        }
        for (uint32_t k = 0; k < count; k++) {
            if (!is_index(m, m->faces.at[at + k])) {
                return "a face names a vertex that is not there";
            }
            if (count >= 3) {
                PUSH(owner, out->corners, (uint32_t)m->faces.at[at + k]);
            }
        }
        at += (uint32_t)count;
        if (count >= 3) {
            PUSH(owner, out->ends, out->corners.count);
        }
    }
    for (size_t i = 0; i < m->creases.count && 2 * i + 1 < m->edges.count; i++) {
        const double *ends = m->edges.at + 2 * i;
        if (is_index(m, ends[0]) && is_index(m, ends[1])) {
            PUSH(owner, out->creases, (crease){(uint32_t)ends[0], (uint32_t)ends[1], m->creases.at[i]});
        }
    }
    return NULL;
}

void dxf_read_mesh(drawing *d, entity *e) {
    mesh_lists lists = {0};
    dxf_read_entity(d, e, read_mesh_tag, &lists);
    if (!dxf_is_in_model(d, e)) {
        return;
    }
    cage surface = {0};
    const char *fault = build_cage(d->scratch, &lists, &surface);
    if (fault) {
        log_error(d->tags.log, e->place, "MESH is skipped: %s", fault);
        return;
    }
    provenance source = dxf_provenance(d, e, false);
    source.vertex_count = lists.points.count;
    const int most_levels = 6;
    for (int level = 0; level < lists.level && level < most_levels && !source.caveat; level++) {
        if (surface.corners.count <= MOST_SUBDIVIDED_CORNERS / 4) {
            surface = dxf_subdivide(d->scratch, &surface);
        } else {
            source.caveat = "a mesh subdivided beyond the limit of 500,000 faces; the size is that of a coarser level";
        }
    }
    for (uint32_t i = 0; i < surface.corners.count; i++) {
        surface.corners.at[i] = mesh_point(&d->mesh, surface.points.at[surface.corners.at[i]]);
    }
    for (uint32_t f = 0, first = 0; f < surface.ends.count; first = surface.ends.at[f++]) {
        mesh_polygon(&d->mesh, surface.corners.at + first, surface.ends.at[f] - first);
    }
    dxf_deliver_mesh(d, &source);
}
