/* The public view of a record. */
#include "dxfprim.h"
#include "model/value.h"

#include <stdlib.h>

const dxfprim_value *dxfprim_get(const dxfprim_value *object, const char *key) {
    return key ? item_of(object, key) : NULL;
}
const dxfprim_value *dxfprim_first(const dxfprim_value *list_or_object) {
    return first_item(list_or_object);
}
const dxfprim_value *dxfprim_next(const dxfprim_value *item) {
    return item ? item->next : NULL;
}
const char *dxfprim_key(const dxfprim_value *item) {
    return item ? item->key : NULL;
}
const char *dxfprim_text(const dxfprim_value *item) {
    return item && item->kind == VALUE_TEXT ? item->text : NULL;
}
double dxfprim_number(const dxfprim_value *item) {
    return item && (item->kind == VALUE_NUMBER || item->kind == VALUE_TRUTH) ? item->number : 0;
}

int dxfprim_vector(const dxfprim_value *item, double xyz[3]) {
    bool is_vector = item && item->kind == VALUE_VECTOR;
    for (int k = 0; k < 3; k++) {
        xyz[k] = is_vector ? component(item->vector, k) : 0;
    }
    return is_vector;
}

dxfprim_value *dxfprim_copy(const dxfprim_value *item) {
    return item ? copy_value(item) : NULL;
}
void dxfprim_free(dxfprim_value *copy) {
    free(copy);
}
