/* Decodes a record's `mesh`. A stored report can hold anything there, so every index is checked. */
#include "write/cut_list/part_mesh.h"

#include <stdbool.h>
#include <string.h>

/* Little-endian words of 32 bits, from base 64 (RFC 4648). */
static index_array decode_words(pool *owner, const char *at) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    index_array words = {0};
    uint32_t pending = 0;
    uint32_t word = 0;
    int bits = 0;
    int bytes = 0;
    for (const char *digit; *at && (digit = strchr(digits, *at)); at++) {
        pending = (pending & 0xFF) << 6 | (uint32_t)(digit - digits);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            word = word >> 8 | (pending >> bits & 0xFF) << 24;
            bytes++;
        }
        if (bytes == 4) {
            PUSH(owner, words, word);
            bytes = 0;
        }
    }
    return words;
}

static bool are_indices(const index_array *words, uint32_t group, uint32_t limit) {
    bool is_sound = words->count % group == 0;
    for (uint32_t i = 0; i < words->count; i++) {
        is_sound &= words->at[i] < limit;
    }
    return is_sound;
}

part_mesh part_mesh_of(pool *owner, const value *record) {
    const value *stored = item_of(record, "mesh");
    part_mesh m = {.triangles = decode_words(owner, text_of(stored, "triangles")),
                   .edges = decode_words(owner, text_of(stored, "edges"))};
    index_array words = decode_words(owner, text_of(stored, "points"));
    affine turn = frame_from(ZERO3, vector_of(stored, "axis"), vector_of(stored, "x_axis"));
    bool is_sound = true;
    for (uint32_t i = 0; i + 3 <= words.count; i += 3) {
        float single[3];
        memcpy(single, &words.at[i], sizeof single);
        PUSH(owner, m.points, map_vector(&turn, (vec3){single[0], single[1], single[2]}));
        is_sound &= is_sane(LAST(m.points));
    }
    is_sound = is_sound && are_indices(&m.triangles, 3, m.points.count) && are_indices(&m.edges, 2, m.points.count);
    return is_sound ? m : (part_mesh){0};
}
