/* The product structure: which representations hold each product's shape, and where products are used in others. */
#ifndef STEP_PRODUCTS_H
#define STEP_PRODUCTS_H

#include "base/order.h"
#include "read/step/file.h"

/* Everything here is an index of a record, or NONE. */
typedef struct {
    uint32_t record;
    uint32_t parent, child; /* product definitions */
    uint32_t relationship;  /* of two representations, which places the child */
} step_usage;

typedef struct {
    index_array products; /* their definitions */
    uint32_t *owner;      /* for each record: the product that it is a representation of */
    uint8_t *is_product;  /* for each record */
    uint8_t *is_mapped;   /* for each record: a product whose shape can be an item of another */
    uint8_t *is_used;     /* for each record: a product that is part of another */
    ARRAY(step_usage) usages;
    /* For each record: */
    grouping links;     /* into `linked`: a product's representations, and those that one is joined to in place */
    grouping usages_in; /* into `usages` */
    index_array linked;
} step_products;

step_products step_find_products(step_file *file);
/* The product's name, or else its id, or NULL. */
const char *step_product_name(step_file *file, const step_record *definition);
/* The two representations of a relationship, from k = 0. */
const step_value *step_related(const step_record *relationship, uint32_t k);

#endif
