/* 3DFACEs say nothing of the body they belong to, so those of one layer in one block are kept to the end. */
#include "read/dxf/entity.h"
#include "read/dxf/plain_faces.h"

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

void dxf_read_face(drawing *d, entity *e) {
    const loose_faces *last = d->faces.count ? &d->faces.at[d->last_faces] : NULL;
    if (last && last->block == d->block && last->layer == d->last_layer) {
        dxf_take_plain_faces(d, last->mesh);
    }
    vec3 corners[4];
    dxf_read_entity(d, e, NULL, NULL);
    bool has_corners = dxf_face_corners(e, corners);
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
    memcpy(d->queue.corners[d->queue.count], corners, sizeof corners);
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
