/* Walks body, lumps, shells, faces, loops and coedges. Each is owned once, so meeting one again is a cycle. */
#include "read/acis/geometry.h"
#include "read/brep/face.h"

enum { MOST_COEDGES = 64 }; /* on one edge; there are two where a solid does not touch itself */

typedef struct {
    acis_file file;
    pool *result_pool;
    uint8_t *visits;
    vec3_array *edges;  /* the points of each edge record, once divided */
    vec3_array corners; /* of the lump, as stored */
    boundary loops;
} walker;

static bool is_sound(const walker *w) {
    return !w->file.solid->fault[0];
}

static cursor visit(walker *w, uint32_t index, const char *type) {
    cursor c = open_record(&w->file, index, type);
    if (c.record != NONE && w->visits[index]++) {
        acis_fail(&w->file, "the pointers to %s record %u run in a circle", type, index);
    }
    return c;
}

static vec3 vertex_point(walker *w, uint32_t index) {
    cursor vertex = open_record(&w->file, index, "vertex");
    next_pointer(&vertex);
    cursor point = open_record(&w->file, next_pointer(&vertex), "point");
    vec3 p = next_vector(&point);
    if (vertex.record != NONE && !w->visits[index]) {
        w->visits[index] = 1;
        PUSH(w->file.pool, w->corners, p);
    }
    return p;
}

static void add_edge(walker *w, uint32_t index, bool is_reversed) {
    cursor edge = open_record(&w->file, index, "edge");
    if (!is_sound(w)) {
        return;
    }
    vec3_array *points = &w->edges[index];
    if (w->visits[index]++ == 0) {
        vec3 start = vertex_point(w, next_pointer(&edge));
        vec3 end = vertex_point(w, next_pointer(&edge));
        next_pointer(&edge);
        uint32_t curve_record = next_pointer(&edge);
        divide_edge(&w->file, curve_record, start, end, next_flag(&edge), points);
    }
    if (w->visits[index] > MOST_COEDGES) {
        acis_fail(&w->file, "edge record %u has more faces than the limit of %d", index, MOST_COEDGES);
    }
    for (uint32_t i = 0; i < points->count; i++) {
        PUSH(w->file.pool, w->loops.points, points->at[is_reversed ? points->count - 1 - i : i]);
    }
}

static void add_loop(walker *w, uint32_t first) {
    uint32_t index = first;
    while (index != NONE && is_sound(w)) {
        cursor coedge = visit(w, index, "coedge");
        uint32_t next = next_pointer(&coedge);
        next_pointer(&coedge);
        next_pointer(&coedge);
        uint32_t edge = next_pointer(&coedge);
        add_edge(w, edge, next_flag(&coedge));
        index = next == first ? NONE : next;
    }
    boundary_end_loop(w->file.pool, &w->loops);
}

/* Returns the next face. */
static uint32_t add_face(walker *w, uint32_t index, acis_lump *lump) {
    cursor face = visit(w, index, "face");
    uint32_t next = next_pointer(&face);
    w->loops.points.count = w->loops.ends.count = 0;
    for (uint32_t loop_index = next_pointer(&face); loop_index != NONE && is_sound(w);) {
        cursor loop = visit(w, loop_index, "loop");
        loop_index = next_pointer(&loop);
        add_loop(w, next_pointer(&loop));
    }
    next_pointer(&face);
    next_pointer(&face);
    chart on;
    bool points_in = false;
    bool is_known = read_surface(&w->file, next_pointer(&face), &on, &points_in);
    w->loops.is_reversed = next_flag(&face) != points_in;
    if (is_sound(w)) {
        lump->untrimmed_faces += !brep_add_face(lump->mesh, is_known ? &on : NULL, &w->loops);
    }
    return next;
}

static void add_faces(walker *w, uint32_t first, acis_lump *lump) {
    for (uint32_t index = first; index != NONE && is_sound(w);) {
        index = add_face(w, index, lump);
    }
}

/* Shells and subshells both start with their next, their first subshell and their first face. */
static void add_shells(walker *w, uint32_t first, acis_lump *lump) {
    index_array subshells = {0};
    for (uint32_t index = first; is_sound(w) && (index != NONE || subshells.count);) {
        bool is_sub = index == NONE;
        cursor shell = is_sub ? visit(w, subshells.at[--subshells.count], "subshell") : visit(w, index, "shell");
        uint32_t next = next_pointer(&shell);
        uint32_t child = next_pointer(&shell);
        if (child != NONE) {
            PUSH(w->file.pool, subshells, child);
        }
        if (is_sub && next != NONE) {
            PUSH(w->file.pool, subshells, next);
        }
        index = is_sub ? NONE : next;
        add_faces(w, next_pointer(&shell), lump);
    }
}

static affine read_transform(walker *w, uint32_t index) {
    if (index == NONE) {
        return IDENTITY;
    }
    cursor c = open_record(&w->file, index, "transform");
    vec3 rows[4];
    for (int k = 0; k < 4; k++) {
        rows[k] = next_vector(&c);
    }
    double factor = next_number(&c);
    return (affine){scale(rows[0], factor), scale(rows[1], factor), scale(rows[2], factor), rows[3]};
}

static void add_body(walker *w, uint32_t index) {
    cursor body = visit(w, index, "body");
    uint32_t lump_index = next_pointer(&body);
    next_pointer(&body);
    affine transform = read_transform(w, next_pointer(&body));
    while (lump_index != NONE && is_sound(w)) {
        cursor c = visit(w, lump_index, "lump");
        lump_index = next_pointer(&c);
        acis_lump lump = {.mesh = NEW(w->result_pool, mesh, 1)};
        *lump.mesh = (mesh){.pool = w->result_pool, .is_one_body = true, .knows_rounding = true};
        w->corners.count = 0;
        add_shells(w, next_pointer(&c), &lump);
        lump.vertex_count = w->corners.count;
        lump.mesh->rounding = rounding_of(w->corners.at, w->corners.count);
        mesh_map(lump.mesh, &transform);
        PUSH(w->result_pool, w->file.solid->lumps, lump);
    }
}

acis_solid acis_read(pool *owner, span data) {
    acis_solid solid = {0};
    walker w = {.file = {.pool = pool_child(owner), .solid = &solid}, .result_pool = owner};
    bool is_binary = data.length >= 4 && (memcmp(data.at, "ACIS", 4) == 0 || memcmp(data.at, "ASM ", 4) == 0);
    bool has_body = false;
    if (is_binary ? read_sab(&w.file, data) : read_sat(&w.file, data)) {
        w.visits = NEW(w.file.pool, uint8_t, w.file.records.count);
        w.edges = NEW(w.file.pool, vec3_array, w.file.records.count);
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
    pool_destroy(w.file.pool);
    return solid;
}
