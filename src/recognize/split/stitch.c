/* Stitches open edges that lie a hair apart, as writers leave them that compute each facet's corners anew. Each open
   edge is paired with the nearest that runs beside it, as in Barequet and Kumar, "Repairing CAD models" (1997).
   What a hair is follows from the size of the body that all those pairs would make. */
#include "recognize/split/stitch.h"

#include "base/box_tree.h"
#include "recognize/split/edges.h"

enum { MOST_NEAR = 32 }; /* open edges that are compared with one */
#define HAIR 2e-4        /* of a body's diagonal: two thousandths of a millimetre in a part of 10 mm */
#define FACET_SHARE 0.1  /* of a triangle's shortest edge: more would change its shape */
#define FOLDED DEGREE    /* triangles with less between them are the two sides of a thin wall */

/* Two open edges, as the pairs of their ends. */
typedef struct {
    uint32_t from[2], to[2];
    double width;
} seam;
typedef ARRAY(seam) seam_array;

static vec3 edge_middle(const mesh *m, uint32_t e) {
    return midpoint(m->points.at[edge_from(m->triangles.at, e)], m->points.at[edge_to(m->triangles.at, e)]);
}

static double shortest_edge(const mesh *m, triangle t) {
    const vec3 *p = m->points.at;
    return lesser(distance(p[t.v[0]], p[t.v[1]]),
                  lesser(distance(p[t.v[1]], p[t.v[2]]), distance(p[t.v[2]], p[t.v[0]])));
}

/* Faces are not yet wound alike, so the edges may run either way. */
static seam seam_between(const mesh *m, uint32_t e, uint32_t f) {
    const triangle *t = m->triangles.at;
    const vec3 *p = m->points.at;
    bool is_alike = dot(sub(p[edge_to(t, e)], p[edge_from(t, e)]), sub(p[edge_to(t, f)], p[edge_from(t, f)])) > 0;
    seam s = {.from = {edge_from(t, e), is_alike ? edge_from(t, f) : edge_to(t, f)},
              .to = {edge_to(t, e), is_alike ? edge_to(t, f) : edge_from(t, f)}};
    s.width = greater(distance(p[s.from[0]], p[s.from[1]]), distance(p[s.to[0]], p[s.to[1]]));
    return s;
}

static vec3 towards_apex(const mesh *m, uint32_t e) {
    vec3 start = m->points.at[edge_from(m->triangles.at, e)];
    vec3 direction = unit(sub(m->points.at[edge_to(m->triangles.at, e)], start));
    return unit(reject(sub(m->points.at[edge_apex(m->triangles.at, e)], start), direction));
}

static seam_array find_seams(pool *owner, const mesh *m, const index_array *open) {
    bounds *middles = NEW(owner, bounds, open->count);
    for (uint32_t i = 0; i < open->count; i++) {
        middles[i].low = middles[i].high = edge_middle(m, open->at[i]);
    }
    box_tree tree = box_tree_build(owner, middles, open->count);
    seam_array seams = {0};
    for (uint32_t i = 0; i < open->count; i++) {
        uint32_t e = open->at[i];
        double reach = FACET_SHARE * shortest_edge(m, m->triangles.at[e / 3]);
        seam best = {.width = reach};
        box_tree_search(&tree, bounds_widen(middles[i], reach), MOST_NEAR);
        for (uint32_t k = 0; k < tree.found.count; k++) {
            uint32_t f = open->at[tree.found.at[k]];
            seam s = f / 3 == e / 3 ? best : seam_between(m, e, f);
            if (s.width < best.width && dot(towards_apex(m, e), towards_apex(m, f)) < cos(FOLDED)) {
                best = s;
            }
        }
        if (best.width < reach) {
            PUSH(owner, seams, best);
        }
    }
    return seams;
}

static void join_seam(uint32_t *sets, const seam *s) {
    sets_join(sets, s->from[0], s->from[1]);
    sets_join(sets, s->to[0], s->to[1]);
}

/* Drops those that are wider than a hair. */
static void keep_narrow_seams(pool *owner, const mesh *m, seam_array *seams) {
    uint32_t *body_of = edges_connect_points(owner, m);
    for (uint32_t i = 0; i < seams->count; i++) {
        join_seam(body_of, &seams->at[i]);
    }
    uint32_t count = sets_to_labels(body_of, m->points.count);
    bounds *boxes = NEW(owner, bounds, count);
    for (uint32_t b = 0; b < count; b++) {
        boxes[b] = EMPTY_BOUNDS;
    }
    for (uint32_t v = 0; v < m->points.count; v++) {
        bounds_add(&boxes[body_of[v]], m->points.at[v]);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < seams->count; i++) {
        if (seams->at[i].width <= HAIR * norm(bounds_size(boxes[body_of[seams->at[i].from[0]]]))) {
            seams->at[kept++] = seams->at[i];
        }
    }
    seams->count = kept;
}

/* Of the copies of a corner, the one that most triangles use is the likeliest to be right. */
static uint32_t *choose_corners(pool *owner, const mesh *m, const seam_array *seams) {
    uint32_t *sets = sets_create(owner, m->points.count);
    for (uint32_t i = 0; i < seams->count; i++) {
        join_seam(sets, &seams->at[i]);
    }
    uint32_t *uses = NEW(owner, uint32_t, m->points.count);
    for (uint32_t e = 0; e < 3 * m->triangles.count; e++) {
        uses[edge_from(m->triangles.at, e)]++;
    }
    uint32_t *chosen = sets_create(owner, m->points.count);
    for (uint32_t v = 0; v < m->points.count; v++) {
        uint32_t *best = &chosen[sets_find(sets, v)];
        *best = uses[v] > uses[*best] ? v : *best;
    }
    for (uint32_t v = 0; v < m->points.count; v++) {
        chosen[v] = chosen[sets_find(sets, v)];
    }
    return chosen;
}

bool stitch_edges(pool *owner, mesh *m, const uint32_t *ring) {
    pool *scratch = pool_child(owner);
    index_array open = edges_open(scratch, m, ring);
    seam_array seams = find_seams(scratch, m, &open);
    if (seams.count) {
        keep_narrow_seams(scratch, m, &seams);
    }
    if (seams.count) {
        mesh_weld(m, choose_corners(scratch, m, &seams));
    }
    pool_destroy(scratch);
    return seams.count > 0;
}
