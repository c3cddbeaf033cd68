/* Copies one piece out of a mesh, and makes the solid check. */
#include "recognize/split/split.h"

#include <assert.h>
#include <string.h>

#define OBLIQUE (5 * DEGREE) /* from the nearest axis: more than a draft or a taper */

/* Numbers items from 0 in the order of first use; `used` collects their old numbers, and has room for one
   more. */
static inline uint32_t renumber(uint32_t *numbers, uint32_t old, uint32_t *used, uint32_t *count) {
    uint32_t number = numbers[old] < *count ? numbers[old] : *count;
    used[*count] = old;
    *count += number == *count;
    return numbers[old] = number;
}

/* Swapping corners 1 and 2 turns half-edge k into 2 - k. */
static inline uint32_t turned_edge(uint32_t e, bool reverses) {
    return reverses ? e / 3 * 6 + 2 - e : e;
}

/* The usual case: its triangles follow each other in the mesh, and are all wound one way. */
static bool is_plain_run(const mesh_pieces *pieces, const uint32_t *members, uint32_t count) {
    return members[count - 1] - members[0] == count - 1 &&
           !memchr(pieces->is_flipped + members[0], !pieces->is_flipped[members[0]], count);
}

/* Whether a plain run is all of the mesh, and uses all its points. */
static bool is_whole_mesh(pool *owner, const mesh *m, uint32_t count) {
    if (count < m->triangles.count || m->welded.count) {
        return false;
    }
    uint8_t *is_used = NEW(owner, uint8_t, m->points.count);
    const triangle *triangles = m->triangles.at;
    for (const triangle *t = triangles; t < triangles + count; t++) {
        is_used[t->v[0]] = 1;
        is_used[t->v[1]] = 1;
        is_used[t->v[2]] = 1;
    }
    bool uses_all = !memchr(is_used, 0, m->points.count);
    pool_free(is_used);
    return uses_all;
}

static void copy_whole_mesh(pool *owner, const mesh *m, shell *s) {
    s->point_count = m->points.count;
    s->points = pool_copy(owner, m->points.at, s->point_count, sizeof *s->points);
    s->triangles = pool_copy(owner, m->triangles.at, s->triangle_count, sizeof *s->triangles);
}

/* Of a plain run, from triangle `first` on. */
static void shift_twins(pool *owner, const mesh_pieces *pieces, uint32_t first, shell *s) {
    uint32_t count = 3 * s->triangle_count;
    uint32_t *twin = s->twin = pool_copy(owner, pieces->twin + 3 * (size_t)first, count, sizeof *s->twin);
    for (uint32_t e = 0; e < count && first > 0; e++) {
        twin[e] = twin[e] == NONE ? NONE : twin[e] - 3 * first;
    }
}

static inline uint32_t turned_twin(uint32_t twin) {
    return twin == NONE ? NONE : turned_edge(twin, true);
}

static void turn_inside_out(shell *s) {
    uint32_t *twin = s->twin;
    for (triangle *t = s->triangles, *end = t + s->triangle_count; t < end; t++, twin += 3) {
        *t = (triangle){{t->v[0], t->v[2], t->v[1]}};
        uint32_t first = turned_twin(twin[0]);
        twin[0] = turned_twin(twin[2]);
        twin[1] = turned_twin(twin[1]);
        twin[2] = first;
    }
    s->volume = -s->volume;
}

static void copy_twins(pool *owner, const mesh_pieces *pieces, const uint32_t *members, shell *s) {
    bool first_is_flipped = pieces->is_flipped[members[0]];
    s->twin = pool_resize(owner, NULL, 3 * (size_t)s->triangle_count, sizeof *s->twin);
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        pieces->new_triangle[members[i]] = i;
    }
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        bool reverses = pieces->is_flipped[members[i]] != first_is_flipped;
        for (uint32_t k = 0; k < 3; k++) {
            uint32_t twin = pieces->twin[3 * members[i] + k];
            s->twin[3 * i + (reverses ? 2 - k : k)] =
                twin == NONE ? NONE
                             : turned_edge(3 * pieces->new_triangle[twin / 3] + twin % 3,
                                           pieces->is_flipped[twin / 3] != first_is_flipped);
        }
    }
}

static void copy_triangles(pool *owner, const mesh_pieces *pieces, const uint32_t *members, shell *s) {
    const mesh *m = pieces->mesh;
    bool first_is_flipped = pieces->is_flipped[members[0]];
    size_t most = 3 * (size_t)s->triangle_count;
    uint32_t *used = pool_resize(owner, NULL, 1 + (most < m->points.count ? most : m->points.count), sizeof *used);
    uint32_t count = 0;
    s->triangles = pool_resize(owner, NULL, s->triangle_count, sizeof *s->triangles);
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        triangle old = m->triangles.at[members[i]];
        bool reverses = pieces->is_flipped[members[i]] != first_is_flipped;
        for (uint32_t k = 0; k < 3; k++) {
            old.v[k] = renumber(pieces->new_point, old.v[k], used, &count);
        }
        s->triangles[i] = (triangle){{old.v[0], old.v[1 + reverses], old.v[2 - reverses]}};
    }
    s->point_count = count;
    s->points = pool_resize(owner, NULL, s->point_count, sizeof *s->points);
    for (uint32_t i = 0; i < s->point_count; i++) {
        s->points[i] = m->points.at[used[i]];
        s->rounding.welded = m->welded.count ? greater(s->rounding.welded, m->welded.at[used[i]]) : 0;
        pieces->new_point[used[i]] = NONE;
    }
    pool_free(used);
}

static void copy_patches(pool *owner, const mesh_pieces *pieces, const uint32_t *members, const affine *map, shell *s) {
    const mesh *m = pieces->mesh;
    uint32_t *used = NEW(owner, uint32_t, (size_t)s->triangle_count + 1);
    uint32_t count = 0;
    s->patch_of = NEW(owner, uint32_t, s->triangle_count);
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        s->patch_of[i] = renumber(pieces->new_patch, m->patch_of.at[members[i]], used, &count);
    }
    s->patch_count = count;
    s->patches = NEW(owner, patch, s->patch_count);
    for (uint32_t i = 0; i < s->patch_count; i++) {
        s->patches[i] = m->patches.at[used[i]];
        patch_map(&s->patches[i], map);
        pieces->new_patch[used[i]] = NONE;
    }
    pool_free(used);
}

/* The vertices of a surface that touches itself count once for each fan of triangles round them. */
static uint32_t count_fans(pool *owner, const shell *s) {
    uint8_t *seen = NEW(owner, uint8_t, 3 * (size_t)s->triangle_count);
    uint32_t fans = 0;
    for (uint32_t first = 0; first < 3 * s->triangle_count; first++) {
        fans += !seen[first];
        for (uint32_t e = first; !seen[e]; e = edge_next(s->twin[e])) {
            seen[e] = 1;
        }
    }
    pool_free(seen);
    return fans;
}

/* Euler's formula, V - E + F = 2 - 2g, with E = 3F / 2. A surface that touches itself has edges of more
   than two triangles, or an odd sum. */
static uint32_t count_genus(pool *owner, const shell *s, bool has_junctions) {
    int64_t euler = (int64_t)s->point_count - s->triangle_count / 2;
    if (euler != 2 && (has_junctions || euler % 2 != 0)) {
        euler = (int64_t)count_fans(owner, s) - s->triangle_count / 2;
    }
    return euler < 2 ? (uint32_t)((2 - euler) / 2) : 0;
}

static void measure(shell *s) {
    double area = 0;
    double volume = 0;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        vec3 normal = triangle_vector(s->points, s->triangles[t]);
        area += norm(normal);
        volume += dot(normal, s->points[s->triangles[t].v[0]]);
    }
    s->area = area / 2;
    s->volume = volume / 6;
}

static void place_points(shell *s, affine map, vec3 middle) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < s->point_count; i++) {
        s->points[i] = map_vector(&map, sub(s->points[i], middle));
        bounds_add(&box, s->points[i]);
    }
    s->diagonal = norm(bounds_size(box));
}

#ifndef NDEBUG
/* Twins are each other's, and join the same two points. They run opposite ways too, except where a surface such as a
   Moebius strip cannot be wound one way. */
static bool has_sound_edges(const shell *s) {
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        uint32_t from = edge_from(s->triangles, e);
        uint32_t to = edge_to(s->triangles, e);
        uint32_t twin = s->twin[e];
        if (from >= s->point_count || from == to) {
            return false;
        }
        if (twin == NONE) {
            continue;
        }
        if (twin >= 3 * s->triangle_count || twin / 3 == e / 3 || s->twin[twin] != e) {
            return false;
        }
        uint32_t start = edge_from(s->triangles, twin);
        if ((start != to && start != from) || start + edge_to(s->triangles, twin) != from + to) {
            return false;
        }
    }
    return true;
}
#endif

static bool has_oblique_triangle(const shell *s) {
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        vec3 n = triangle_vector(s->points, s->triangles[t]);
        if (greater(fabs(n.x), greater(fabs(n.y), fabs(n.z))) < cos(OBLIQUE) * norm(n)) {
            return true;
        }
    }
    return false;
}

/* From the points as the file has them. Short numbers on faces square to the axes needed no rounding. */
static rounding judge_rounding(const mesh *m, const shell *s) {
    rounding found = m->knows_rounding ? m->rounding : rounding_of(s->points, s->point_count);
    if (found.typed > 0 && (m->knows_rounding || !has_oblique_triangle(s))) {
        found.typed = 0;
    }
    found.welded = s->rounding.welded;
    return found;
}

/* The copy is wound as its first triangle is stored, and then turned outward as a whole. */
static shell extract_piece(pool *owner, const mesh_pieces *pieces, uint32_t index, const affine *map, vec3 middle) {
    const mesh *m = pieces->mesh;
    const uint32_t *members = group_members(&pieces->triangles, index);
    shell s = {.origin = map_vector(map, middle), .triangle_count = group_size(&pieces->triangles, index)};
    bool is_plain = is_plain_run(pieces, members, s.triangle_count);
    if (is_plain && is_whole_mesh(owner, m, s.triangle_count)) {
        copy_whole_mesh(owner, m, &s);
    } else {
        copy_triangles(owner, pieces, members, &s);
    }
    if (is_plain) {
        shift_twins(owner, pieces, members[0], &s);
    } else {
        copy_twins(owner, pieces, members, &s);
    }
    s.rounding = rounding_scaled(judge_rounding(m, &s), largest_stretch(map));
    place_points(&s, *map, middle);
    if (m->patch_of.count) {
        copy_patches(owner, pieces, members, &(affine){map->x, map->y, map->z, negate(s.origin)}, &s);
    }
    measure(&s);
    if (pieces->is_unmeasured ? s.volume < 0 : pieces->is_flipped[members[0]] != (determinant(map) < 0)) {
        turn_inside_out(&s);
    }
    assert(has_sound_edges(&s));
    s.is_closed = pieces->pieces[index].is_solid;
    s.genus = s.is_closed ? count_genus(owner, &s, pieces->has_junctions) : 0;
    return s;
}

shell split_extract(pool *owner, const mesh_pieces *pieces, uint32_t index, const affine *map) {
    vec3 middle = bounds_center(pieces->pieces[index].box);
    shell s = extract_piece(owner, pieces, index, map, middle);
    s.cavities = NEW(owner, shell, group_size(&pieces->cavities, index));
    FOR_MEMBERS (cavity, &pieces->cavities, index)
        s.cavities[s.cavity_count++] = extract_piece(owner, pieces, *cavity, map, middle);
    return s;
}
