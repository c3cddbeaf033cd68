/* Finds the closed pieces that are hollows in others, by counting the crossings of rays. */
#include "recognize/split/cavities.h"

#include "base/box_tree.h"

enum {
    MOST_HOSTS = 64, /* pieces whose boxes hold a piece's corner, and that are tried as its host */
    PROBES = 8,      /* points of a piece that must all lie inside its host */
    PLAIN_RAYS = 24, /* through one piece, which cost about as much as a tree of its triangles */
};
#define RAY ((vec3){0.5377, 0.6491, 0.5381}) /* no drawing favours this direction; it is about a unit long */
#define RAY_MARGIN 1e-9                      /* of a ray's length, for the arithmetic of the tree's search */

typedef struct {
    uint32_t count;
    box_tree *triangles; /* once it pays */
} rays_cast;

typedef struct {
    pool *pool;
    const mesh_pieces *pieces;
    rays_cast *rays; /* through each piece */
} host_search;

/* Moller and Trumbore, "Fast, minimum storage ray-triangle intersection" (1997). */
static bool ray_crosses(const mesh *m, uint32_t t, vec3 from) {
    const uint32_t *v = m->triangles.at[t].v;
    vec3 first = sub(m->points.at[v[1]], m->points.at[v[0]]);
    vec3 second = sub(m->points.at[v[2]], m->points.at[v[0]]);
    vec3 offset = sub(from, m->points.at[v[0]]);
    double whole = dot(first, cross(RAY, second));
    if (whole == 0) {
        return false;
    }
    double a = dot(offset, cross(RAY, second)) / whole;
    double b = dot(RAY, cross(offset, first)) / whole;
    return a >= 0 && b >= 0 && a + b <= 1 && dot(second, cross(offset, first)) / whole > 0;
}

static box_tree *index_triangles(pool *owner, const mesh *m, const uint32_t *members, uint32_t count) {
    bounds *boxes = NEW(owner, bounds, count);
    for (uint32_t i = 0; i < count; i++) {
        boxes[i] = EMPTY_BOUNDS;
        for (int k = 0; k < 3; k++) {
            bounds_add(&boxes[i], m->points.at[m->triangles.at[members[i]].v[k]]);
        }
    }
    box_tree tree = box_tree_build(owner, boxes, count);
    pool_free(boxes);
    return pool_copy(owner, &tree, 1, sizeof tree);
}

static bool encloses(host_search *search, uint32_t index, vec3 p) {
    const mesh_pieces *pieces = search->pieces;
    const uint32_t *members = group_members(&pieces->triangles, index);
    uint32_t count = group_size(&pieces->triangles, index);
    rays_cast *rays = &search->rays[index];
    if (rays->count++ == PLAIN_RAYS) {
        rays->triangles = index_triangles(search->pool, pieces->mesh, members, count);
    }
    box_tree *tree = rays->triangles;
    if (tree) {
        double length = 2 * norm(bounds_size(pieces->pieces[index].box));
        box_tree_search_segment(tree, p, along(p, RAY, length), RAY_MARGIN * length, NONE);
        count = tree->found.count;
    }
    bool is_inside = false;
    for (uint32_t i = 0; i < count; i++) {
        is_inside ^= ray_crosses(pieces->mesh, members[tree ? tree->found.at[i] : i], p);
    }
    return is_inside;
}

static bool lies_inside(host_search *search, uint32_t inner, uint32_t outer) {
    const mesh_pieces *pieces = search->pieces;
    bounds small = pieces->pieces[inner].box;
    bounds large = pieces->pieces[outer].box;
    for (int k = 0; k < 3; k++) {
        if (component(small.low, k) <= component(large.low, k) ||
            component(small.high, k) >= component(large.high, k)) {
            return false;
        }
    }
    uint32_t count = group_size(&pieces->triangles, inner);
    for (uint32_t i = 0; i < count; i += count / PROBES + 1) {
        triangle probe = pieces->mesh->triangles.at[group_members(&pieces->triangles, inner)[i]];
        if (!encloses(search, outer, pieces->mesh->points.at[probe.v[i % 3]])) {
            return false;
        }
    }
    return true;
}

/* The smallest closed piece round a piece, or NONE. */
static uint32_t tightest_round(host_search *search, box_tree *boxes, uint32_t index) {
    const piece *all = search->pieces->pieces;
    uint32_t tightest = NONE;
    box_tree_search(boxes, (bounds){all[index].box.low, all[index].box.low}, MOST_HOSTS);
    for (uint32_t k = 0; k < boxes->found.count; k++) {
        const piece *other = &all[boxes->found.at[k]];
        bool is_tighter = other->is_solid && other->volume > all[index].volume &&
                          (tightest == NONE || other->volume < all[tightest].volume);
        if (is_tighter && lies_inside(search, index, boxes->found.at[k])) {
            tightest = boxes->found.at[k];
        }
    }
    return tightest;
}

static bool may_have_cavities(const mesh_pieces *pieces) {
    bool has_outward = false;
    bool has_inward = false;
    for (uint32_t i = 0; i < pieces->count; i++) {
        has_outward |= pieces->pieces[i].is_solid && pieces->pieces[i].winding > 0;
        has_inward |= pieces->pieces[i].is_solid && pieces->pieces[i].winding < 0;
    }
    return pieces->count > 1 && (pieces->mesh->is_one_body || (has_outward && has_inward));
}

/* The largest go first, since what lies in a cavity is a body again. */
void cavities_find_hosts(pool *owner, mesh_pieces *pieces) {
    if (!may_have_cavities(pieces)) {
        return;
    }
    pool *scratch = pool_child(owner);
    host_search search = {scratch, pieces, NEW(scratch, rays_cast, pieces->count)};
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
        uint32_t outer = inner->is_solid ? tightest_round(&search, &tree, by_size[i].index) : NONE;
        if (outer != NONE && pieces->pieces[outer].host == NONE &&
            (pieces->mesh->is_one_body || pieces->pieces[outer].winding * inner->winding < 0)) {
            inner->host = outer;
        }
    }
    pool_destroy(scratch);
}
