#include "model/shape.h"

#include "base/text.h"

const char *shape_name(shape_kind kind) {
#define SHAPE_NAME(id, name) name,
    static const char *const names[SHAPE_KINDS] = {SHAPE_KIND_TABLE(SHAPE_NAME)};
    return names[kind];
}

shape_kind shape_named(const char *name, size_t length) {
    shape_kind kind = SHAPE_BOX;
    while (kind < SHAPE_KINDS && !spells(name, length, shape_name(kind))) {
        kind++;
    }
    return kind;
}
