#include "model/feature.h"

#include <string.h>

const char *const SIZE_NAMES[SIZE_KEYS] = {NULL,          "length", "width", "depth",          "height",
                                           "diameter",    "radius", "angle", "inner_diameter", "corner_radius",
                                           "bottom_depth"};
const char *const HOLE_STYLE_NAMES[HOLE_STYLES] = {NULL, "plain", "counterbored", "countersunk", "stepped", "tapered"};
const char *const HOLE_END_NAMES[HOLE_ENDS] = {NULL, "flat", "conical", "spherical", "other"};

bool feature_has_size(const feature *f, size_key key) {
    return key != SIZE_NONE && memchr(f->listed, (int)key, sizeof f->listed);
}

void feature_set_size(feature *f, size_key key, double size) {
    size_t at = 0;
    while (f->listed[at] != SIZE_NONE && f->listed[at] != key) {
        at++;
    }
    f->listed[at] = (uint8_t)key;
    f->sizes[key] = size;
}

bool feature_is_removal(const feature *f) {
    return strcmp(f->pattern, ROUND_BOSS) != 0 && strcmp(f->pattern, ISLAND) != 0;
}
