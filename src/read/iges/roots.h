/* The entities that a model is built from. */
#ifndef IGES_ROOTS_H
#define IGES_ROOTS_H

#include "read/iges/file.h"

static inline bool iges_is_solid(const iges_entity *e) {
    return (e->type >= IGES_BLOCK && e->type <= IGES_ELLIPSOID) || e->type == IGES_BOOLEAN_TREE ||
           e->type == IGES_MANIFOLD_SOLID;
}
/* Whether it becomes a block of the assembly. */
static inline bool iges_is_placed(const iges_entity *e) {
    return iges_is_solid(e) || e->type == IGES_SOLID_ASSEMBLY || e->type == IGES_SUBFIGURE_INSTANCE ||
           e->type == IGES_SOLID_INSTANCE;
}
static inline bool iges_is_group(const iges_entity *e) {
    return e->type == IGES_ASSOCIATIVITY && (e->form == IGES_GROUP || e->form == IGES_PLAIN_GROUP ||
                                             e->form == IGES_ORDERED_GROUP || e->form == IGES_ORDERED_PLAIN_GROUP);
}
/* Whether it is a face or a shell, to be sewn to its neighbours. */
bool iges_is_loose(iges_file *file, iges_entity *e);

/* Returns indices into file->entities, and tells each entity its group. */
index_array iges_find_roots(iges_file *file);
/* The name that it has as a property, or else the nearest group round it; or NULL. */
const char *iges_name_of(iges_file *file, iges_entity *e);

#endif
