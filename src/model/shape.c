#include "model/shape.h"

#include "base/text.h"

const char *shape_name(shape_kind kind) {
    static const char *const names[SHAPE_KINDS] = {"box",   "wedge",   "cylinder", "cone", "sphere",    "dome",
                                                   "torus", "pyramid", "prism",    "tube", "ellipsoid", "other"};
    return names[kind];
}

shape_kind shape_named(const char *name, size_t length) {
    shape_kind kind = SHAPE_BOX;
    while (kind < SHAPE_KINDS && !spells(name, length, shape_name(kind))) {
        kind++;
    }
    return kind;
}
