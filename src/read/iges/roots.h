/* The entities that a model is built from. */
#ifndef IGES_ROOTS_H
#define IGES_ROOTS_H

#include "read/iges/file.h"

static inline bool is_solid_type(int type) {
    return (type >= 150 && type <= 168) || type == 180 || type == 186;
}
static inline bool is_placed_type(int type) {
    return is_solid_type(type) || type == 184 || type == 408 || type == 430;
}
static inline bool is_group(const iges_entity *e) {
    return e->type == 402 && (e->form == 1 || e->form == 7 || e->form == 14 || e->form == 15);
}

/* Returns indices into file->entities. */
index_array find_roots(iges_file *file);

#endif
