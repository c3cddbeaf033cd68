/* What the page draws, under an entry's key `mesh`: a pose (`origin`, `axis`, `x_axis`, `scale`) and arrays in it. */
#ifndef REPORT_PAGE_MESH_H
#define REPORT_PAGE_MESH_H

#include "base/names.h"
#include "model/value.h"

/* A record's own mesh, with an `id`. Only the first with each id has the arrays, as a block's insertions share them. */
void page_mesh_add_solid(pool *owner, name_table *seen, const value *mesh, value *entry);
/* `points`, `triangles`, and `loops`, which has the index after each loop's last point. The outline comes first. */
void page_mesh_add_flat(pool *owner, const shape *part, value *entry);
/* `points`, and `paths` in the manner of `loops`. */
void page_mesh_add_paths(pool *owner, const value *paths, value *entry);

#endif
