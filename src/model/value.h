/* A tree of values, as in JSON. Every report is written from it, and library users read it. */
#ifndef MODEL_VALUE_H
#define MODEL_VALUE_H

#include "model/shape.h"

typedef enum { VALUE_OBJECT, VALUE_LIST, VALUE_TEXT, VALUE_NUMBER, VALUE_TRUTH, VALUE_VECTOR } value_kind;

typedef struct dxfprim_value {
    value_kind kind;
    const char *key; /* NULL in a list */
    struct dxfprim_value *next;
    union {
        struct {
            struct dxfprim_value *first, *last;
        };
        const char *text;
        double number;
        vec3 vector;
    };
} value;

#define FOR_ITEMS(item, parent) for (const value *item = first_item(parent); item; item = item->next)

/* Each appends to `parent`, which may be NULL for a root. Keys and texts are not copied. */
value *add_value(pool *owner, value *parent, const char *key, value_kind kind);
void add_text(pool *owner, value *parent, const char *key, const char *string); /* nothing for NULL */
void add_number(pool *owner, value *parent, const char *key, double number);
void add_truth(pool *owner, value *parent, const char *key, bool truth);
void add_vector(pool *owner, value *parent, const char *key, vec3 vector);
/* Shares what `item` holds. */
void add_alias(pool *owner, value *parent, const value *item);

/* What is absent, or of another kind, reads as NULL, "" or zero. */
static inline const value *first_item(const value *parent) {
    return parent && parent->kind <= VALUE_LIST ? parent->first : NULL;
}
const value *item_of(const value *object, const char *key);
uint32_t item_count(const value *parent);
const char *text_of(const value *object, const char *key);
double number_of(const value *object, const char *key);
vec3 vector_of(const value *object, const char *key);
/* SHAPE_KINDS when its `type` is no shape. */
shape_kind kind_of(const value *body);

/* With its own keys and texts. */
value *clone_value(pool *owner, const value *original);
/* One block from malloc, with its own keys and texts, or NULL. */
value *copy_value(const value *original);

#endif
