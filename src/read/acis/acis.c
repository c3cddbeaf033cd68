/* Walks body, lumps, shells, faces, loops and coedges. Each is owned once, so meeting one again is a cycle. */
#include "read/acis/acis.h"

#include "read/acis/geometry.h"
#include "read/brep/sew.h"
#include "read/brep/tessellate.h"

enum { MOST_COEDGES = 64 }; /* on one edge; there are two where a solid does not touch itself */

typedef struct {
    acis_file file;
    acis_solid *solid;
    pool *result_pool;
    uint8_t *visits;
    brep brep;         /* of the lump being read */
    uint32_t *made;    /* for a vertex or edge record, its index there */
    uint32_t *made_in; /* and which lump that was */
} walker;

static bool is_sound(const walker *w) {
    return !w->file.fault[0];
}

static cursor visit(walker *w, uint32_t index, const char *type) {
    cursor c = acis_open_record(&w->file, index, type);
    if (c.record != NONE && w->visits[index]++) {
        acis_fail(&w->file, "the pointers to %s record %u run in a circle", type, index);
    }
    return c;
}

/* Whether the lump has this vertex or edge already. It has afterwards. */
static bool is_made(walker *w, uint32_t index) {
    bool was_made = w->made_in[index] == w->solid->lumps.count;
    w->made_in[index] = w->solid->lumps.count;
    return was_made;
}

static uint32_t vertex_of(walker *w, uint32_t index) {
    cursor vertex = acis_open_record(&w->file, index, "vertex");
    if (is_sound(w) && !is_made(w, index)) {
        acis_next_pointer(&vertex);
        cursor point = acis_open_record(&w->file, acis_next_pointer(&vertex), "point");
        w->made[index] = brep_add_vertex(&w->brep, acis_next_vector(&point));
    }
    return is_sound(w) ? w->made[index] : NONE;
}

static void add_coedge(walker *w, uint32_t index, bool is_reversed) {
    cursor c = acis_open_record(&w->file, index, "edge");
    if (is_sound(w) && !is_made(w, index)) {
        acis_edge edge = {.start = vertex_of(w, acis_next_pointer(&c))};
        edge.range.x = acis_optional_number(&c);
        edge.end = vertex_of(w, acis_next_pointer(&c));
        edge.range.y = acis_optional_number(&c);
        acis_next_pointer(&c);
        edge.curve_record = acis_next_pointer(&c);
        edge.is_reversed = acis_next_flag(&c);
        w->made[index] = is_sound(w) ? acis_add_edge(&w->file, &w->brep, &edge) : NONE;
    }
    if (is_sound(w) && ++w->visits[index] > MOST_COEDGES) {
        acis_fail(&w->file, "edge record %u has more faces than the limit of %d", index, MOST_COEDGES);
    }
    if (is_sound(w)) {
        brep_add_coedge(&w->brep, w->made[index], is_reversed);
    }
}

static void add_loop(walker *w, uint32_t first) {
    uint32_t index = first;
    while (index != NONE && is_sound(w)) {
        cursor coedge = visit(w, index, "coedge");
        uint32_t next = acis_next_pointer(&coedge);
        acis_next_pointer(&coedge);
        acis_next_pointer(&coedge);
        uint32_t edge = acis_next_pointer(&coedge);
        add_coedge(w, edge, acis_next_flag(&coedge));
        index = next == first ? NONE : next;
    }
    brep_end_loop(&w->brep);
}

/* Returns the next face. */
static uint32_t add_face(walker *w, uint32_t index) {
    cursor face = visit(w, index, "face");
    uint32_t next = acis_next_pointer(&face);
    for (uint32_t loop_index = acis_next_pointer(&face); loop_index != NONE && is_sound(w);) {
        cursor loop = visit(w, loop_index, "loop");
        loop_index = acis_next_pointer(&loop);
        add_loop(w, acis_next_pointer(&loop));
    }
    acis_next_pointer(&face);
    acis_next_pointer(&face);
    parametric on;
    bool points_in = false;
    bool is_known = acis_read_surface(&w->file, acis_next_pointer(&face), &on, &points_in);
    brep_end_face(&w->brep,
                  (brep_face){.surface = is_known ? &on : NULL, .is_reversed = acis_next_flag(&face) != points_in});
    return next;
}

static void add_faces(walker *w, uint32_t first) {
    for (uint32_t index = first; index != NONE && is_sound(w);) {
        index = add_face(w, index);
    }
}

/* Shells and subshells both start with their next, their first subshell and their first face. */
static void add_shells(walker *w, uint32_t first) {
    index_array subshells = {0};
    for (uint32_t index = first; is_sound(w) && (index != NONE || subshells.count);) {
        bool is_sub = index == NONE;
        cursor shell = is_sub ? visit(w, subshells.at[--subshells.count], "subshell") : visit(w, index, "shell");
        uint32_t next = acis_next_pointer(&shell);
        uint32_t child = acis_next_pointer(&shell);
        if (child != NONE) {
            PUSH(w->file.pool, subshells, child);
        }
        if (is_sub && next != NONE) {
            PUSH(w->file.pool, subshells, next);
        }
        index = is_sub ? NONE : next;
        add_faces(w, acis_next_pointer(&shell));
    }
}

static affine read_transform(walker *w, uint32_t index) {
    if (index == NONE) {
        return IDENTITY;
    }
    cursor c = acis_open_record(&w->file, index, "transform");
    vec3 rows[4];
    for (int k = 0; k < 4; k++) {
        rows[k] = acis_next_vector(&c);
    }
    double factor = acis_next_number(&c);
    return (affine){scale(rows[0], factor), scale(rows[1], factor), scale(rows[2], factor), rows[3]};
}

static void finish_lump(walker *w, const affine *transform) {
    const vec3_array *vertices = &w->brep.vertices;
    brep_sew(&w->brep, SEW_ROUNDING);
    tessellation made = brep_tessellate(w->result_pool, &w->brep, NULL, 1);
    rounding digits = rounding_of(vertices->at, vertices->count);
    made.meshes->rounding.decimal = greater(made.meshes->rounding.decimal, digits.decimal);
    made.meshes->rounding.binary = digits.binary;
    made.meshes->is_one_body = true;
    mesh_map(made.meshes, transform);
    PUSH(w->result_pool, w->solid->lumps,
         (acis_lump){made.meshes, vertices->count, made.astray.count + made.has_unknown_edge});
}

static void add_body(walker *w, uint32_t index) {
    cursor body = visit(w, index, "body");
    uint32_t lump_index = acis_next_pointer(&body);
    acis_next_pointer(&body);
    affine transform = read_transform(w, acis_next_pointer(&body));
    while (lump_index != NONE && is_sound(w)) {
        cursor c = visit(w, lump_index, "lump");
        lump_index = acis_next_pointer(&c);
        w->brep = (brep){.pool = pool_child(w->file.pool)};
        add_shells(w, acis_next_pointer(&c));
        if (is_sound(w)) {
            finish_lump(w, &transform);
        }
        pool_destroy(w->brep.pool);
    }
}

acis_solid acis_read(pool *owner, span data) {
    acis_solid solid = {0};
    walker w = {.file = {.pool = pool_child(owner)}, .solid = &solid, .result_pool = owner};
    bool is_binary = data.length >= 4 && (memcmp(data.at, "ACIS", 4) == 0 || memcmp(data.at, "ASM ", 4) == 0);
    bool has_body = false;
    if (is_binary ? acis_read_sab(&w.file, data) : acis_read_sat(&w.file, data)) {
        w.visits = NEW(w.file.pool, uint8_t, w.file.records.count);
        w.made = pool_indices(w.file.pool, w.file.records.count);
        w.made_in = pool_indices(w.file.pool, w.file.records.count);
        for (uint32_t i = 0; i < w.file.records.count && is_sound(&w); i++) {
            if (!span_is(w.file.records.at[i].last_name, "body")) {
                continue;
            }
            has_body = true;
            add_body(&w, i);
        }
    }
    if (!has_body) {
        acis_fail(&w.file, "it holds no body");
    }
    solid.lumps.count = is_sound(&w) ? solid.lumps.count : 0;
    _Static_assert(sizeof solid.fault == sizeof w.file.fault, "a fault is copied whole");
    memcpy(solid.fault, w.file.fault, sizeof solid.fault);
    pool_destroy(w.file.pool);
    return solid;
}
