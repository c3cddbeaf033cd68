/* Constrained Delaunay triangulation by insertion and edge flips: Lawson (1977), and Sloan, "A fast algorithm
   for generating constrained Delaunay triangulations" (1993). Points are snapped to an integer grid, on which
   the orientation test is exact. Half-edge 3t + k of triangle t starts at its corner k. */
#include "base/delaunay.h"

#define GRID ((double)(1 << 28))
enum { FLIPS_PER_EDGE = 32 }; /* tests, when all edges are made Delaunay again: keeps the time linear */

typedef struct {
    int64_t x, y;
} node;
typedef struct {
    uint32_t from, twin;
    uint8_t walls; /* how many loop edges lie here */
} half_edge;

typedef struct {
    pool *pool;
    node *nodes;
    uint32_t *leaving; /* a half-edge out of each node */
    ARRAY(half_edge) edges;
    index_array pending;
    uint32_t last;          /* where the next search starts */
    uint32_t first_outer;   /* the three nodes of the enclosing triangle */
    const uint32_t *labels; /* or NULL, when loops may touch anywhere */
    index_array tangles;
    bool is_disturbed; /* a wall has forced a flip */
} triangulation;

static uint32_t next(uint32_t e) {
    return e % 3 == 2 ? e - 2 : e + 1;
}
static uint32_t previous(uint32_t e) {
    return e % 3 == 0 ? e + 2 : e - 1;
}
static uint32_t from(const triangulation *s, uint32_t e) {
    return s->edges.at[e].from;
}
static uint32_t to(const triangulation *s, uint32_t e) {
    return from(s, next(e));
}
static uint32_t apex(const triangulation *s, uint32_t e) {
    return from(s, previous(e));
}

/* 1 when c lies left of the line from a to b, -1 when right, 0 on it. */
static int side(const triangulation *s, uint32_t a, uint32_t b, uint32_t c) {
    const node *n = s->nodes;
    int64_t left = (n[b].x - n[a].x) * (n[c].y - n[a].y);
    int64_t right = (n[b].y - n[a].y) * (n[c].x - n[a].x);
    return (left > right) - (left < right);
}

static vec2 offset(const triangulation *s, uint32_t a, uint32_t b) {
    return (vec2){(double)(s->nodes[b].x - s->nodes[a].x), (double)(s->nodes[b].y - s->nodes[a].y)};
}

/* Only a clear violation counts, so that points on one circle are not flipped for ever. */
static bool in_circle(const triangulation *s, uint32_t e, uint32_t d) {
    vec2 a = offset(s, d, from(s, e));
    vec2 b = offset(s, d, to(s, e));
    vec2 c = offset(s, d, apex(s, e));
    double terms[3] = {dot2(a, a) * cross2(b, c), dot2(b, b) * cross2(c, a), dot2(c, c) * cross2(a, b)};
    return terms[0] + terms[1] + terms[2] > 1e-9 * (fabs(terms[0]) + fabs(terms[1]) + fabs(terms[2]));
}

static void place(triangulation *s, uint32_t e, half_edge edge) {
    s->edges.at[e] = edge;
    s->leaving[edge.from] = e;
    if (edge.twin != NONE) {
        s->edges.at[edge.twin].twin = e;
    }
}

static bool can_flip(const triangulation *s, uint32_t e) {
    uint32_t c = apex(s, e);
    uint32_t d = apex(s, s->edges.at[e].twin);
    return side(s, c, from(s, e), d) > 0 && side(s, d, to(s, e), c) > 0;
}

/* Swaps the diagonal of the two triangles at e. Afterwards e and its old twin are the edges that face
   the apex that e had, and previous(e) is the new diagonal. */
static void flip(triangulation *s, uint32_t e) {
    uint32_t t = s->edges.at[e].twin;
    half_edge bc = s->edges.at[next(e)];
    half_edge ca = s->edges.at[previous(e)];
    half_edge ad = s->edges.at[next(t)];
    half_edge db = s->edges.at[previous(t)];
    place(s, e, db);
    place(s, next(e), bc);
    place(s, previous(e), (half_edge){ca.from, NONE, 0});
    place(s, t, ad);
    place(s, previous(t), ca);
    place(s, next(t), (half_edge){db.from, previous(e), 0});
}

/* After an insertion only the edges that face the new node can be wrong, and `all_round` is not needed. */
static void restore_delaunay(triangulation *s, bool all_round) {
    for (size_t budget = (all_round ? (size_t)FLIPS_PER_EDGE : 1) * s->edges.count + 64; s->pending.count && budget;
         budget--) {
        uint32_t e = s->pending.at[--s->pending.count];
        half_edge edge = s->edges.at[e];
        if (edge.twin == NONE || edge.walls) {
            continue;
        }
        bool is_flat = side(s, from(s, e), to(s, e), apex(s, e)) == 0;
        if ((is_flat || in_circle(s, e, apex(s, edge.twin))) && can_flip(s, e)) {
            flip(s, e);
            PUSH(s->pool, s->pending, e);
            PUSH(s->pool, s->pending, edge.twin);
            if (all_round) {
                PUSH(s->pool, s->pending, next(e));
                PUSH(s->pool, s->pending, previous(edge.twin));
            }
        }
    }
    s->pending.count = 0;
}

/* A half-edge of the triangle that holds node p. The varying start keeps the walk from circling. */
static uint32_t locate(triangulation *s, uint32_t p) {
    uint32_t base = s->last - s->last % 3;
    uint32_t luck = p;
    for (uint32_t step = 0; step < 4 * s->edges.count; step++) {
        luck = luck * 1664525U + 1013904223U;
        uint32_t exit = NONE;
        for (uint32_t k = 0; k < 3 && exit == NONE; k++) {
            uint32_t e = base + ((luck >> 16) + k) % 3;
            if (side(s, from(s, e), to(s, e), p) < 0) {
                exit = s->edges.at[e].twin;
            }
        }
        if (exit == NONE) {
            return s->last = base;
        }
        base = exit - exit % 3;
    }
    return NONE;
}

/* Returns the node that stands for p: p itself, or an earlier one in the same place. */
static uint32_t insert(triangulation *s, uint32_t p, uint32_t base) {
    half_edge old[3] = {s->edges.at[base], s->edges.at[base + 1], s->edges.at[base + 2]};
    for (int k = 0; k < 3; k++) {
        if (norm2(offset(s, p, old[k].from)) == 0) {
            return old[k].from;
        }
    }
    const uint32_t bases[3] = {base, s->edges.count, s->edges.count + 3};
    RESERVE(s->pool, s->edges, s->edges.count + 6);
    s->edges.count += 6;
    for (int k = 0; k < 3; k++) {
        place(s, bases[k], old[k]);
        s->edges.at[bases[k] + 1] = (half_edge){old[(k + 1) % 3].from, bases[(k + 1) % 3] + 2, 0};
        s->edges.at[bases[k] + 2] = (half_edge){p, bases[(k + 2) % 3] + 1, 0};
        PUSH(s->pool, s->pending, bases[k]);
    }
    s->leaving[p] = base + 2;
    restore_delaunay(s, false);
    return p;
}

static bool heads_for(const triangulation *s, uint32_t a, uint32_t c, uint32_t b) {
    return side(s, a, b, c) == 0 && dot2(offset(s, a, c), offset(s, a, b)) > 0;
}

/* The half-edge out of a that runs along the ray towards b, or whose triangle the ray enters. */
static uint32_t turn_towards(const triangulation *s, uint32_t a, uint32_t b) {
    uint32_t e = s->leaving[a];
    for (uint32_t step = 0; step < s->edges.count && e != NONE; step++) {
        if (heads_for(s, a, to(s, e), b) || (side(s, a, to(s, e), b) > 0 && side(s, a, apex(s, e), b) < 0)) {
            return e;
        }
        e = s->edges.at[previous(e)].twin;
    }
    return NONE;
}

/* Returns false. */
static bool note_tangle(triangulation *s, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const uint32_t ends[4] = {a, b, c, d};
    for (int k = 0; k < 4; k++) {
        PUSH(s->pool, s->tangles, ends[k] < s->first_outer ? ends[k] : a);
    }
    return false;
}

/* Flips each edge across the segment from a to b that can be flipped without crossing it again, or failing
   that one that can be flipped at all. False when a loop edge is in the way. */
static bool flip_crossing(triangulation *s, uint32_t e, uint32_t a, uint32_t b, uint32_t round) {
    s->pending.count = 0;
    s->is_disturbed = true;
    for (;;) {
        uint32_t t = s->edges.at[e].twin;
        if (s->edges.at[e].walls || t == NONE) {
            return note_tangle(s, a, b, from(s, e), to(s, e));
        }
        int beyond = side(s, a, b, apex(s, t));
        if (can_flip(s, e)) {
            if (beyond * side(s, a, b, apex(s, e)) >= 0) {
                s->pending.count = 0;
                flip(s, e);
                return true;
            }
            PUSH(s->pool, s->pending, e);
        }
        if (beyond == 0) {
            break;
        }
        e = beyond > 0 ? next(t) : previous(t);
    }
    uint32_t choices = s->pending.count;
    s->pending.count = 0;
    if (choices) {
        flip(s, s->pending.at[(round * 2654435761U >> 8) % choices]);
    }
    return choices > 0 || note_tangle(s, a, b, a, b);
}

static bool add_wall(triangulation *s, uint32_t a, uint32_t b) {
    for (uint32_t round = 0; a != b; round++) {
        uint32_t e = turn_towards(s, a, b);
        if (e == NONE || round > 4 * s->edges.count) {
            return note_tangle(s, a, b, a, b);
        }
        if (heads_for(s, a, to(s, e), b)) {
            if (s->labels && (to(s, e) != b || s->edges.at[e].walls)) {
                return note_tangle(s, a, b, to(s, e), to(s, e));
            }
            s->edges.at[e].walls++;
            s->edges.at[s->edges.at[e].twin].walls++;
            a = to(s, e);
        } else if (!flip_crossing(s, next(e), a, b, round)) {
            return false;
        }
    }
    return true;
}

static bool is_clear(const triangulation *s, uint32_t p, uint32_t base, double clearance) {
    for (uint32_t e = base; e < base + 3; e++) {
        vec2 edge = offset(s, from(s, e), to(s, e));
        vec2 reach = offset(s, from(s, e), p);
        if (norm2(reach) <= clearance || (s->edges.at[e].walls && cross2(edge, reach) <= clearance * norm2(edge))) {
            return false;
        }
    }
    return true;
}

/* Floods from the outside; each wall that is crossed swaps out and in. */
static void collect_inside(triangulation *s, pool *owner, triangle_array *out) {
    enum { UNSEEN, OUTSIDE, INSIDE };
    uint8_t *state = NEW(s->pool, uint8_t, s->edges.count / 3);
    PUSH(s->pool, s->pending, s->leaving[s->first_outer] / 3);
    state[s->pending.at[0]] = OUTSIDE;
    while (s->pending.count) {
        uint32_t t = s->pending.at[--s->pending.count];
        triangle corners = {{from(s, 3 * t), from(s, 3 * t + 1), from(s, 3 * t + 2)}};
        bool is_own = corners.v[0] < s->first_outer && corners.v[1] < s->first_outer && corners.v[2] < s->first_outer;
        if (state[t] == INSIDE && is_own) {
            PUSH(owner, *out, corners);
        }
        for (uint32_t e = 3 * t; e < 3 * t + 3; e++) {
            half_edge edge = s->edges.at[e];
            if (edge.twin != NONE && state[edge.twin / 3] == UNSEEN) {
                state[edge.twin / 3] = (state[t] == INSIDE) != (edge.walls % 2 == 1) ? INSIDE : OUTSIDE;
                PUSH(s->pool, s->pending, edge.twin / 3);
            }
        }
    }
}

/* Returns grid steps per unit, or 0 when the points span nothing. */
static double start_triangulation(triangulation *s, const flat_region *region) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < region->point_count; i++) {
        vec3 p = {region->points[i].x, region->points[i].y, 0};
        if (!is_sane(p)) {
            return 0;
        }
        bounds_add(&box, p);
    }
    double extent = greater(bounds_size(box).x, bounds_size(box).y);
    if (!(extent > 1 / LARGEST_COORDINATE)) {
        return 0;
    }
    uint32_t n = s->first_outer = region->point_count;
    s->nodes = NEW(s->pool, node, n + 3);
    s->leaving = pool_indices(s->pool, n + 3);
    for (uint32_t i = 0; i < n; i++) {
        vec2 p = scale2(sub2(region->points[i], flatten(box.low)), GRID / extent);
        s->nodes[i] = (node){llround(p.x), llround(p.y)};
    }
    const int64_t g = (int64_t)GRID;
    const node outer[3] = {{-g, -g}, {5 * g, -g}, {-g, 5 * g}};
    for (uint32_t k = 0; k < 3; k++) {
        s->nodes[n + k] = outer[k];
        s->leaving[n + k] = k;
        RESERVE(s->pool, s->edges, 6 * (size_t)n + 3);
        PUSH(s->pool, s->edges, (half_edge){n + k, NONE, 0});
    }
    return GRID / extent;
}

static bool add_loops(triangulation *s, const flat_region *region, uint32_t count) {
    uint32_t *alias = pool_indices(s->pool, count);
    uint32_t stride = 1;
    while (stride < count) {
        stride *= 2;
    }
    for (; stride > 0; stride /= 2) { /* coarse to fine, which keeps the flips few */
        for (uint32_t i = 0; i < count; i += stride) {
            if (alias[i] != NONE) {
                continue;
            }
            uint32_t base = locate(s, i);
            if (base == NONE) {
                return false;
            }
            alias[i] = insert(s, i, base);
            if (s->labels && s->labels[alias[i]] != s->labels[i]) {
                note_tangle(s, i, i, alias[i], alias[i]);
            }
        }
    }
    for (uint32_t loop = 0, first = 0; loop < region->loop_count; first = region->loop_ends[loop++]) {
        for (uint32_t i = first; i < region->loop_ends[loop]; i++) {
            if (!add_wall(s, alias[i], alias[i + 1 < region->loop_ends[loop] ? i + 1 : first]) && !s->labels) {
                return false;
            }
        }
    }
    return s->tangles.count == 0;
}

static bool cover(triangulation *s, const flat_region *region) {
    uint32_t on_loops = region->loop_count ? region->loop_ends[region->loop_count - 1] : 0;
    double steps = start_triangulation(s, region);
    if (!s->leaving || !add_loops(s, region, on_loops)) {
        return false;
    }
    for (uint32_t e = 0; s->labels && s->is_disturbed && e < s->edges.count; e++) {
        if (e < s->edges.at[e].twin) {
            PUSH(s->pool, s->pending, e);
        }
    }
    restore_delaunay(s, true);
    for (uint32_t i = on_loops; i < region->point_count; i++) {
        uint32_t base = locate(s, i);
        if (base != NONE && is_clear(s, i, base, region->clearance * steps)) {
            insert(s, i, base);
        }
    }
    return true;
}

bool delaunay_triangulate_exactly(pool *owner, const flat_region *region, const uint32_t *labels, triangle_array *out,
                                  index_array *tangles) {
    triangulation s = {.pool = pool_child(owner), .labels = labels};
    bool is_sound = cover(&s, region);
    if (is_sound) {
        collect_inside(&s, owner, out);
    }
    for (uint32_t i = 0; tangles && i < s.tangles.count; i++) {
        PUSH(owner, *tangles, s.tangles.at[i]);
    }
    pool_destroy(s.pool);
    return is_sound;
}

bool delaunay_triangulate(pool *owner, const flat_region *region, triangle_array *out) {
    return delaunay_triangulate_exactly(owner, region, NULL, out, NULL);
}
