/* Welds equal points as they come, in a hash table with linear probing (Knuth, volume 3, 6.4). On a large mesh the
   time goes in waiting for memory, so a slot has only 32 bits: a point's index plus one, and above that as much of its
   hash as fits. */
#include "model/mesh.h"

#include "base/bytes.h"

#include <string.h>

enum {
    FEWEST_SLOTS = 256,
    MANY_SLOTS = 1 << 19, /* up to here a table grows eightfold, which spares most of the rehashing */
    LOOK_AHEAD = 16,      /* points whose slots are being fetched, while rehashing */
};

static inline uint64_t hash_point(vec3 p) {
    const double coordinates[3] = {p.x + 0.0, p.y + 0.0, p.z + 0.0}; /* -0 becomes 0 */
    uint64_t bits[3];
    memcpy(bits, coordinates, sizeof bits);
    uint64_t mixed = (bits[0] + (bits[1] << 43 | bits[1] >> 21) + (bits[2] << 22 | bits[2] >> 42)) * 0x9E3779B97F4A7C15;
    return (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
}

static inline uint32_t first_slot(const mesh *m, uint64_t hash) {
    return (uint32_t)((hash >> 32) * m->slot_count >> 32);
}

static inline void prefetch_slot(const mesh *m, uint64_t hash) {
    prefetch(&m->slots[first_slot(m, hash)]);
}

static inline bool is_same_point(vec3 p, vec3 q) {
    return p.x == q.x && p.y == q.y && p.z == q.z;
}

/* The slot that holds p, or the empty one where it belongs. */
static inline uint32_t *slot_of(const mesh *m, vec3 p, uint64_t hash) {
    uint32_t mask = m->slot_count - 1;
    for (uint32_t at = first_slot(m, hash);; at = (at + 1) & mask) {
        uint32_t number = m->slots[at] ^ ((uint32_t)hash & ~mask);
        if (m->slots[at] == 0 || (number <= mask && is_same_point(m->points.at[number - 1], p))) {
            return &m->slots[at];
        }
    }
}

static inline uint32_t slot_value(const mesh *m, uint32_t index, uint64_t hash) {
    return ((uint32_t)hash & ~(m->slot_count - 1)) | (index + 1);
}

/* A table is at most half full. */
static inline bool has_slots(size_t slot_count, size_t point_count) {
    return point_count <= slot_count / 2;
}

static void rehash(mesh *m, size_t slot_count) {
    m->first_hashed = m->slots ? m->first_hashed : m->points.count;
    mesh_forget_slots(m);
    m->slots = NEW(m->pool, uint32_t, slot_count);
    m->slot_count = (uint32_t)slot_count;
    for (uint32_t i = m->first_hashed; i < m->points.count; i++) {
        if (i + LOOK_AHEAD < m->points.count) {
            prefetch_slot(m, hash_point(m->points.at[i + LOOK_AHEAD]));
        }
        uint64_t hash = hash_point(m->points.at[i]);
        *slot_of(m, m->points.at[i], hash) = slot_value(m, i, hash);
    }
}

void mesh_reserve(mesh *m, uint32_t more_points) {
    size_t wanted = (size_t)m->points.count + more_points;
    RESERVE(m->pool, m->points, wanted);
    size_t slot_count = m->slot_count ? m->slot_count * (size_t)(m->slot_count < MANY_SLOTS ? 8 : 2) : FEWEST_SLOTS;
    while (!has_slots(slot_count, wanted)) {
        slot_count *= 2;
    }
    if (!m->slots || !has_slots(m->slot_count, wanted)) {
        rehash(m, slot_count);
    }
}

static inline void make_room(mesh *m, uint32_t more_points) {
    size_t wanted = (size_t)m->points.count + more_points;
    if (wanted > m->points.capacity || !has_slots(m->slot_count, wanted)) {
        mesh_reserve(m, more_points);
    }
}

/* There must be room. */
static inline uint32_t find_point(mesh *m, vec3 p, uint64_t hash) {
    uint32_t *slot = slot_of(m, p, hash);
    if (*slot == 0) {
        m->points.at[m->points.count] = p;
        *slot = slot_value(m, m->points.count++, hash);
    }
    return (*slot & (m->slot_count - 1)) - 1;
}

uint32_t mesh_point(mesh *m, vec3 p) {
    make_room(m, 1);
    return find_point(m, p, hash_point(p));
}

void mesh_points(mesh *m, const vec3 *points, uint32_t count, uint32_t *indices) {
    uint64_t hashes[MOST_BATCHED];
    if (count > 0) {
        make_room(m, count);
    }
    mesh own = *m; /* which no store to a slot can change, so its fields stay in registers */
    for (uint32_t i = 0; i < count; i++) {
        hashes[i] = hash_point(points[i]);
        prefetch_slot(&own, hashes[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        indices[i] = find_point(&own, points[i], hashes[i]);
    }
    m->points.count = own.points.count;
}
