/* Builds an assembly from the root entities. Each solid, subfigure and instance is a block numbered after its entity.
   The loose faces of a block are sewn, and those with the same name and level share a mesh. */
#include "read/iges/iges.h"

#include "base/names.h"
#include "model/assembly.h"
#include "read/brep/sew.h"
#include "read/brep/tessellate.h"
#include "read/iges/faces.h"
#include "read/iges/roots.h"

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
    inner->name = target->type == IGES_SUBFIGURE ? target->name : NULL;
    block *outer = assembly_block(&m->assembly, into);
    PUSH(m->file.pool, outer->members,
         (member){.block = index,
                  .source = provenance_of(m->file.pool, by),
                  .placement = placement,
                  .columns = 1,
                  .rows = 1});
}

/* Of the groups round an entity. */
static affine group_placement(iges_file *file, const iges_entity *e) {
    affine placement = IDENTITY;
    for (int depth = 0; e->group != NONE && depth < MOST_IGES_NESTING; depth++) {
        affine own;
        e = &file->entities.at[e->group];
        placement = e->matrix && iges_own_matrix(file, e, &own) ? compose(&own, &placement) : placement;
    }
    return placement;
}

static iges_builder start_faces(model_builder *m) {
    return (iges_builder){.file = &m->file, .brep.pool = pool_child(m->file.pool)};
}

static mesh *make_meshes(model_builder *m, const iges_builder *b, const uint32_t *mesh_of, uint32_t count) {
    tessellation made = brep_tessellate(m->file.pool, &b->brep, mesh_of, count);
    for (uint32_t i = 0; i < made.astray.count; i++) {
        const iges_entity *e = &m->file.entities.at[b->brep.faces.at[made.astray.at[i]].label];
        log_warning(m->file.log, e->place,
                    "entity %u (type %d): its edges do not bound a part of its surface, so only they are measured",
                    e->number, e->type);
    }
    for (uint32_t i = 0; i < count; i++) {
        made.meshes[i].rounding.decimal = greater(made.meshes[i].rounding.decimal, b->misfit);
    }
    return made.meshes;
}

static void add_mesh(model_builder *m, uint32_t into, mesh *made, iges_entity *e, provenance source) {
    source.name = iges_name_of(&m->file, e);
    if (made->triangles.count) {
        assembly_add_mesh(&m->assembly, into, made, &source);
    } else if (!source.lost_faces) {
        log_warning(m->file.log, source.place, "entity %s has no surface", source.handle);
    }
}

/* Numbers the distinct pairs of a level and a group, or of a level and a name. */
static uint32_t number_of_pair(name_table *pairs, int level, uint32_t group, const char *name) {
    text key = {.pool = pairs->pool};
    text_format(&key, "%d %u %s", level, group, name ? name : "");
    uint32_t number = names_add(pairs, key.at);
    pool_free(key.at);
    return number;
}

/* A shell goes by its first face. `owners` has the entity that each face was added for. */
static void finish_loose(model_builder *m, uint32_t into, iges_builder *b, const uint32_t *owners, bool lost_faces) {
    name_table meshes = {.pool = b->brep.pool};
    index_array firsts = {0};
    brep_sew(&b->brep, SEW_LOOSE);
    uint32_t *mesh_of = brep_find_shells(b->brep.pool, &b->brep);
    for (uint32_t f = 0; f < b->brep.faces.count; f++) {
        iges_entity *e = &m->file.entities.at[owners[f]];
        mesh_of[f] =
            mesh_of[f] < f ? mesh_of[mesh_of[f]] : number_of_pair(&meshes, e->level, 0, iges_name_of(&m->file, e));
        if (mesh_of[f] == firsts.count) {
            PUSH(b->brep.pool, firsts, owners[f]);
        }
    }
    mesh *made = make_meshes(m, b, mesh_of, firsts.count);
    for (uint32_t i = 0; i < firsts.count; i++) {
        iges_entity *e = &m->file.entities.at[firsts.at[i]];
        provenance source = provenance_of(m->file.pool, e);
        source.lost_faces = lost_faces;
        add_mesh(m, into, &made[i], e, source);
    }
}

/* Opens it once, so that a circle of groups ends. */
static void open_group(iges_file *file, iges_entity *e, index_array *members) {
    uint32_t count = 0;
    iges_count(file, e, 0, 1, &count);
    e->form = 0;
    for (uint32_t k = 0; k < count; k++) {
        const iges_entity *inner = iges_follow(file, e, value_at(e, 1 + k));
        if (inner) {
            PUSH(file->pool, *members, inner->number / 2);
        }
    }
}

/* `members` grows as groups are opened. */
static void add_members(model_builder *m, uint32_t into, index_array members) {
    iges_file *file = &m->file;
    iges_builder loose = start_faces(m);
    name_table parts = {.pool = loose.brep.pool};
    index_array owners = {0};
    bool lost_faces = file->is_cut_short;
    for (uint32_t i = 0; i < members.count; i++) {
        iges_entity *e = &file->entities.at[members.at[i]];
        affine placement = group_placement(file, e);
        if (iges_is_loose(file, e)) {
            loose.part = number_of_pair(&parts, e->level, e->group, NULL);
            lost_faces |= !iges_parse(file, e) || !iges_add_faces(&loose, e, &placement);
        } else if (iges_is_placed(e)) {
            insert(m, into, e, e, placement);
        } else if (iges_is_group(e)) {
            open_group(file, e, &members);
        }
        while (owners.count < loose.brep.faces.count) {
            PUSH(loose.brep.pool, owners, members.at[i]);
        }
    }
    if (owners.count) {
        finish_loose(m, into, &loose, owners.at, lost_faces);
    }
    pool_destroy(loose.brep.pool);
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

/* As Open CASCADE has it: the definition's matrix, the scale, the instance's matrix, and last the shift. */
static void fill_subfigure_instance(model_builder *m, uint32_t into, const iges_entity *e) {
    const iges_entity *target = iges_follow(&m->file, e, value_at(e, 0));
    affine own;
    affine placement;
    if (target && target->type != IGES_SUBFIGURE) {
        iges_fail(&m->file, e, "the pointer to what it places leads to something else");
    } else if (target && iges_own_matrix(&m->file, e, &own) && iges_own_matrix(&m->file, target, &placement)) {
        double factor = value_or(e, 4, 1);
        affine scaled = scaling((vec3){factor, factor, factor});
        placement = compose(&scaled, &placement);
        placement = compose(&own, &placement);
        placement.origin = add(placement.origin, vector_at(e, 1));
        insert(m, into, e, target, placement);
    }
}

/* A solid instance, or an assembly with a matrix for each item. */
static void fill_solid_instance(model_builder *m, uint32_t into, const iges_entity *e) {
    iges_file *file = &m->file;
    bool is_assembly = e->type == IGES_SOLID_ASSEMBLY;
    uint32_t count = 1;
    affine own;
    if (!iges_own_matrix(file, e, &own) || (is_assembly && !iges_count(file, e, 0, 1, &count))) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const iges_entity *target = iges_follow(file, e, value_at(e, is_assembly + i));
        affine local = IDENTITY;
        if (!target || (is_assembly && !iges_matrix_at(file, e, value_at(e, 1 + count + i), &local))) {
            continue;
        }
        if (iges_is_placed(target)) {
            insert(m, into, e, target, compose(&own, &local));
        } else {
            iges_fail(file, e, "the pointer to what it places leads to something else");
        }
    }
}

static void fill_solid(model_builder *m, uint32_t into, iges_entity *e) {
    iges_builder b = start_faces(m);
    if (iges_add_solid(&b, e, &IDENTITY)) {
        brep_sew(&b.brep, SEW_ROUNDING);
        mesh *made = make_meshes(m, &b, NULL, 1);
        provenance source = provenance_of(m->file.pool, e);
        made->is_one_body = true;
        source.caveat = b.caveat;
        source.vertex_count = e->type == IGES_MANIFOLD_SOLID ? b.brep.vertices.count : 0;
        iges_spend(&m->file, e->type == IGES_MANIFOLD_SOLID ? made->triangles.count : 0);
        add_mesh(m, into, made, e, source);
    }
    pool_destroy(b.brep.pool);
}

static void fill_block(model_builder *m, uint32_t index) {
    iges_entity *e = &m->file.entities.at[index];
    if (!iges_parse(&m->file, e)) {
        return;
    }
    if (iges_is_solid(e)) {
        fill_solid(m, index + 1, e);
    } else if (e->type == IGES_SUBFIGURE) {
        fill_definition(m, index + 1, e);
    } else if (e->type == IGES_SUBFIGURE_INSTANCE) {
        fill_subfigure_instance(m, index + 1, e);
    } else {
        fill_solid_instance(m, index + 1, e);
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
    add_members(&m, 0, iges_find_roots(&m.file));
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
