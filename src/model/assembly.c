/* Weighs the tree of insertions first, so that a file of a few lines cannot ask for endless work, and then walks it. */
#include "model/assembly.h"

enum { TRIANGLES_PER_INSTANCE = 1000 }; /* a large mesh counts as several towards the limit */

block *assembly_block(assembly *a, uint32_t index) {
    while (a->blocks.count <= index) {
        PUSH(a->pool, a->blocks, (block){0});
    }
    return &a->blocks.at[index];
}

void assembly_add_mesh(assembly *a, uint32_t index, mesh *m, const provenance *source) {
    block *owner = assembly_block(a, index);
    PUSH(a->pool, owner->members, (member){.mesh = m, .source = *source, .placement = IDENTITY});
}

void assembly_add_curve(assembly *a, uint32_t index, const flat_curve *c, const provenance *source) {
    block *owner = assembly_block(a, index);
    block_curve kept = {*c, *source};
    kept.curve.points.at = pool_copy(a->pool, c->points.at, c->points.count, sizeof *c->points.at);
    if (!owner->curves.at) { /* many blocks hold one curve, and an array would start with room for eight */
        owner->curves.at = NEW(a->pool, block_curve, 1);
        owner->curves.capacity = 1;
    }
    PUSH(a->pool, owner->curves, kept);
    owner->weight += greater(1, c->points.count); /* unlike meshes, placed curves are all kept */
}

void assembly_reach(assembly *a) {
    index_array pending = {0};
    assembly_block(a, 0)->is_reached = true;
    PUSH(a->pool, pending, 0);
    while (pending.count) {
        const block *b = &a->blocks.at[pending.at[--pending.count]];
        for (uint32_t i = 0; i < b->members.count; i++) {
            const member *m = &b->members.at[i];
            if (m->mesh || a->blocks.at[m->block].is_reached) {
                continue;
            }
            a->blocks.at[m->block].is_reached = true;
            PUSH(a->pool, pending, m->block);
        }
    }
}

static void weigh_block(assembly *a, uint32_t index, uint32_t depth, logger *log);

/* How many meshes a member places: 0 when it is empty or at fault. */
static double weigh_member(assembly *a, const member *m, uint32_t depth, logger *log) {
    if (m->mesh) {
        uint32_t count = m->mesh->triangles.count;
        return count ? greater(1, (double)count / TRIANGLES_PER_INSTANCE) : 0;
    }
    block *inner = &a->blocks.at[m->block];
    const char *name = inner->name ? inner->name : m->source.handle;
    if (inner->state == BLOCK_OPEN) {
        return log_error(log, m->source.place, "block %s inserts itself, in a loop", name);
    }
    if (inner->state == BLOCK_FRESH && depth < MOST_NESTING) {
        if (inner->external_path) {
            log_warning(log, m->source.place, "block %s is an external reference (xref) to %s, which is not read", name,
                        inner->external_path);
        } else if (!inner->is_defined) {
            log_error(log, m->source.place, "block %s is inserted but not defined", name);
        }
        weigh_block(a, m->block, depth + 1, log);
    }
    if (depth + inner->height >= MOST_NESTING) {
        return log_error(log, m->source.place, "block %s is nested deeper than the limit of %d", name, MOST_NESTING);
    }
    return inner->weight * m->columns * m->rows;
}

/* Also drops the members that place nothing, so that placing need check nothing. */
static void weigh_block(assembly *a, uint32_t index, uint32_t depth, logger *log) {
    block *b = &a->blocks.at[index];
    uint32_t kept = 0;
    b->state = BLOCK_OPEN;
    for (uint32_t i = 0; i < b->members.count; i++) {
        const member *m = &b->members.at[i];
        double weight = weigh_member(a, m, depth, log);
        if (index == 0 && !m->mesh && b->weight + weight > MOST_INSTANCES) {
            log_error(log, m->source.place,
                      "this insertion is left out: it would take the drawing over the limit of %d block instances",
                      MOST_INSTANCES);
        } else if (weight > 0) {
            uint32_t height = m->mesh ? 0 : a->blocks.at[m->block].height + 1;
            b->height = height > b->height ? height : b->height;
            b->weight = lesser(b->weight + weight, 2.0 * MOST_INSTANCES);
            b->members.at[kept++] = *m;
        }
    }
    b->members.count = kept;
    b->state = BLOCK_WEIGHED;
}

/* The count stops at 2, so each block is gone through at most twice. */
static void count_placings(assembly *a, block *b, bool is_repeated) {
    if (b->placings >= 2) {
        return;
    }
    b->placings = is_repeated ? 2 : b->placings + 1;
    for (uint32_t i = 0; i < b->members.count; i++) {
        const member *m = &b->members.at[i];
        if (m->mesh) {
            m->mesh->placings = is_repeated || m->mesh->placings ? 2 : 1;
        } else {
            count_placings(a, &a->blocks.at[m->block], is_repeated || m->columns > 1 || m->rows > 1);
        }
    }
}

/* What is on layer 0 takes the insertion's layer. */
static provenance inherit(provenance own, const provenance *insertion, const block *b) {
    if (!own.layer || equal(own.layer, "0")) {
        own.layer = insertion->layer;
        own.is_hidden = insertion->is_hidden;
        own.is_frozen = false;
        own.is_layer_dashed = insertion->is_layer_dashed;
    }
    if (own.linetype == LINETYPE_BY_BLOCK) {
        own.linetype = provenance_is_dashed(insertion) ? LINETYPE_DASHED : LINETYPE_SOLID;
    }
    own.is_frozen |= insertion->is_frozen;
    own.is_hidden |= own.is_frozen;
    own.name = own.name ? own.name : insertion->name;
    own.block = b->name ? b->name : insertion->block;
    return own;
}

static void place_block(const assembly *a, const block *b, const affine *placement, const provenance *parent,
                        sink *out) {
    for (uint32_t i = 0; i < b->curves.count && parent; i++) {
        provenance source = inherit(b->curves.at[i].source, parent, b);
        out->take_curve(out, &b->curves.at[i].curve, &source, placement);
    }
    for (uint32_t i = 0; i < b->members.count && !out->stop; i++) {
        const member *m = &b->members.at[i];
        provenance source = parent ? inherit(m->source, parent, b) : m->source;
        if (m->mesh) {
            out->take(out, m->mesh, &source, placement);
        }
        for (uint32_t cell = 0; !m->mesh && cell < m->columns * m->rows && !out->stop; cell++) {
            const block *inner = &a->blocks.at[m->block];
            uint32_t row = cell / m->columns;
            affine local = m->placement;
            local.origin = along(along(map_point(&local, negate(inner->base)), m->column_step, cell % m->columns),
                                 m->row_step, row);
            affine world = compose(placement, &local);
            place_block(a, inner, &world, &source, out);
        }
    }
}

void assembly_place(assembly *a, sink *out) {
    assembly_block(a, 0);
    weigh_block(a, 0, 0, out->log);
    count_placings(a, &a->blocks.at[0], false);
    place_block(a, &a->blocks.at[0], &IDENTITY, NULL, out);
}
