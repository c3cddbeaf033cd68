/* What all entities have in common. */
#ifndef DXF_ENTITY_H
#define DXF_ENTITY_H

#include "read/dxf/drawing.h"

const char *dxf_tag_name(drawing *d);
uint32_t dxf_layer_named(drawing *d, const char *name);
/* Linetype 0 is BYLAYER. */
uint32_t dxf_linetype_named(drawing *d, const char *name);
/* Reads a record up to the start of the next. `on_tag` may be NULL; it sees each tag after the entity has. */
typedef void tag_hook(drawing *d, entity *e, void *user);
void dxf_read_entity(drawing *d, entity *e, tag_hook *on_tag, void *user);
void dxf_skip_record(drawing *d);
/* For codes outside the fields. A bad value marks the entity as damaged. */
double dxf_entity_number(drawing *d, entity *e);
/* Whether it is whole, visible and in model space. */
bool dxf_is_in_model(drawing *d, const entity *e);
provenance dxf_provenance(drawing *d, const entity *e, bool outlasts_entity);
/* Sends d->mesh on, or keeps it in the block being defined. */
void dxf_deliver_mesh(drawing *d, const provenance *source);

/* Its object coordinate system. */
static inline affine dxf_plane(const entity *e) {
    return e->normal.x == 0 && e->normal.y == 0 && e->normal.z > 0 ? IDENTITY : frame_about(ZERO3, e->normal);
}

#endif
