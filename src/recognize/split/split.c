/* Repairs a mesh, parts it into pieces, turns each outward, and gives the cavities to their bodies. */
#include "recognize/split/split.h"

#include "recognize/split/cavities.h"
#include "recognize/split/repair.h"

/* A lone closed piece needs its box only for an origin near its middle, and a sample of its triangles gives that. */
enum { SAMPLE_STEP = 7 };
#define STRAY_SHARE 0.1 /* of a piece's triangles may be wound the other way before its winding counts as mixed */

static bounds box_of_piece(const mesh_pieces *pieces, uint32_t index, uint32_t step) {
    const vec3 *points = pieces->mesh->points.at;
    const uint32_t *members = group_members(&pieces->triangles, index);
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0, count = group_size(&pieces->triangles, index); i < count; i += step) {
        const uint32_t *v = pieces->mesh->triangles.at[members[i]].v;
        bounds_add(&box, points[v[0]]);
        bounds_add(&box, points[v[1]]);
        bounds_add(&box, points[v[2]]);
    }
    return box;
}

/* Also turns the piece outward. */
static piece measure_piece(const mesh_pieces *pieces, uint32_t index, bool may_be_open) {
    const mesh *m = pieces->mesh;
    piece found = {.is_solid = true, .host = NONE};
    vec3 anchor = m->points.at[m->triangles.at[*group_members(&pieces->triangles, index)].v[0]];
    vec3 area_vector = ZERO3;
    uint32_t flips = 0;
    FOR_MEMBERS (t, &pieces->triangles, index) {
        triangle corners = m->triangles.at[*t];
        vec3 normal = triangle_vector(m->points.at, corners);
        double cone = dot(normal, sub(m->points.at[corners.v[0]], anchor));
        found.volume += pieces->is_flipped[*t] ? -cone : cone;
        flips += pieces->is_flipped[*t];
        if (may_be_open) {
            const uint32_t *twins = pieces->twin + 3 * (size_t)*t;
            area_vector = along(area_vector, normal, pieces->is_flipped[*t] ? -1 : 1);
            found.is_solid &= twins[0] != NONE && twins[1] != NONE && twins[2] != NONE;
        }
    }
    found.box = box_of_piece(pieces, index, pieces->count == 1 && found.is_solid ? SAMPLE_STEP : 1);
    found.volume += dot(area_vector, sub(anchor, bounds_center(found.box))); /* an open piece, seen from its middle */
    double flipped = (double)flips / group_size(&pieces->triangles, index);
    found.winding = (flipped < STRAY_SHARE ? 1 : flipped > 1 - STRAY_SHARE ? -1 : 0) * (found.volume < 0 ? -1 : 1);
    if (found.volume < 0) {
        FOR_MEMBERS (t, &pieces->triangles, index)
            pieces->is_flipped[*t] ^= 1;
    }
    uint32_t last = group_members(&pieces->triangles, index)[group_size(&pieces->triangles, index) - 1];
    found.is_closed = found.is_solid && last < m->triangles.count - m->filled;
    found.volume = fabs(found.volume) / 6;
    return found;
}

typedef struct {
    const mesh_pieces *pieces;
    uint32_t first, end;
    bool may_be_open;
} piece_share;

static void measure_share(void *share) {
    const piece_share *s = share;
    for (uint32_t i = s->first; i < s->end; i++) {
        s->pieces->pieces[i] = measure_piece(s->pieces, i, s->may_be_open);
    }
}

static void measure_pieces(const mesh_pieces *pieces, bool may_be_open, const task_queue *tasks) {
    piece_share shares[MOST_SHARES];
    uint64_t all = pieces->count;
    uint32_t count = tasks_share_count(all > 1 ? tasks : NULL, pieces->mesh->triangles.count);
    for (uint32_t i = 0; i < count; i++) {
        shares[i] = (piece_share){pieces, (uint32_t)(all * i / count), (uint32_t)(all * (i + 1) / count), may_be_open};
    }
    tasks_share(tasks, measure_share, shares, count, sizeof *shares);
}

/* Moves all that is not a cavity into the first such piece. The others stay behind, empty. */
static void join_bodies(pool *owner, mesh_pieces *pieces, uint32_t *piece_of) {
    uint32_t first = NONE;
    for (uint32_t i = 0; i < pieces->count; i++) {
        if (pieces->pieces[i].host != NONE) {
            continue;
        }
        first = first == NONE ? i : first;
        pieces->pieces[first].is_solid &= pieces->pieces[i].is_solid;
        FOR_MEMBERS (t, &pieces->triangles, i)
            piece_of[*t] = first;
    }
    for (uint32_t i = 0; i < pieces->count; i++) {
        pieces->pieces[i].host = pieces->pieces[i].host == NONE ? NONE : first;
    }
    grouping_free(&pieces->triangles);
    pieces->triangles = group_by_label(owner, piece_of, pieces->mesh->triangles.count, pieces->count);
}

mesh_pieces split_mesh(pool *owner, mesh *m, const task_queue *tasks) {
    mesh_forget_slots(m);
    repair_counts dropped = {0};
    edge_rings rings = repair_mesh(owner, m, tasks, &dropped);
    mesh_pieces pieces = {.mesh = m, .repeats = dropped.repeats, .flattened = dropped.flattened, .filled = m->filled};
    uint32_t *piece_of = pieces_assemble(owner, &pieces, rings);
    pieces.triangles = group_by_label(owner, piece_of, m->triangles.count, pieces.count);
    pieces.pieces = NEW(owner, piece, pieces.count);
    bool may_be_open = rings.has_open || rings.has_junctions;
    pieces.is_unmeasured = pieces.count == 1 && !may_be_open && rings.is_consistent;
    if (pieces.is_unmeasured) {
        pieces.pieces[0] =
            (piece){box_of_piece(&pieces, 0, SAMPLE_STEP), .is_closed = !m->filled, .is_solid = true, .host = NONE};
    } else {
        measure_pieces(&pieces, may_be_open, tasks);
    }
    cavities_find_hosts(owner, &pieces);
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

mesh_pieces split_for_thread(pool *owner, const mesh_pieces *pieces) {
    mesh_pieces own = *pieces; /* pieces share no triangle, but they may share points and patches */
    own.new_point = pool_indices(owner, pieces->mesh->points.count);
    own.new_patch = pool_indices(owner, pieces->mesh->patches.count);
    return own;
}
