/* Groups triangles into pieces that are each wound one way.

   A fragment is what edges of exactly two triangles hold together, and is usually a whole body. Where bodies touch,
   more triangles meet at an edge. There bodies are peeled off one at a time: each continues on the first
   triangle that it meets when it turns about the edge through its own inside. */
#include "recognize/split/pieces.h"

enum {
    MOST_AT_EDGE = 64,   /* triangles that are compared at one edge; the rest stay open there */
    MOST_IN_TRIAL = 512, /* fragments; a larger piece is not tried from both sides */
    FAR_IN_FILE = 100,   /* half-edges; about a small body's worth */
};
#define SAME_ANGLE 2e-3  /* radians: triangles this near each other about an edge coincide, but for rounding */
#define FLAT_VOLUME 1e-4 /* of a fragment's area to the power 1.5: with less it has no inside to tell by */

typedef struct {
    vec3 anchor, area_vector;
    double volume; /* of the cone from `anchor`, times six */
    uint32_t piece;
    bool is_reversed, is_open;
} fragment;

typedef struct {
    pool *pool;
    const mesh *mesh;
    const uint32_t *ring;
    uint32_t *twin, *fragment_of;
    uint8_t *is_flipped;
    fragment *fragments;
    grouping junctions; /* each fragment's half-edges where more than two triangles meet */
    index_array taken;  /* the fragments of the piece being grown */
} peeler;

static uint32_t flood_fragments(pool *owner, const mesh *m, const uint32_t *ring, uint32_t *fragment_of,
                                uint8_t *is_flipped) {
    uint32_t count = 0;
    index_array stack = {0};
    for (uint32_t seed = 0; seed < m->triangles.count; seed++) {
        if (fragment_of[seed] != NONE) {
            continue;
        }
        fragment_of[seed] = count++;
        PUSH(owner, stack, seed);
        while (stack.count) {
            uint32_t t = stack.at[--stack.count];
            for (uint32_t e = 3 * t; e < 3 * t + 3; e++) {
                uint32_t other = ring[e] / 3;
                if (fragment_of[other] != NONE || ring[ring[e]] != e) {
                    continue;
                }
                fragment_of[other] = fragment_of[t];
                is_flipped[other] =
                    is_flipped[t] != (edge_from(m->triangles.at, e) == edge_from(m->triangles.at, ring[e]));
                PUSH(owner, stack, other);
            }
        }
    }
    pool_free(stack.at);
    return count;
}

static inline uint32_t least_of(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* Where nothing needs flipping, one pass through memory does what flooding does at random. */
static uint32_t *join_fragments(pool *owner, const mesh *m, const uint32_t *ring, uint32_t *count) {
    uint32_t *sets = pool_resize(owner, NULL, m->triangles.count, sizeof *sets);
    for (uint32_t t = 0, end = m->triangles.count; t < end; t++, ring += 3) {
        sets[t] = t;
        const uint32_t met[3] = {sets[least_of(ring[0] / 3, t)], sets[least_of(ring[1] / 3, t)],
                                 sets[least_of(ring[2] / 3, t)]};
        uint32_t own = sets[t] = least_of(met[0], least_of(met[1], met[2]));
        bool meets_another =
            (met[0] != own && met[0] != t) | (met[1] != own && met[1] != t) | (met[2] != own && met[2] != t);
        for (int k = 0; k < 3 && meets_another; k++) {
            sets_join(sets, t, met[k]);
        }
    }
    *count = sets_to_labels(sets, m->triangles.count);
    return sets;
}

static bool runs_backward(const peeler *p, uint32_t e) {
    return p->is_flipped[e / 3] != p->fragments[p->fragment_of[e / 3]].is_reversed;
}
static uint32_t wound_start(const peeler *p, uint32_t e) {
    return (runs_backward(p, e) ? edge_to : edge_from)(p->mesh->triangles.at, e);
}

/* The angle from e's triangle to f's, turning through the inside of e's. */
static double inner_angle(const peeler *p, uint32_t e, uint32_t f) {
    const triangle *triangles = p->mesh->triangles.at;
    const vec3 *points = p->mesh->points.at;
    vec3 start = points[edge_from(triangles, e)];
    vec3 direction = scale(unit(sub(points[edge_to(triangles, e)], start)), runs_backward(p, e) ? -1 : 1);
    vec3 own = reject(sub(points[edge_apex(triangles, e)], start), direction);
    vec3 other = reject(sub(points[edge_apex(triangles, f)], start), direction);
    return positive_angle(atan2(dot(other, cross(own, direction)), dot(other, own)));
}

static bool coincide(double angle) {
    return angle < SAME_ANGLE || angle > TURN - SAME_ANGLE;
}

/* In half-edges. The next patch counts as far, and has no ties, so that all its triangles choose alike. */
static double apart_in_file(const mesh *m, uint32_t e, uint32_t f) {
    if (m->patch_of.count == 0) {
        return fabs((double)e - f);
    }
    uint32_t own = m->patch_of.at[e / 3];
    uint32_t other = m->patch_of.at[f / 3];
    return FAR_IN_FILE * fabs(own + 0.25 - other);
}

static uint32_t choose_twin(const peeler *p, uint32_t e, uint32_t index) {
    uint32_t best = NONE;
    double best_cost = INFINITY;
    uint32_t f = p->ring[e];
    for (int step = 0; f != e && step < MOST_AT_EDGE; f = p->ring[f], step++) {
        uint32_t holder = p->fragments[p->fragment_of[f / 3]].piece;
        bool is_own = holder == index && wound_start(p, f) != wound_start(p, e);
        if (p->twin[f] != NONE || (holder != NONE && !is_own)) {
            continue;
        }
        double angle = inner_angle(p, e, f);
        if (coincide(angle)) {
            continue;
        }
        /* The piece's own triangles come first. Of two that coincide, the nearer in the file is likelier. */
        double apart = apart_in_file(p->mesh, e, f);
        double cost = (is_own ? 0 : TURN) + angle + SAME_ANGLE * apart / (apart + FAR_IN_FILE);
        if (cost < best_cost) {
            best = f;
            best_cost = cost;
        }
    }
    return best;
}

static void take(peeler *p, uint32_t s, uint32_t index, bool is_reversed) {
    p->fragments[s].piece = index;
    p->fragments[s].is_reversed = is_reversed;
    PUSH(p->pool, p->taken, s);
}

/* Returns whether the piece closes round some volume. */
static bool grow_piece(peeler *p, uint32_t seed, uint32_t index, bool is_reversed, uint32_t most) {
    p->taken.count = 0;
    take(p, seed, index, is_reversed);
    bool is_closed = true;
    double volume = 0;
    for (uint32_t i = 0; i < p->taken.count; i++) {
        if (i >= most) {
            return false;
        }
        const fragment *s = &p->fragments[p->taken.at[i]];
        volume +=
            (s->is_reversed ? -1 : 1) * (s->volume + dot(s->area_vector, sub(s->anchor, p->fragments[seed].anchor)));
        is_closed &= !s->is_open;
        FOR_MEMBERS (e, &p->junctions, p->taken.at[i]) {
            uint32_t f = p->twin[*e] == NONE ? choose_twin(p, *e, index) : p->twin[*e];
            is_closed &= f != NONE;
            if (f == NONE) {
                continue;
            }
            p->twin[*e] = f;
            p->twin[f] = *e;
            const fragment *next = &p->fragments[p->fragment_of[f / 3]];
            if (next->piece == NONE) {
                take(p, p->fragment_of[f / 3], index, next->is_reversed != (wound_start(p, f) == wound_start(p, *e)));
            }
        }
    }
    return is_closed && volume > 0;
}

static void release_piece(peeler *p) {
    for (uint32_t i = 0; i < p->taken.count; i++) {
        p->fragments[p->taken.at[i]].piece = NONE;
        FOR_MEMBERS (e, &p->junctions, p->taken.at[i])
            p->twin[*e] = NONE;
    }
}

/* The earlier piece that holds a copy of triangle t, or NONE. */
static uint32_t holder_of_copy(const peeler *p, uint32_t t, uint32_t index) {
    const triangle *triangles = p->mesh->triangles.at;
    uint32_t f = p->ring[(size_t)3 * t];
    for (int step = 0; f != 3 * t && step < MOST_AT_EDGE; f = p->ring[f], step++) {
        uint32_t holder = p->fragments[p->fragment_of[f / 3]].piece;
        if (holder < index && edge_apex(triangles, f) == edge_apex(triangles, 3 * t)) {
            return holder;
        }
    }
    return NONE;
}

/* A closed piece that copies faces of several others is a body between them, and no repeat. */
static bool is_repeat(const peeler *p, const grouping *triangles, uint32_t index, bool is_closed) {
    uint32_t original = NONE;
    for (uint32_t i = 0; i < p->taken.count; i++) {
        FOR_MEMBERS (t, triangles, p->taken.at[i]) {
            uint32_t holder = holder_of_copy(p, *t, index);
            if (holder == NONE || (is_closed && original != NONE && holder != original)) {
                return false;
            }
            original = holder;
        }
    }
    return true;
}

static void measure_fragments(peeler *p, const grouping *triangles, uint32_t count) {
    const mesh *m = p->mesh;
    uint32_t *junction_of = pool_indices(p->pool, 3 * (size_t)m->triangles.count);
    for (uint32_t s = 0; s < count; s++) {
        fragment *it = &p->fragments[s];
        FOR_MEMBERS (t, triangles, s)
            it->anchor =
                along(it->anchor, triangle_center(m->points.at, m->triangles.at[*t]), 1.0 / group_size(triangles, s));
        it->piece = NONE;
        FOR_MEMBERS (t, triangles, s) {
            vec3 normal = scale(triangle_vector(m->points.at, m->triangles.at[*t]), p->is_flipped[*t] ? -1 : 1);
            it->area_vector = add(it->area_vector, normal);
            it->volume += dot(normal, sub(m->points.at[m->triangles.at[*t].v[0]], it->anchor));
            for (uint32_t e = 3 * *t; e < 3 * *t + 3; e++) {
                it->is_open |= p->ring[e] == e;
                junction_of[e] = p->ring[p->ring[e]] != e ? s : NONE;
            }
        }
    }
    p->junctions = group_by_label(p->pool, junction_of, 3 * m->triangles.count, count);
    pool_free(junction_of);
}

/* A flat fragment has no inside of its own. Where an earlier piece holds a face that coincides with it, its inside is
   on the other side from that piece's. */
static bool facets_face_inward(const peeler *p, uint32_t seed) {
    FOR_MEMBERS (e, &p->junctions, seed) {
        uint32_t f = p->ring[*e];
        for (int step = 0; f != *e && step < MOST_AT_EDGE; f = p->ring[f], step++) {
            if (p->fragments[p->fragment_of[f / 3]].piece != NONE && coincide(inner_angle(p, *e, f))) {
                return p->fragments[seed].is_reversed != (wound_start(p, *e) == wound_start(p, f));
            }
        }
    }
    return false;
}

/* Components that enclose the most go first, since their inside is the surest. */
static void peel_pieces(peeler *p, const grouping *triangles, uint32_t count, uint8_t *is_repeated) {
    ranked *order = NEW(p->pool, ranked, count);
    for (uint32_t s = 0; s < count; s++) {
        double flat = FLAT_VOLUME * pow(norm(p->fragments[s].area_vector), 1.5);
        order[s] = (ranked){fabs(p->fragments[s].volume) > flat ? -fabs(p->fragments[s].volume) : 0, s};
    }
    sort_ranked(order, count);
    for (uint32_t index = 0; index < count; index++) {
        uint32_t seed = order[index].index;
        if (p->fragments[seed].piece != NONE) {
            continue;
        }
        bool is_reversed = order[index].key < 0 ? p->fragments[seed].volume < 0 : facets_face_inward(p, seed);
        bool is_closed = false;
        for (int attempt = 0; attempt < 3 && !is_closed; attempt++) { /* the likelier side, the other, the first */
            if (attempt) {
                release_piece(p);
            }
            is_closed = grow_piece(p, seed, index, is_reversed != (attempt == 1), attempt < 2 ? MOST_IN_TRIAL : NONE);
        }
        is_repeated[index] = is_repeat(p, triangles, index, is_closed);
    }
}

static void resolve_junctions(peeler *p, mesh_pieces *pieces) {
    uint32_t count = pieces->count;
    grouping triangles = group_by_label(p->pool, p->fragment_of, p->mesh->triangles.count, count);
    uint8_t *is_repeated = NEW(p->pool, uint8_t, count);
    p->fragments = NEW(p->pool, fragment, count);
    measure_fragments(p, &triangles, count);
    peel_pieces(p, &triangles, count, is_repeated);
    uint32_t *number = pool_indices(p->pool, count); /* pieces go in the order of the file */
    pieces->count = 0;
    for (uint32_t t = 0; t < p->mesh->triangles.count; t++) {
        const fragment *s = &p->fragments[p->fragment_of[t]];
        if (is_repeated[s->piece]) {
            pieces->repeats++;
        } else if (number[s->piece] == NONE) {
            number[s->piece] = pieces->count++;
        }
        p->is_flipped[t] = p->is_flipped[t] != s->is_reversed;
        p->fragment_of[t] = number[s->piece];
    }
}

uint32_t *pieces_assemble(pool *owner, mesh_pieces *pieces, edge_rings rings) {
    uint32_t *ring = rings.next;
    const mesh *m = pieces->mesh;
    uint32_t edge_count = 3 * m->triangles.count;
    bool needs_flood = !rings.is_consistent || rings.has_junctions;
    uint32_t *fragment_of =
        needs_flood ? pool_indices(owner, m->triangles.count) : join_fragments(owner, m, ring, &pieces->count);
    pieces->is_flipped = NEW(owner, uint8_t, m->triangles.count);
    if (needs_flood) {
        pieces->count = flood_fragments(owner, m, ring, fragment_of, pieces->is_flipped);
    }
    pieces->has_junctions = rings.has_junctions;
    pieces->twin = rings.has_junctions ? pool_indices(owner, edge_count) : ring;
    for (uint32_t e = 0; e < edge_count && (rings.has_open || rings.has_junctions); e++) {
        pieces->twin[e] = edge_is_paired(ring, e) ? ring[e] : NONE;
    }
    if (rings.has_junctions) {
        peeler p = {.pool = pool_child(owner),
                    .mesh = m,
                    .ring = ring,
                    .twin = pieces->twin,
                    .fragment_of = fragment_of,
                    .is_flipped = pieces->is_flipped};
        resolve_junctions(&p, pieces);
        pool_destroy(p.pool);
        pool_free(ring);
    }
    return fragment_of;
}
