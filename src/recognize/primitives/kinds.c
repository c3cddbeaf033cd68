/* Looks kinds up in their table, and reads a shape by their keys. */
#include "recognize/primitives/kind.h"

#define DECLARE_KIND(id, name) extern const shape_type KIND_##id;
#define LIST_KIND(id, name) &KIND_##id,
SHAPE_KIND_TABLE(DECLARE_KIND)

const shape_type *kind_type(shape_kind kind) {
    static const shape_type *const types[SHAPE_KINDS] = {SHAPE_KIND_TABLE(LIST_KIND)};
    return types[kind];
}

const shape_type *shape_type_of(const shape *s) {
    const shape_type *type = kind_type(s->kind);
    return s->sides == 4 && type->with_four_sides ? type->with_four_sides : type;
}

vec3 shape_value(const shape *s, const kind_key *key) {
    switch (key->field) {
    case FIELD_ORIGIN:
        return s->frame.origin;
    case FIELD_CORNER:
        return s->corner;
    case FIELD_AXIS:
        return s->frame.z;
    case FIELD_X_AXIS:
    case FIELD_AXES:
        return s->frame.x;
    case FIELD_SIZE:
        return s->size;
    case FIELD_SIZE_X:
    case FIELD_SIZE_Y:
    case FIELD_SIZE_Z:
        return (vec3){component(s->size, (int)(key->field - FIELD_SIZE_X)), 0, 0};
    case FIELD_RADIUS:
        return (vec3){s->radius, 0, 0};
    case FIELD_SECOND_RADIUS:
        return (vec3){s->second_radius, 0, 0};
    case FIELD_HEIGHT:
        return (vec3){s->height, 0, 0};
    case FIELD_SIDES:
        return (vec3){s->sides, 0, 0};
    case FIELD_POINT:
        return map_point(&s->frame, key->point(s));
    default:
        return (vec3){key->length(s), 0, 0};
    }
}
