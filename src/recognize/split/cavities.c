/* Finds the closed pieces that are hollows in others. */
#include "recognize/split/cavities.h"

#include "base/box_tree.h"

enum { MOST_HOSTS = 64 };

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

void cavities_find_hosts(pool *owner, mesh_pieces *pieces) {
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
