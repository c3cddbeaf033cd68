/* 3DFACEs say nothing of the body they belong to, so those of one layer in one block are kept to the end. */
#include "read/dxf/entity.h"

#include <stdio.h>

static loose_faces *faces_on_layer(drawing *d, const entity *e) {
    loose_faces *last = d->faces.count ? &d->faces.at[d->last_faces] : NULL;
    if (last && last->block == d->block && last->layer == e->layer) {
        return last;
    }
    if (last) {
        mesh_flush(last->mesh, &d->queue);
    }
    char key[32];
    snprintf(key, sizeof key, "%u %u", d->block, e->layer);
    d->last_faces = names_add(&d->face_keys, key);
    if (d->last_faces == d->faces.count) {
        PUSH(d->pool, d->faces, (loose_faces){d->block, e->layer, NEW(d->pool, mesh, 1), dxf_provenance(d, e, true)});
        LAST(d->faces).mesh->pool = d->pool;
        LAST(d->faces).source.handle = NULL;
    }
    return &d->faces.at[d->last_faces];
}

/* Some programs write a face's corners in the zigzag order of a SOLID. Its sides then cross, so that it folds over
   along either diagonal. The diagonals of the right order span the most area. */
static void untangle(vec3 *p) {
    vec3 ab = sub(p[1], p[0]);
    vec3 ac = sub(p[2], p[0]);
    vec3 ad = sub(p[3], p[0]);
    vec3 bc = sub(p[2], p[1]);
    vec3 bd = sub(p[3], p[1]);
    if (dot(cross(ab, ac), cross(ac, ad)) >= 0 || dot(cross(ab, ad), cross(bc, bd)) >= 0) {
        return;
    }
    int first = norm(cross(ad, bc)) >= norm(cross(ab, sub(p[3], p[2]))) ? 2 : 1;
    vec3 swapped = p[first];
    p[first] = p[first + 1];
    p[first + 1] = swapped;
}

void dxf_read_face(drawing *d, entity *e) {
    dxf_read_entity(d, e, NULL, NULL);
    bool has_corners = true;
    for (int k = 0; k < 3; k++) {
        has_corners &= has_field(e, 10 + k) && has_field(e, 20 + k);
    }
    if (!has_corners && !e->is_damaged) {
        e->is_damaged = !log_error(d->tags.log, e->place, "3DFACE is skipped: it has fewer than three corners");
    }
    if (e->is_damaged) {
        faces_on_layer(d, e)->source.lost_faces = true;
    }
    if (!dxf_is_in_model(d, e)) {
        return;
    }
    mesh *m = faces_on_layer(d, e)->mesh;
    for (int k = 0; k < 4; k++) {
        d->queue.corners[d->queue.count][k] = point_field(e, k < 3 || has_field(e, 13) ? 10 + k : 12);
    }
    untangle(d->queue.corners[d->queue.count]);
    if (++d->queue.count == QUEUED_FACES) {
        mesh_flush(m, &d->queue);
    }
}

void dxf_finish_faces(drawing *d, bool is_cut_short) {
    if (d->faces.count) {
        mesh_flush(d->faces.at[d->last_faces].mesh, &d->queue);
    }
    for (uint32_t i = 0; i < d->faces.count; i++) {
        loose_faces *faces = &d->faces.at[i];
        faces->source.lost_faces |= is_cut_short;
        if (faces->mesh->triangles.count) {
            assembly_add_mesh(&d->assembly, faces->block, faces->mesh, &faces->source);
        }
    }
}
