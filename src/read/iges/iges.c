/* Builds an assembly from the root entities. Each solid, subfigure and
   instance is a block numbered after its entity; the loose faces of a block share one mesh, to be sewn. */
#include "read/iges/iges.h"

#include "model/assembly.h"
#include "read/iges/geometry.h"
#include "read/iges/roots.h"

#define SEWING_GAP 2e-4 /* as a fraction of the size of all the loose faces: the file's own resolution says little */
enum { LEAST_EFFORT = 2000000, EFFORT_PER_BYTE = 50 };

typedef struct {
    iges_file file;
    assembly assembly;
    index_array pending; /* entities whose blocks are yet to be filled */
} model_builder;

static provenance provenance_of(pool *owner, const iges_entity *e) {
    text type = {.pool = owner};
    text handle = {.pool = owner};
    text level = {.pool = owner};
    text_format(&type, "IGES %d", e->type);
    text_format(&handle, "%u", e->number);
    if (e->level > 0) {
        text_format(&level, "%d", e->level);
    }
    return (provenance){.entity = type.at, .handle = handle.at, .layer = level.at, .place = e->place};
}

static void insert(model_builder *m, uint32_t into, const iges_entity *by, const iges_entity *target,
                   affine placement) {
    uint32_t index = target->number / 2 + 1;
    block *inner = assembly_block(&m->assembly, index);
    if (!inner->is_defined) {
        PUSH(m->file.pool, m->pending, index - 1);
    }
    inner->is_defined = true;
    inner->name = target->type == 308 ? target->name : NULL;
    block *outer = assembly_block(&m->assembly, into);
    PUSH(m->file.pool, outer->members,
         (member){.block = index,
                  .source = provenance_of(m->file.pool, by),
                  .placement = placement,
                  .columns = 1,
                  .rows = 1});
}

static builder start_mesh(model_builder *m) {
    mesh *fresh = NEW(m->file.pool, mesh, 1);
    fresh->pool = m->file.pool;
    return (builder){.file = &m->file, .mesh = fresh, .placement = IDENTITY};
}

static void finish_mesh(model_builder *m, uint32_t into, const builder *b, provenance source) {
    mesh *made = b->mesh;
    made->knows_rounding = true;
    made->rounding.decimal = b->misfit;
    made->gap =
        made->patches.count ? SEWING_GAP * norm(bounds_size(bounds_of(made->points.at, made->points.count))) : 0;
    source.caveat = b->caveat;
    if (made->triangles.count) {
        assembly_add_mesh(&m->assembly, into, made, &source);
    } else if (!source.lost_faces) {
        log_warning(m->file.log, source.place, "entity %s has no surface", source.handle);
    }
}

/* `members` grows as groups are opened. */
static void add_members(model_builder *m, uint32_t into, index_array members) {
    iges_file *file = &m->file;
    builder loose = start_mesh(m);
    const iges_entity *first_face = NULL;
    bool lost_faces = file->is_cut_short;
    for (uint32_t i = 0; i < members.count; i++) {
        iges_entity *e = &file->entities.at[members.at[i]];
        uint32_t count = 0;
        if (is_face_type(e)) {
            first_face = first_face ? first_face : e;
            /* Unshared points let all the faces at an edge be sewn at once, and not just the first two. */
            mesh_forget_slots(loose.mesh);
            lost_faces |= !iges_parse(file, e) || !add_faces(&loose, e);
        } else if (is_placed_type(e->type)) {
            insert(m, into, e, e, IDENTITY);
        } else if (is_group(e) && iges_count(file, e, 0, 1, &count)) {
            e->form = 0; /* opened once, so that a circle of groups ends */
            for (uint32_t k = 0; k < count; k++) {
                const iges_entity *inner = iges_follow(file, e, value_at(e, 1 + k));
                if (inner) {
                    PUSH(file->pool, members, inner->number / 2);
                }
            }
        }
    }
    if (first_face) {
        provenance source = provenance_of(file->pool, first_face);
        source.lost_faces = lost_faces;
        finish_mesh(m, into, &loose, source);
    }
}

static void fill_definition(model_builder *m, uint32_t into, const iges_entity *e) {
    index_array members = {0};
    uint32_t count = 0;
    iges_count(&m->file, e, 2, 1, &count);
    for (uint32_t i = 0; i < count; i++) {
        const iges_entity *inner = iges_follow(&m->file, e, value_at(e, 3 + i));
        if (inner) {
            PUSH(m->file.pool, members, inner->number / 2);
        }
    }
    add_members(m, into, members);
}

/* A subfigure instance (408), a solid instance (430), or an assembly (184) with a matrix for each item. */
static void fill_instance(model_builder *m, uint32_t into, const iges_entity *e) {
    iges_file *file = &m->file;
    uint32_t count = 1;
    affine own;
    if (!own_matrix(file, e, &own) || (e->type == 184 && !iges_count(file, e, 0, 1, &count))) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        const iges_entity *target = iges_follow(file, e, value_at(e, e->type == 184 ? 1 + i : 0));
        double factor = e->type == 408 ? value_or(e, 4, 1) : 1;
        affine local = scaling((vec3){factor, factor, factor});
        local.origin = e->type == 408 ? vector_at(e, 1) : ZERO3;
        if (!target || (e->type == 184 && !matrix_at(file, e, value_at(e, 1 + count + i), &local))) {
            continue;
        }
        if (e->type == 408 ? target->type == 308 : is_placed_type(target->type)) {
            insert(m, into, e, target, compose(&own, &local));
        } else {
            iges_fail(file, e, "the pointer to what it places leads to something else");
        }
    }
}

static void fill_block(model_builder *m, uint32_t index) {
    iges_entity *e = &m->file.entities.at[index];
    if (!iges_parse(&m->file, e)) {
        return;
    }
    if (is_solid_type(e->type)) {
        builder b = start_mesh(m);
        b.mesh->is_one_body = true;
        if (add_solid(&b, e)) {
            finish_mesh(m, index + 1, &b, provenance_of(m->file.pool, e));
        }
    } else {
        (e->type == 308 ? fill_definition : fill_instance)(m, index + 1, e);
    }
}

/* The model is scaled by making its members those of one more block. */
static void apply_scale(model_builder *m) {
    uint32_t index = m->file.entities.count + 1;
    block *unscaled = assembly_block(&m->assembly, index);
    block *model = &m->assembly.blocks.at[0];
    *unscaled = (block){.members = model->members, .is_defined = true};
    *model = (block){0};
    double factor = 1 / m->file.scale;
    PUSH(m->file.pool, model->members,
         (member){.block = index, .placement = scaling((vec3){factor, factor, factor}), .columns = 1, .rows = 1});
}

bool iges_probe(span start) {
    return iges_first_section(start) != 0;
}

void iges_read(pool *owner, input *in, sink *out) {
    char section = iges_first_section((span){in->at, input_available(in)});
    if (section == 'C' || section == 'B') {
        log_error(out->log, 1, "this is the %s form of IGES, which is not read: export the usual fixed ASCII form",
                  section == 'C' ? "compressed" : "binary");
        return;
    }
    model_builder m = {
        .file = {.pool = owner, .log = out->log, .delimiter = ',', .terminator = ';', .parameters.pool = owner},
        .assembly.pool = owner};
    if (!iges_load(&m.file, in)) {
        return;
    }
    m.file.effort = LEAST_EFFORT + EFFORT_PER_BYTE * (uint64_t)m.file.parameters.length;
    out->unit = m.file.unit;
    add_members(&m, 0, find_roots(&m.file));
    for (uint32_t i = 0; i < m.pending.count; i++) {
        fill_block(&m, m.pending.at[i]);
    }
    if (m.file.effort == 0) {
        log_error(out->log, 0, "the rest is not read: its pointers multiply it beyond the limit of %d times its size",
                  EFFORT_PER_BYTE);
    }
    if (m.file.scale != 1) {
        apply_scale(&m);
    }
    assembly_place(&m.assembly, out);
}
