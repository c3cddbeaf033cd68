/* The records that tie things together point at them, and not the other way, so all are looked through once. */
#include "read/step/products.h"

#include "read/step/strings.h"

typedef struct {
    step_file *file;
    step_products found;
    index_array link_owners;
    uint32_t *relationship_of; /* for each record that is a usage */
    uint8_t *is_placing;       /* for each record: a relationship that belongs to a usage */
} surveyor;

static bool is_definition(const step_record *r) {
    return span_is(r->name, "PRODUCT_DEFINITION") || span_is(r->name, "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS");
}

static void add_link(surveyor *s, uint32_t from, uint32_t to) {
    PUSH(s->file->pool, s->link_owners, from);
    PUSH(s->file->pool, s->found.linked, to);
}

static uint32_t add_product(surveyor *s, const step_record *definition) {
    uint32_t index = step_index(s->file, definition);
    if (!s->found.is_product[index]) {
        PUSH(s->file->pool, s->found.products, index);
    }
    s->found.is_product[index] = 1;
    return index;
}

/* What a PRODUCT_DEFINITION_SHAPE is the shape of. Properties and aspects of a shape give NULL. */
static const step_record *subject_of(step_file *file, const step_record *from, const step_value *reference) {
    const step_record *shape = step_follow(file, from, reference, NULL);
    return shape && step_is(shape, "PRODUCT_DEFINITION_SHAPE") ? step_follow(file, shape, step_argument(shape, 2), NULL)
                                                               : NULL;
}

static void add_shape_definition(surveyor *s, const step_record *r) {
    const step_record *subject = subject_of(s->file, r, step_argument(r, 0));
    const step_record *shape =
        subject && is_definition(subject) ? step_follow(s->file, r, step_argument(r, 1), NULL) : NULL;
    if (shape) {
        s->found.owner[step_index(s->file, shape)] = add_product(s, subject);
        add_link(s, step_index(s->file, subject), step_index(s->file, shape));
    }
}

static void add_placing(surveyor *s, const step_record *r) {
    const step_record *relationship = step_follow(s->file, r, step_argument(r, 0), NULL);
    const step_record *usage = subject_of(s->file, r, step_argument(r, 1));
    if (relationship && usage) {
        s->relationship_of[step_index(s->file, usage)] = step_index(s->file, relationship);
    }
    if (relationship) {
        s->is_placing[step_index(s->file, relationship)] = 1;
    }
}

static void add_usage(surveyor *s, const step_record *r) {
    const step_record *parent = step_follow(s->file, r, step_argument(r, 3), NULL);
    const step_record *child = step_follow(s->file, r, step_argument(r, 4), NULL);
    if (parent && child) {
        uint32_t index = step_index(s->file, r);
        step_usage usage = {index, add_product(s, parent), NONE, s->relationship_of[index]};
        usage.child = add_product(s, child);
        PUSH(s->file->pool, s->found.usages, usage);
        s->found.is_used[usage.child] = 1;
    }
}

const step_value *step_related(const step_record *relationship, uint32_t k) {
    const step_value *own = step_part_named(relationship, "REPRESENTATION_RELATIONSHIP");
    return step_item(own ? own : &relationship->parts[0].arguments, 2 + k);
}

static void add_relationship(surveyor *s, const step_record *r) {
    const step_record *first = step_follow(s->file, r, step_related(r, 0), NULL);
    const step_record *second = step_follow(s->file, r, step_related(r, 1), NULL);
    if (first && second && !s->is_placing[step_index(s->file, r)]) {
        add_link(s, step_index(s->file, first), step_index(s->file, second));
        add_link(s, step_index(s->file, second), step_index(s->file, first));
    }
}

static void add_map(surveyor *s, const step_record *r) {
    const step_record *mapped = step_find(s->file, step_argument(r, 1));
    uint32_t product = mapped ? s->found.owner[step_index(s->file, mapped)] : NONE;
    if (product != NONE) {
        s->found.is_mapped[product] = 1;
    }
}

step_products step_find_products(step_file *file) {
    static const struct {
        const char *name;
        void (*add)(surveyor *s, const step_record *r);
    } ties[] = {{"SHAPE_DEFINITION_REPRESENTATION", add_shape_definition},
                {"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", add_placing},
                {"NEXT_ASSEMBLY_USAGE_OCCURRENCE", add_usage},
                {"SHAPE_REPRESENTATION_RELATIONSHIP", add_relationship},
                {"REPRESENTATION_MAP", add_map}}; /* each needs those before it */
    uint32_t count = file->records.count;
    surveyor s = {.file = file,
                  .found = {.owner = pool_indices(file->pool, count),
                            .is_product = NEW(file->pool, uint8_t, count),
                            .is_mapped = NEW(file->pool, uint8_t, count),
                            .is_used = NEW(file->pool, uint8_t, count)},
                  .relationship_of = pool_indices(file->pool, count),
                  .is_placing = NEW(file->pool, uint8_t, count)};
    for (size_t k = 0; k < COUNT_OF(ties); k++) {
        size_t length = strlen(ties[k].name);
        for (uint32_t i = 0; i < count; i++) {
            step_record *r = &file->records.at[i];
            if (r->name.length == length && span_is(r->name, ties[k].name) && step_parse(file, r)) {
                ties[k].add(&s, r);
            }
        }
    }
    uint32_t *parents = NEW(file->pool, uint32_t, s.found.usages.count);
    for (uint32_t i = 0; i < s.found.usages.count; i++) {
        parents[i] = s.found.usages.at[i].parent;
    }
    s.found.usages_in = group_by_label(file->pool, parents, s.found.usages.count, count);
    s.found.links = group_by_label(file->pool, s.link_owners.at, s.link_owners.count, count);
    return s.found;
}

const char *step_product_name(step_file *file, const step_record *definition) {
    const step_record *version =
        is_definition(definition) ? step_follow(file, definition, step_argument(definition, 2), NULL) : NULL;
    const step_record *product = version ? step_follow(file, version, step_argument(version, 2), NULL) : NULL;
    const char *name = product ? step_string(file->pool, step_argument(product, 1)) : NULL;
    return name || !product ? name : step_string(file->pool, step_argument(product, 0));
}
