/* Builds meshes from triangles, quads and polygons, and copies and maps them. */
#include "model/mesh.h"

void mesh_forget_slots(mesh *m) {
    pool_free(m->slots);
    m->slots = NULL;
    m->slot_count = 0;
}

void mesh_clear(mesh *m) {
    if (m->points.count == 0 && !m->knows_rounding) {
        return;
    }
    mesh_forget_slots(m);
    pool_free(m->welded.at);
    *m = (mesh){.pool = m->pool,
                .points = m->points,
                .triangles = m->triangles,
                .patches = m->patches,
                .patch_of = m->patch_of};
    m->points.count = m->triangles.count = m->patches.count = m->patch_of.count = 0;
}

void mesh_release(mesh *m) {
    pool_free(m->slots);
    pool_free(m->points.at);
    pool_free(m->triangles.at);
    pool_free(m->patches.at);
    pool_free(m->patch_of.at);
    pool_free(m->welded.at);
    *m = (mesh){.pool = m->pool};
}

#define COPY_ARRAY(owner, array) \
    ((array).at = pool_copy(owner, (array).at, (array).count, sizeof *(array).at), (array).capacity = (array).count)

mesh *mesh_copy(pool *owner, const mesh *m) {
    mesh *copy = pool_copy(owner, m, 1, sizeof *m);
    copy->pool = owner;
    copy->slots = NULL;
    copy->slot_count = 0;
    COPY_ARRAY(owner, copy->points);
    COPY_ARRAY(owner, copy->triangles);
    COPY_ARRAY(owner, copy->patches);
    COPY_ARRAY(owner, copy->patch_of);
    COPY_ARRAY(owner, copy->welded);
    return copy;
}

void mesh_map(mesh *m, const affine *map) {
    mesh_forget_slots(m);
    for (uint32_t i = 0; i < m->points.count; i++) {
        m->points.at[i] = map_point(map, m->points.at[i]);
    }
    for (uint32_t i = 0; i < m->patches.count; i++) {
        patch_map(&m->patches.at[i], map);
    }
    for (uint32_t i = 0; i < m->welded.count; i++) {
        m->welded.at[i] *= largest_stretch(map);
    }
    m->rounding = rounding_scaled(m->rounding, largest_stretch(map));
}

void mesh_start_patch(mesh *m, patch description) {
    PUSH(m->pool, m->patches, description);
}

static inline void push_triangle(mesh *m, uint32_t a, uint32_t b, uint32_t c) {
    PUSH(m->pool, m->triangles, (triangle){{a, b, c}});
    if (m->patches.count) {
        PUSH(m->pool, m->patch_of, m->patches.count - 1);
    }
}

static inline void add_triangle(mesh *m, uint32_t a, uint32_t b, uint32_t c) {
    if (!is_collapsed((triangle){{a, b, c}})) {
        push_triangle(m, a, b, c);
    }
}

void mesh_triangle(mesh *m, uint32_t a, uint32_t b, uint32_t c) {
    add_triangle(m, a, b, c);
}

void mesh_drop_collapsed(mesh *m) {
    uint32_t kept = 0;
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        if (is_collapsed(m->triangles.at[t])) {
            continue;
        }
        m->triangles.at[kept++] = m->triangles.at[t];
    }
    m->triangles.count = kept;
}

static void note_welds(mesh *m, const uint32_t *target) {
    while (m->welded.count < m->points.count) {
        PUSH(m->pool, m->welded, 0);
    }
    for (uint32_t v = 0; v < m->welded.count; v++) {
        double moved = m->welded.at[v] + distance(m->points.at[v], m->points.at[target[v]]);
        m->welded.at[target[v]] = greater(m->welded.at[target[v]], moved);
    }
}

void mesh_weld(mesh *m, const uint32_t *target) {
    note_welds(m, target);
    for (uint32_t t = 0; t < m->triangles.count; t++) {
        uint32_t *v = m->triangles.at[t].v;
        m->triangles.at[t] = (triangle){{target[v[0]], target[v[1]], target[v[2]]}};
    }
    mesh_drop_collapsed(m);
}

/* Whether the quad folds over along its diagonal from a to c. */
static inline bool folds(const vec3 *p, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    vec3 diagonal = sub(p[c], p[a]);
    return dot(cross(sub(p[b], p[a]), diagonal), cross(diagonal, sub(p[d], p[a]))) < 0;
}

/* Some programs write a face's corners in the zigzag order of a SOLID. Its sides then cross, so that it folds over
   along either diagonal. The diagonals of the right order span the most area. */
static void add_untangled(mesh *m, const uint32_t *v) {
    const vec3 *p = m->points.at;
    double one = norm(cross(sub(p[v[3]], p[v[0]]), sub(p[v[2]], p[v[1]])));
    bool swaps_last = one >= norm(cross(sub(p[v[1]], p[v[0]]), sub(p[v[3]], p[v[2]])));
    mesh_quad(m, v[0], v[swaps_last ? 1 : 2], v[swaps_last ? 3 : 1], v[swaps_last ? 2 : 3]);
}

/* The diagonal is the one at the lowest index, so that the same quad is always split the same way, unless that
   diagonal lies outside it. */
static inline void add_quad(mesh *m, uint32_t a, uint32_t b, uint32_t c, uint32_t d, bool may_be_tangled) {
    if (a == c || b == d) {
        return; /* folded onto a line */
    }
    bool turns = (b < d ? b : d) < (a < c ? a : c);
    const uint32_t v[4] = {turns ? b : a, turns ? c : b, turns ? d : c, turns ? a : d};
    if (a == b || b == c || c == d || d == a) {
        add_triangle(m, v[0], v[1], v[2]);
        add_triangle(m, v[0], v[2], v[3]);
    } else if (!folds(m->points.at, v[0], v[1], v[2], v[3])) {
        push_triangle(m, v[0], v[1], v[2]);
        push_triangle(m, v[0], v[2], v[3]);
    } else if (may_be_tangled && folds(m->points.at, v[1], v[2], v[3], v[0])) {
        add_untangled(m, (const uint32_t[]){a, b, c, d});
    } else {
        mesh_triangle(m, v[0], v[1], v[3]);
        mesh_triangle(m, v[1], v[2], v[3]);
    }
}

void mesh_quad(mesh *m, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    add_quad(m, a, b, c, d, false);
}

void mesh_flush(mesh *m, face_queue *queue) {
    uint32_t v[MOST_BATCHED];
    mesh_points(m, (const vec3 *)queue->corners, 4 * queue->count, v);
    for (uint32_t i = 0; i < 4 * queue->count; i += 4) {
        add_quad(m, v[i], v[i + 1], v[i + 2], v[i + 3], true);
    }
    queue->count = 0;
}

bool mesh_fill(mesh *m, const uint32_t *corners, const uint32_t *loop_ends, uint32_t loop_count, vec3 normal) {
    uint32_t count = loop_count ? loop_ends[loop_count - 1] : 0;
    if (count < 3) {
        return false;
    }
    affine plane = frame_about(m->points.at[corners[0]], normal);
    vec2 *flat = NEW(m->pool, vec2, count);
    for (uint32_t i = 0; i < count; i++) {
        flat[i] = flatten(point_in(&plane, m->points.at[corners[i]]));
    }
    triangle_array found = {0};
    bool sound = delaunay_triangulate(m->pool, &(flat_region){flat, count, loop_ends, loop_count, 0}, &found);
    for (uint32_t t = 0; t < found.count; t++) {
        mesh_triangle(m, corners[found.at[t].v[0]], corners[found.at[t].v[1]], corners[found.at[t].v[2]]);
    }
    pool_free(found.at);
    pool_free(flat);
    return sound && found.count > 0;
}

void mesh_polygon(mesh *m, const uint32_t *corners, uint32_t count) {
    if (count == 3) {
        mesh_triangle(m, corners[0], corners[1], corners[2]);
        return;
    }
    if (count == 4) {
        mesh_quad(m, corners[0], corners[1], corners[2], corners[3]);
        return;
    }
    vec3 normal = ZERO3;
    for (uint32_t i = 2; i < count; i++) {
        normal = add(normal, triangle_vector(m->points.at, (triangle){{corners[0], corners[i - 1], corners[i]}}));
    }
    bool fan_works = true;
    for (uint32_t i = 2; i < count; i++) {
        fan_works &=
            dot(normal, triangle_vector(m->points.at, (triangle){{corners[0], corners[i - 1], corners[i]}})) >= 0;
    }
    if (fan_works || !mesh_fill(m, corners, &count, 1, normal)) {
        for (uint32_t i = 2; i < count; i++) {
            mesh_triangle(m, corners[0], corners[i - 1], corners[i]);
        }
    }
}
