#include "recognize/split/split.h"

#include "base/box_tree.h"
#include "recognize/split/repair.h"
#include "recognize/split/sheets.h"

enum { MOST_HOSTS = 64 };

/* Also turns the piece outward. */
static piece measure_piece(const mesh_pieces *pieces, uint32_t index) {
    const mesh *m = pieces->mesh;
    piece found = {.box = EMPTY_BOUNDS, .is_closed = true, .host = NONE};
    vec3 anchor = m->points.at[m->triangles.at[*group_members(&pieces->triangles, index)].v[0]];
    vec3 area_vector = ZERO3;
    uint32_t flips = 0;
    FOR_MEMBERS (t, &pieces->triangles, index) {
        triangle corners = m->triangles.at[*t];
        vec3 normal = scale(triangle_vector(m->points.at, corners), pieces->is_flipped[*t] ? -1 : 1);
        area_vector = add(area_vector, normal);
        found.volume += dot(normal, sub(m->points.at[corners.v[0]], anchor));
        flips += pieces->is_flipped[*t];
        for (uint32_t k = 0; k < 3; k++) {
            found.is_closed &= pieces->mate[3 * *t + k] != NONE;
        }
    }
    /* A lone closed piece needs its box only for an origin near its middle, and a sample gives that. */
    for (uint32_t i = 0; i < group_size(&pieces->triangles, index);
         i += pieces->count == 1 && found.is_closed ? 7 : 1) {
        for (int k = 0; k < 3; k++) {
            bounds_add(&found.box, m->points.at[m->triangles.at[group_members(&pieces->triangles, index)[i]].v[k]]);
        }
    }
    found.volume += dot(area_vector, sub(anchor, bounds_center(found.box))); /* an open piece, seen from its middle */
    double flipped = (double)flips / group_size(&pieces->triangles, index);
    found.winding = (flipped < 0.1 ? 1 : flipped > 0.9 ? -1 : 0) * (found.volume < 0 ? -1 : 1);
    if (found.volume < 0) {
        FOR_MEMBERS (t, &pieces->triangles, index)
            pieces->is_flipped[*t] ^= 1;
    }
    found.is_uniform = flips == 0 || flips == group_size(&pieces->triangles, index);
    found.volume = fabs(found.volume) / 6;
    return found;
}

/* Counts the crossings of a ray in a direction that no drawing favours (Moller and Trumbore, 1997). */
static bool encloses(const mesh_pieces *pieces, uint32_t index, vec3 p) {
    const vec3 ray = {0.5377, 0.6491, 0.5381};
    const vec3 *points = pieces->mesh->points.at;
    bool is_inside = false;
    FOR_MEMBERS (t, &pieces->triangles, index) {
        const uint32_t *v = pieces->mesh->triangles.at[*t].v;
        vec3 first = sub(points[v[1]], points[v[0]]);
        vec3 second = sub(points[v[2]], points[v[0]]);
        vec3 offset = sub(p, points[v[0]]);
        double whole = dot(first, cross(ray, second));
        if (whole == 0) {
            continue;
        }
        double a = dot(offset, cross(ray, second)) / whole;
        double b = dot(ray, cross(offset, first)) / whole;
        is_inside ^= a >= 0 && b >= 0 && a + b <= 1 && dot(second, cross(offset, first)) / whole > 0;
    }
    return is_inside;
}

static bool lies_inside(const mesh_pieces *pieces, uint32_t inner, uint32_t outer) {
    const uint32_t probes = 8;
    bounds small = pieces->pieces[inner].box;
    bounds large = pieces->pieces[outer].box;
    for (int k = 0; k < 3; k++) {
        if (component(small.low, k) <= component(large.low, k) ||
            component(small.high, k) >= component(large.high, k)) {
            return false;
        }
    }
    uint32_t count = group_size(&pieces->triangles, inner);
    for (uint32_t i = 0; i < count; i += count / probes + 1) {
        triangle probe = pieces->mesh->triangles.at[group_members(&pieces->triangles, inner)[i]];
        if (!encloses(pieces, outer, pieces->mesh->points.at[probe.v[i % 3]])) {
            return false;
        }
    }
    return true;
}

/* A closed piece is a cavity of the smallest one round it, when the two are wound opposite ways. */
static void find_hosts(pool *owner, mesh_pieces *pieces) {
    bool is_one_body = pieces->mesh->is_one_body;
    bool has_winding[3] = {false, false, false};
    for (uint32_t i = 0; i < pieces->count; i++) {
        has_winding[pieces->pieces[i].winding + 1] |= pieces->pieces[i].is_closed;
    }
    if (pieces->count < 2 || !(is_one_body || (has_winding[0] && has_winding[2]))) {
        return;
    }
    pool *scratch = pool_child(owner);
    bounds *boxes = NEW(scratch, bounds, pieces->count);
    ranked *by_size = NEW(scratch, ranked, pieces->count);
    for (uint32_t i = 0; i < pieces->count; i++) {
        boxes[i] = pieces->pieces[i].box;
        by_size[i] = (ranked){-pieces->pieces[i].volume, i};
    }
    sort_ranked(by_size, pieces->count);
    box_tree tree = box_tree_build(scratch, boxes, pieces->count);
    for (uint32_t i = 0; i < pieces->count; i++) {
        piece *inner = &pieces->pieces[by_size[i].index];
        const piece *outer = NULL;
        box_tree_search(&tree, (bounds){inner->box.low, inner->box.low}, inner->is_closed ? MOST_HOSTS : 0);
        for (uint32_t k = 0; k < tree.found.count; k++) {
            const piece *other = &pieces->pieces[tree.found.at[k]];
            bool is_tighter =
                other->is_closed && other->volume > inner->volume && (!outer || other->volume < outer->volume);
            if (is_tighter && lies_inside(pieces, by_size[i].index, tree.found.at[k])) {
                outer = other;
            }
        }
        if (outer && outer->host == NONE && (is_one_body || outer->winding * inner->winding < 0)) {
            inner->host = (uint32_t)(outer - pieces->pieces);
        }
    }
    pool_destroy(scratch);
}

/* Moves all that is not a cavity into the first such piece. The others stay behind, empty. */
static void join_bodies(pool *owner, mesh_pieces *pieces, uint32_t *piece_of) {
    uint32_t first = NONE;
    for (uint32_t i = 0; i < pieces->count; i++) {
        if (pieces->pieces[i].host != NONE) {
            continue;
        }
        first = first == NONE ? i : first;
        FOR_MEMBERS (t, &pieces->triangles, i)
            piece_of[*t] = first;
    }
    for (uint32_t i = 0; i < pieces->count; i++) {
        pieces->pieces[i].host = pieces->pieces[i].host == NONE ? NONE : first;
    }
    grouping_free(&pieces->triangles);
    pieces->triangles = group_by_label(owner, piece_of, pieces->mesh->triangles.count, pieces->count);
}

/* Sewing can pinch the thin tip off a face, but one face is never part of two bodies. */
static void join_by_patches(pool *owner, mesh_pieces *pieces, uint32_t *piece_of) {
    const mesh *m = pieces->mesh;
    uint32_t *sets = sets_create(owner, pieces->count);
    uint32_t *holder = pool_indices(owner, m->patches.count);
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        uint32_t *first = &holder[m->patch_of.at[t]];
        if (piece_of[t] != NONE) {
            *first = *first == NONE ? piece_of[t] : *first;
            sets_join(sets, *first, piece_of[t]);
        }
    }
    pieces->count = sets_to_labels(sets, pieces->count);
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        piece_of[t] = piece_of[t] == NONE ? NONE : sets[piece_of[t]];
    }
    pool_free(sets);
    pool_free(holder);
}

mesh_pieces split_mesh(pool *owner, mesh *m) {
    mesh_forget_slots(m);
    mesh_pieces pieces = {.mesh = m};
    uint32_t *piece_of = assemble_pieces(owner, &pieces, repair_mesh(owner, m, &pieces.repeats));
    if (m->patch_of.count && pieces.count > 1) {
        join_by_patches(owner, &pieces, piece_of);
    }
    pieces.triangles = group_by_label(owner, piece_of, m->triangles.count, pieces.count);
    pieces.pieces = NEW(owner, piece, pieces.count);
    for (uint32_t i = 0; i < pieces.count; i++) {
        pieces.pieces[i] = measure_piece(&pieces, i);
    }
    find_hosts(owner, &pieces);
    if (m->is_one_body && pieces.count > 1) {
        join_bodies(owner, &pieces, piece_of);
    }
    uint32_t *hosts = pool_indices(owner, pieces.count);
    for (uint32_t i = 0; i < pieces.count; i++) {
        hosts[i] = pieces.pieces[i].host;
    }
    pieces.cavities = group_by_label(owner, hosts, pieces.count, pieces.count);
    pieces.new_triangle = piece_of;
    pieces.new_point = pool_indices(owner, m->points.count);
    pieces.new_patch = pool_indices(owner, m->patches.count);
    return pieces;
}
