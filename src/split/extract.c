/* Copies one piece out of a mesh, and makes the solid check. */
#include "split/split.h"

/* Numbers items from 0 in the order of first use; `used` collects their old numbers. */
static inline uint32_t renumber(uint32_t *numbers, uint32_t old, uint32_t *used, uint32_t *count) {
    if (numbers[old] == NONE) {
        used[*count] = old;
        numbers[old] = (*count)++;
    }
    return numbers[old];
}

static void copy_triangles(pool *owner, const mesh_pieces *pieces, const uint32_t *members, bool mirrors, shell *s) {
    const mesh *m = pieces->mesh;
    size_t most = 3 * (size_t)s->triangle_count;
    uint32_t *used = pool_resize(owner, NULL, most < m->points.count ? most : m->points.count, sizeof *used);
    s->triangles = pool_resize(owner, NULL, s->triangle_count, sizeof *s->triangles);
    s->twin = pool_resize(owner, NULL, most, sizeof *s->twin);
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        pieces->new_triangle[members[i]] = i;
    }
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        uint32_t t = members[i];
        bool reverses = pieces->is_flipped[t] != mirrors; /* swapping corners 1 and 2 turns half-edge k into 2 - k */
        for (uint32_t k = 0; k < 3; k++) {
            s->triangles[i].v[reverses && k ? 3 - k : k] =
                renumber(pieces->new_point, m->triangles.at[t].v[k], used, &s->point_count);
            uint32_t mate = pieces->mate[3 * t + k];
            if (mate != NONE) {
                mate = 3 * pieces->new_triangle[mate / 3] +
                       (pieces->is_flipped[mate / 3] != mirrors ? 2 - mate % 3 : mate % 3);
            }
            s->twin[3 * i + (reverses ? 2 - k : k)] = mate;
        }
    }
    s->points = pool_resize(owner, NULL, s->point_count, sizeof *s->points);
    for (uint32_t i = 0; i < s->point_count; i++) {
        s->points[i] = m->points.at[used[i]];
        pieces->new_point[used[i]] = NONE;
    }
    pool_free(used);
}

static void copy_patches(pool *owner, const mesh_pieces *pieces, const uint32_t *members, const affine *map, shell *s) {
    const mesh *m = pieces->mesh;
    uint32_t *used = NEW(owner, uint32_t, s->triangle_count);
    s->patch_of = NEW(owner, uint32_t, s->triangle_count);
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        s->patch_of[i] = renumber(pieces->new_patch, m->patch_of.at[members[i]], used, &s->patch_count);
    }
    s->patches = NEW(owner, patch, s->patch_count);
    for (uint32_t i = 0; i < s->patch_count; i++) {
        s->patches[i] = m->patches.at[used[i]];
        s->patches[i].surface = surface_mapped(&s->patches[i].surface, map);
        pieces->new_patch[used[i]] = NONE;
    }
    pool_free(used);
}

/* Euler's formula, V - E + F = 2 - 2g. Counting the fans of triangles for V lets a surface touch itself. */
static uint32_t count_genus(pool *owner, const shell *s) {
    uint32_t edge_count = 3 * s->triangle_count;
    uint8_t *seen = NEW(owner, uint8_t, edge_count);
    int64_t euler = (int64_t)s->triangle_count - edge_count / 2;
    for (uint32_t first = 0; first < edge_count; first++) {
        euler += !seen[first];
        for (uint32_t e = first; !seen[e]; e = edge_next(s->twin[e])) {
            seen[e] = 1;
        }
    }
    pool_free(seen);
    return euler < 2 ? (uint32_t)((2 - euler) / 2) : 0;
}

static void measure(pool *owner, shell *s) {
    s->is_closed = true;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        vec3 normal = triangle_vector(s->points, s->triangles[t]);
        s->area += norm(normal) / 2;
        s->volume += dot(normal, s->points[s->triangles[t].v[0]]) / 6;
        for (uint32_t e = 3 * t; e < 3 * t + 3; e++) {
            s->is_closed &= s->twin[e] != NONE;
        }
    }
    s->diagonal = norm(bounds_size(bounds_of(s->points, s->point_count)));
    s->genus = s->is_closed ? count_genus(owner, s) : 0;
}

static shell extract_piece(pool *owner, const mesh_pieces *pieces, uint32_t index, const affine *map, vec3 middle) {
    const mesh *m = pieces->mesh;
    const uint32_t *members = group_members(&pieces->triangles, index);
    shell s = {.origin = map_vector(map, middle), .triangle_count = group_size(&pieces->triangles, index)};
    copy_triangles(owner, pieces, members, determinant(map) < 0, &s);
    s.rounding = m->knows_rounding ? m->rounding : rounding_of(s.points, s.point_count);
    s.rounding.decimal *= largest_stretch(map);
    s.rounding.binary *= largest_stretch(map);
    for (uint32_t i = 0; i < s.point_count; i++) {
        s.points[i] = map_vector(map, sub(s.points[i], middle));
    }
    if (m->patch_of.count) {
        copy_patches(owner, pieces, members, &(affine){map->x, map->y, map->z, negate(s.origin)}, &s);
    }
    measure(owner, &s);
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
