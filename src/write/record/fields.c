#include "write/record/fields.h"

#include "base/text.h"

void field_fault(field_reader *r, const char *key, const char *wanted) {
    if (!r->faulty_key) {
        r->faulty_key = key;
        r->wanted = wanted;
    }
}

static const value *item_as(field_reader *r, const value *item, const char *key, value_kind kind) {
    static const char *const names[] = {
        [VALUE_OBJECT] = "an object", [VALUE_LIST] = "a list",         [VALUE_TEXT] = "a text",
        [VALUE_NUMBER] = "a number",  [VALUE_TRUTH] = "true or false", [VALUE_VECTOR] = "three numbers"};
    if (!item || item->kind != kind) {
        field_fault(r, key, names[kind]);
        return NULL;
    }
    return item;
}

static const value *optional(field_reader *r, const value *object, const char *key, value_kind kind) {
    const value *item = item_of(object, key);
    return item ? item_as(r, item, key, kind) : NULL;
}

double field_number(field_reader *r, const value *object, const char *key) {
    const value *item = item_as(r, item_of(object, key), key, VALUE_NUMBER);
    return item ? item->number : 0;
}

vec3 field_vector(field_reader *r, const value *object, const char *key) {
    const value *item = item_as(r, item_of(object, key), key, VALUE_VECTOR);
    return item ? item->vector : ZERO3;
}

bool field_truth(field_reader *r, const value *object, const char *key) {
    const value *item = item_as(r, item_of(object, key), key, VALUE_TRUTH);
    return item && item->number != 0;
}

outline field_outline(field_reader *r, const value *corners) {
    outline loop = {0};
    FOR_ITEMS (corner, item_as(r, corners, "profile", VALUE_LIST)) {
        if (item_as(r, corner, "profile", VALUE_VECTOR)) {
            PUSH(r->pool, loop, (outline_corner){flatten(corner->vector), corner->vector.z});
        }
    }
    if (loop.count < 2) {
        field_fault(r, "profile", "a loop");
    }
    return loop;
}

affine field_frame(field_reader *r, const value *object, const char *origin_key) {
    const value *x_axis = optional(r, object, "x_axis", VALUE_VECTOR);
    vec3 origin = field_vector(r, object, origin_key);
    return frame_from(origin, field_vector(r, object, "axis"), x_axis ? x_axis->vector : ZERO3);
}

double field_optional_number(field_reader *r, const value *object, const char *key) {
    const value *item = optional(r, object, key, VALUE_NUMBER);
    return item ? item->number : 0;
}

uint32_t field_count(field_reader *r, const value *object, const char *key) {
    return (uint32_t)clamp(field_optional_number(r, object, key), 0, UINT32_MAX);
}

const char *field_text(field_reader *r, const value *object, const char *key) {
    const value *item = optional(r, object, key, VALUE_TEXT);
    return item ? item->text : "";
}

const value *field_container(field_reader *r, const value *object, const char *key, value_kind kind) {
    return optional(r, object, key, kind);
}

uint32_t field_choice(field_reader *r, const value *object, const char *key, const char *const *names, uint32_t count) {
    const char *given = field_text(r, object, key);
    for (uint32_t i = 0; i < count; i++) {
        if (equal(given, names[i] ? names[i] : "")) {
            return i;
        }
    }
    field_fault(r, key, "a known name");
    return 0;
}
