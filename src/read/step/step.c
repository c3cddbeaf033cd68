/* Builds an assembly with a block for each product, and for each representation that is mapped into another. A body is
   translated once, into the unit of the top product. */
#include "read/step/step.h"

#include "model/assembly.h"
#include "read/step/points.h"
#include "read/step/products.h"
#include "read/step/solids.h"
#include "read/step/strings.h"

#define SAME_UNIT 1e-6 /* the fraction by which two sizes of one unit may differ */

typedef struct {
    mesh *mesh;
    provenance source;
} body;

typedef struct {
    step_file file;
    step_products products;
    step_translator translator;
    assembly assembly;
    double millimetres; /* in the model's unit, or 0 */
    /* For each record: */
    uint32_t *made;      /* the block of a product or representation; the index of a body */
    uint32_t *seen_by;   /* the last block that came to a representation or a body, or placed a product by a usage */
    uint32_t *mapped_by; /* the last block that placed a product by a mapped item */
    index_array sources; /* the record of each block, from block 1 */
    ARRAY(body) bodies;
    bool has_empty_product;
} model_builder;

static step_record *record_at(const model_builder *m, uint32_t index) {
    return &m->file.records.at[index];
}

/* What a length in these units is in the model's. */
static double scale_of(const model_builder *m, step_units units) {
    bool is_other =
        units.millimetres > 0 && m->millimetres > 0 && fabs(units.millimetres / m->millimetres - 1) > SAME_UNIT;
    return is_other ? units.millimetres / m->millimetres : 1;
}

static const char *handle_of(pool *owner, const step_record *r) {
    text handle = {.pool = owner};
    text_format(&handle, "#%llu", (unsigned long long)r->id);
    return handle.at;
}

static void insert(model_builder *m, uint32_t into, uint32_t what, const step_record *by, affine placement) {
    if (m->made[what] == NONE) {
        PUSH(m->file.pool, m->sources, what);
        m->made[what] = m->sources.count;
        assembly_block(&m->assembly, m->made[what])->is_defined = true;
    }
    provenance source = {.handle = handle_of(m->file.pool, record_at(m, what)), .place = by->line};
    block *outer = assembly_block(&m->assembly, into);
    PUSH(m->file.pool, outer->members,
         (member){.block = m->made[what], .source = source, .placement = placement, .columns = 1, .rows = 1});
}

static void add_body(model_builder *m, uint32_t into, const step_record *r, step_units units, const char *name) {
    uint32_t *made = &m->made[step_index(&m->file, r)];
    if (*made == NONE) {
        text entity = {.pool = m->file.pool};
        text_format(&entity, "%.*s", (int)r->name.length, r->name.at);
        body b = {.source = {.entity = entity.length ? entity.at : "MANIFOLD_SOLID_BREP",
                             .handle = handle_of(m->file.pool, r),
                             .place = r->line}};
        b.mesh = step_read_body(&m->translator, r, units, scale_of(m, units), &b.source);
        *made = m->bodies.count;
        PUSH(m->file.pool, m->bodies, b);
    }
    body b = m->bodies.at[*made];
    uint32_t *seen_by = &m->seen_by[step_index(&m->file, r)]; /* two representations of one product may list it */
    b.source.name = name;
    if (b.mesh && *seen_by != into) {
        *seen_by = into;
        assembly_add_mesh(&m->assembly, into, b.mesh, &b.source);
    }
}

/* What takes the first placement to the second. Each is in the unit of its own representation. */
static bool motion_between(model_builder *m, const step_record *from[2], const step_value *placements[2],
                           const step_record *representations[2], affine *out) {
    affine frames[2];
    for (int k = 0; k < 2; k++) {
        if (!step_placement(&m->file, from[k], placements[k], &frames[k])) {
            return false;
        }
        frames[k].origin = scale(frames[k].origin, scale_of(m, step_units_of(&m->file, representations[k])));
    }
    frames[0] = invert(&frames[0]);
    *out = compose(&frames[1], &frames[0]);
    return true;
}

/* Writers differ on whether the child or the parent comes first. */
static bool placement_of(model_builder *m, const step_usage *usage, affine *out) {
    step_file *file = &m->file;
    const step_record *r = usage->relationship == NONE ? NULL : record_at(m, usage->relationship);
    const step_value *with = r ? step_part_named(r, "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION") : NULL;
    *out = IDENTITY;
    if (!with) {
        return true;
    }
    const step_value *reference = step_item(with, step_count(with) - 1);
    const step_record *motion = step_follow(file, r, reference, NULL);
    const step_record *sides[2] = {step_follow(file, r, step_related(r, 0), NULL),
                                   step_follow(file, r, step_related(r, 1), NULL)};
    if (!motion || !sides[0] || !sides[1]) {
        return false;
    }
    const uint32_t *owner = m->products.owner;
    uint32_t child =
        owner[step_index(file, sides[0])] == usage->parent || owner[step_index(file, sides[1])] == usage->child;
    if (!step_is(motion, "ITEM_DEFINED_TRANSFORMATION")) {
        bool is_read = step_placement(file, r, reference, out);
        out->origin = scale(out->origin, scale_of(m, step_units_of(file, sides[1])));
        *out = child ? invert(out) : *out;
        return is_read;
    }
    return motion_between(m, (const step_record *[]){motion, motion},
                          (const step_value *[]){step_argument(motion, 2 + child), step_argument(motion, 3 - child)},
                          (const step_record *[]){sides[child], sides[1 - child]}, out);
}

static void add_usages(model_builder *m, uint32_t into, uint32_t product, bool with_relationship) {
    FOR_MEMBERS (i, &m->products.usages_in, product) {
        const step_usage *usage = &m->products.usages.at[*i];
        affine placement;
        if (with_relationship && usage->relationship != NONE && placement_of(m, usage, &placement)) {
            insert(m, into, usage->child, record_at(m, usage->record), placement);
            m->seen_by[usage->child] = into;
        } else if (!with_relationship && usage->relationship == NONE && m->mapped_by[usage->child] != into &&
                   !m->file.is_cut_short) {
            insert(m, into, usage->child, record_at(m, usage->record), IDENTITY);
        }
    }
}

/* The older way to place a part. One that a usage has placed already is only repeated by it. */
static void add_mapped_item(model_builder *m, uint32_t into, const step_record *item, const step_record *within) {
    const step_record *map = step_follow(&m->file, item, step_argument(item, 1), "REPRESENTATION_MAP");
    const step_record *mapped = map ? step_follow(&m->file, map, step_argument(map, 1), NULL) : NULL;
    if (!mapped) {
        return;
    }
    uint32_t product = m->products.owner[step_index(&m->file, mapped)];
    affine placement;
    if ((product == NONE || m->seen_by[product] != into) &&
        motion_between(m, (const step_record *[]){map, item},
                       (const step_value *[]){step_argument(map, 0), step_argument(item, 2)},
                       (const step_record *[]){mapped, within}, &placement)) {
        insert(m, into, product == NONE ? step_index(&m->file, mapped) : product, item, placement);
        if (product != NONE) {
            m->mapped_by[product] = into;
        }
    }
}

/* Kinds of item that hold a shape in a form that is not read. */
static bool is_unread_shape(const step_file *file, const step_record *item) {
    static const char *const names[] = {"TESSELLATED_SOLID", "TESSELLATED_SHELL",   "TRIANGULATED_SURFACE_SET",
                                        "CSG_SOLID",         "EXTRUDED_AREA_SOLID", "REVOLVED_AREA_SOLID",
                                        "SOLID_REPLICA"};
    bool is_unread = false;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        is_unread |= step_is(item, names[i]);
    }
    for (uint32_t i = 0; step_is(item, "GEOMETRIC_SET") && i < step_count(step_argument(item, 1)); i++) {
        const step_record *inner = step_find(file, step_item(step_argument(item, 1), i));
        is_unread |= inner && span_mentions(inner->name, "_SURFACE");
    }
    return is_unread;
}

static void add_items(model_builder *m, uint32_t into, const step_record *representation, const char *name,
                      const step_record **unread) {
    const step_value *items = step_item(step_representation(representation), 1);
    step_units units = step_units_of(&m->file, representation);
    for (uint32_t i = 0; i < step_count(items); i++) {
        const step_record *item = step_follow(&m->file, representation, step_item(items, i), NULL);
        if (item && step_is_body(item)) {
            add_body(m, into, item, units, name);
        } else if (item && step_is(item, "MAPPED_ITEM")) {
            add_mapped_item(m, into, item, representation);
        } else if (item && is_unread_shape(&m->file, item)) {
            *unread = item;
        }
    }
}

/* Goes through the representations that are joined to the block's own, but not into another product's. */
static void fill_block(model_builder *m, uint32_t into) {
    uint32_t source = m->sources.at[into - 1];
    const char *name = step_product_name(&m->file, record_at(m, source));
    const step_record *unread = NULL;
    index_array pending = {0};
    add_usages(m, into, source, true);
    PUSH(m->file.pool, pending, source);
    for (uint32_t i = 0; i < pending.count; i++) {
        if (i > 0 || !m->products.is_product[source]) {
            add_items(m, into, record_at(m, pending.at[i]), name, &unread);
        }
        step_spend(&m->file, group_size(&m->products.links, pending.at[i]));
        FOR_MEMBERS (link, &m->products.links, pending.at[i]) {
            uint32_t next = m->products.linked.at[*link];
            bool is_own = m->products.owner[next] == NONE || (i == 0 && m->products.is_product[source]);
            if (is_own && next != source && m->seen_by[next] != into && m->file.effort) {
                m->seen_by[next] = into;
                PUSH(m->file.pool, pending, next);
            }
        }
    }
    pool_free(pending.at);
    add_usages(m, into, source, false);
    block *filled = assembly_block(&m->assembly, into);
    filled->name = group_size(&m->products.usages_in, source) ? name : NULL;
    m->has_empty_product |= filled->members.count == 0;
    if (unread && filled->members.count == 0) {
        log_warning(m->file.log, unread->line, "#%llu %.*s is not read: export the part as a B-rep solid",
                    (unsigned long long)unread->id, quoted(unread->name.length), unread->name.at);
    }
}

/* The top products come first, then any that a map turned out not to place. Those that are left are in a circle, for
   the assembly to report. */
static void add_products(model_builder *m) {
    uint32_t filled = 0;
    for (int pass = 0; pass < 3; pass++) {
        for (uint32_t i = 0; i < m->products.products.count; i++) {
            uint32_t product = m->products.products.at[i];
            bool is_due =
                pass == 2 || (!m->products.is_used[product] && (pass == 1 || !m->products.is_mapped[product]));
            if (m->made[product] == NONE && is_due) {
                insert(m, 0, product, record_at(m, product), IDENTITY);
            }
            while (filled < m->sources.count) {
                fill_block(m, ++filled);
            }
        }
    }
}

/* A file may have no products, or have lost them. */
static void add_stray_solids(model_builder *m) {
    step_units units = {0, 0};
    bool has_none = m->bodies.count == 0;
    for (uint32_t i = 0; i < m->file.records.count; i++) {
        step_record *r = record_at(m, i);
        if (m->made[i] == NONE && (has_none ? step_is_body(r) : step_is_solid(r)) && step_parse(&m->file, r)) {
            units = units.radians > 0 ? units : step_first_units(&m->file);
            add_body(m, 0, r, units, NULL);
            if (!has_none) {
                log_warning(m->file.log, r->line, "#%llu is part of no product, so it is not placed",
                            (unsigned long long)r->id);
            }
        }
    }
}

/* A product that is in another file has no shape in this one, and a document that names that file. */
static void warn_of_documents(model_builder *m) {
    for (uint32_t i = 0; i < m->file.records.count && m->has_empty_product; i++) {
        step_record *r = record_at(m, i);
        if (span_is(r->name, "DOCUMENT_FILE") && step_parse(&m->file, r)) {
            const char *path = step_string(m->file.pool, step_argument(r, 0));
            log_warning(m->file.log, r->line, "#%llu is an external reference to %s, which is not read",
                        (unsigned long long)r->id, path ? path : "another file");
        }
    }
}

/* That of the first top product. One without a name is converted to millimetres. */
static const length_unit *choose_unit(model_builder *m) {
    static const char *const names[] = {"mm", "in", "m", "cm", "ft", "um", "mil", "dm", "km", "yd", "nm", "uin", "mi"};
    const step_products *all = &m->products;
    for (uint32_t i = 0; i < all->products.count && m->millimetres == 0; i++) {
        uint32_t product = all->products.at[i];
        if (!all->is_used[product] && group_size(&all->links, product)) {
            const step_record *shape = record_at(m, all->linked.at[*group_members(&all->links, product)]);
            m->millimetres = step_units_of(&m->file, shape).millimetres;
        }
    }
    m->millimetres = m->millimetres > 0 ? m->millimetres : step_first_units(&m->file).millimetres;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (fabs(m->millimetres / unit_named(names[i])->millimetres - 1) <= SAME_UNIT) {
            return unit_named(names[i]);
        }
    }
    m->millimetres = m->millimetres > 0 ? 1 : 0;
    return m->millimetres > 0 ? unit_named("mm") : NULL;
}

bool step_probe(span start) {
    start = trim(start);
    return span_starts_with(start, "ISO-10303-21") ||
           (span_starts_with(start, "/*") && span_mentions(start, "ISO-10303-21"));
}

void step_read(pool *owner, input *in, sink *out) {
    model_builder m = {.file = {.pool = owner, .log = out->log}, .assembly.pool = owner};
    step_load(&m.file, in);
    m.translator = (step_translator){.file = &m.file, .tasks = out->tasks, .triangles_left = m.file.effort};
    m.products = step_find_products(&m.file);
    m.made = pool_indices(owner, m.file.records.count);
    m.seen_by = pool_indices(owner, m.file.records.count);
    m.mapped_by = pool_indices(owner, m.file.records.count);
    out->unit = choose_unit(&m);
    add_products(&m);
    add_stray_solids(&m);
    warn_of_documents(&m);
    tasks_finish(out->tasks);
    if (m.file.effort == 0 || m.translator.triangles_left == 0) {
        log_error(out->log, 0, "the rest is not read: its references multiply it beyond the limit of %d times its size",
                  STEP_EFFORT_PER_BYTE);
    }
    assembly_place(&m.assembly, out);
}
