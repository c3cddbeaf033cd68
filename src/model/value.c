#include "model/value.h"

#include "base/text.h"

#include <stdlib.h>

value *add_value(pool *owner, value *parent, const char *key, value_kind kind) {
    value *added = pool_small(owner, sizeof *added);
    *added = (value){.kind = kind, .key = key};
    if (parent) {
        *(parent->last ? &parent->last->next : &parent->first) = added;
        parent->last = added;
    }
    return added;
}

void add_text(pool *owner, value *parent, const char *key, const char *string) {
    if (string) {
        add_value(owner, parent, key, VALUE_TEXT)->text = string;
    }
}

void add_number(pool *owner, value *parent, const char *key, double number) {
    add_value(owner, parent, key, VALUE_NUMBER)->number = number;
}
void add_truth(pool *owner, value *parent, const char *key, bool truth) {
    add_value(owner, parent, key, VALUE_TRUTH)->number = truth;
}
void add_vector(pool *owner, value *parent, const char *key, vec3 vector) {
    add_value(owner, parent, key, VALUE_VECTOR)->vector = vector;
}

void add_alias(pool *owner, value *parent, const value *item) {
    value *alias = add_value(owner, parent, item->key, item->kind);
    *alias = *item;
    alias->next = NULL;
}

const value *item_of(const value *object, const char *key) {
    FOR_ITEMS (item, object) {
        if (item->key && item->key[0] == key[0] && equal(item->key, key)) {
            return item;
        }
    }
    return NULL;
}

uint32_t item_count(const value *parent) {
    uint32_t count = 0;
    FOR_ITEMS (item, parent)
        count++;
    return count;
}

const char *text_of(const value *object, const char *key) {
    const value *item = item_of(object, key);
    return item && item->kind == VALUE_TEXT ? item->text : "";
}

double number_of(const value *object, const char *key) {
    const value *item = item_of(object, key);
    return item && (item->kind == VALUE_NUMBER || item->kind == VALUE_TRUTH) ? item->number : 0;
}

vec3 vector_of(const value *object, const char *key) {
    const value *item = item_of(object, key);
    return item && item->kind == VALUE_VECTOR ? item->vector : ZERO3;
}

shape_kind kind_of(const value *body) {
    return shape_named(text_of(body, "type"), strlen(text_of(body, "type")));
}

static void add_up(const value *v, size_t *values, size_t *characters) {
    *values += 1;
    *characters += (v->key ? strlen(v->key) + 1 : 0) + (v->kind == VALUE_TEXT ? strlen(v->text) + 1 : 0);
    FOR_ITEMS (item, v)
        add_up(item, values, characters);
}

static const char *place_string(const char *string, char **characters) {
    size_t size = strlen(string) + 1;
    *characters += size;
    return memcpy(*characters - size, string, size);
}

static value *place_value(const value *original, value **values, char **characters) {
    value *copy = (*values)++;
    *copy = *original;
    copy->next = NULL;
    copy->key = original->key ? place_string(original->key, characters) : NULL;
    if (original->kind == VALUE_TEXT) {
        copy->text = place_string(original->text, characters);
    }
    value **link = &copy->first;
    FOR_ITEMS (item, original) {
        copy->last = *link = place_value(item, values, characters);
        link = &copy->last->next;
    }
    return copy;
}

/* A copy is one block: its values, and then their texts. */
static value *copy_with(pool *owner, const value *original) {
    size_t count = 0;
    size_t length = 0;
    add_up(original, &count, &length);
    size_t size = count * sizeof(value) + length;
    value *values = owner ? pool_resize(owner, NULL, size, 1) : malloc(size);
    char *characters = values ? (char *)(values + count) : NULL;
    return values ? place_value(original, &values, &characters) : NULL;
}

value *clone_value(pool *owner, const value *original) {
    return copy_with(owner, original);
}

value *copy_value(const value *original) {
    return copy_with(NULL, original);
}
