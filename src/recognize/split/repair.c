/* Runs the repairs in turn, and matches the edges anew after each change. */
#include "recognize/split/repair.h"

#include "recognize/split/cracks.h"
#include "recognize/split/fill.h"
#include "recognize/split/stitch.h"

enum {
    ROUNDS = 6,        /* one to weld, one for each edge of a triangle, and two for what those uncover */
    MOST_COUNTED = 64, /* triangles at one edge */
};

typedef struct {
    pool *pool;
    mesh *mesh;
    const task_queue *tasks;
    edge_rings rings;
    repair_counts *counts;
} repair;

static void match_anew(repair *r) {
    pool_free(r->rings.next);
    r->rings = edges_find_rings(r->pool, r->mesh, r->tasks);
}

/* Frees `unwanted`, and adds to `count`. */
static bool drop_triangles(mesh *m, index_array unwanted, uint32_t *count) {
    uint32_t before = m->triangles.count;
    for (uint32_t i = 0; i < unwanted.count; i++) {
        m->triangles.at[unwanted.at[i]] = (triangle){{0, 0, 0}};
    }
    if (unwanted.count) {
        mesh_drop_collapsed(m);
    }
    pool_free(unwanted.at);
    *count += before - m->triangles.count;
    return unwanted.count > 0;
}

/* A triangle whose only neighbour across an edge is its own copy is the back of a two-sided sheet. */
static bool drop_backs(repair *r) {
    const triangle *triangles = r->mesh->triangles.at;
    const uint32_t *ring = r->rings.next;
    index_array backs = {0};
    for (uint32_t e = 0; e < 3 * r->mesh->triangles.count; e++) {
        if (ring[e] < e && ring[ring[e]] == e && edge_apex(triangles, e) == edge_apex(triangles, ring[e])) {
            PUSH(r->pool, backs, e / 3);
        }
    }
    return drop_triangles(r->mesh, backs, &r->counts->repeats);
}

/* A closed surface has an even number of triangles at each edge, and mostly two. */
static bool hangs_loose(const uint32_t *ring, uint32_t t) {
    uint32_t pairs = 0;
    bool has_odd = false;
    for (uint32_t e = 3 * t; e < 3 * t + 3; e++) {
        pairs += edge_is_paired(ring, e);
    }
    for (uint32_t e = 3 * t; e < 3 * t + 3 && pairs < 2 && !has_odd; e++) {
        uint32_t count = 1;
        for (uint32_t f = ring[e]; f != e && count < MOST_COUNTED; f = ring[f]) {
            count++;
        }
        has_odd = count % 2;
    }
    return has_odd;
}

static bool has_junction(const uint32_t *ring, uint32_t t) {
    bool found = false;
    for (uint32_t e = 3 * t; e < 3 * t + 3; e++) {
        found |= ring[ring[e]] != e;
    }
    return found;
}

/* A triangle with no width stays where it holds a surface together, as at a T-junction. */
static bool drop_flattened(repair *r) {
    mesh *m = r->mesh;
    index_array flattened = {0};
    rounding rounded = {0};
    bool has_rounding = false;
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        if (!hangs_loose(r->rings.next, t)) {
            continue;
        }
        rounded = has_rounding ? rounded : mesh_rounding(m);
        has_rounding = true;
        /* A fin on an edge is no part of a body, so it need not be as thin as exact numbers would have it. */
        rounding noise = has_junction(r->rings.next, t) ? (rounding){.decimal = rounded.typed} : (rounding){0};
        noise.decimal += rounded.decimal + rounded.binary;
        if (is_sliver(m->points.at, m->triangles.at[t], edge_noise(m, noise, 3 * t))) {
            PUSH(r->pool, flattened, t);
        }
    }
    return drop_triangles(m, flattened, &r->counts->flattened);
}

static bool repair_once(repair *r) {
    bool is_sound = !r->rings.has_junctions && !r->rings.has_open;
    return (r->rings.has_junctions && drop_backs(r)) || (!is_sound && drop_flattened(r)) ||
           (r->rings.has_open && cracks_close(r->pool, r->mesh, r->rings.next));
}

/* Stitching goes first, since a corner's stray copy may lie on an edge by chance, and pass for a T-junction. */
static void repair_facets(repair *r) {
    if (r->rings.has_open && stitch_edges(r->pool, r->mesh, r->rings.next)) {
        match_anew(r);
    }
    for (int round = 0; round < ROUNDS && repair_once(r); round++) {
        match_anew(r);
    }
    if (r->rings.has_open && fill_missing_facets(r->pool, r->mesh, r->rings.next)) {
        match_anew(r);
    }
}

edge_rings repair_mesh(pool *owner, mesh *m, const task_queue *tasks, repair_counts *counts) {
    m->triangles.count -= m->filled; /* from an earlier placing; they are found, and counted, again */
    m->filled = 0;
    repair r = {owner, m, tasks, edges_find_rings(owner, m, tasks), counts};
    if (!m->is_watertight) {
        repair_facets(&r);
    }
    return r.rings;
}
