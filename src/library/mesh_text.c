#include "library/mesh_text.h"

#include "base/text.h"
#include "recognize/features/features.h"

/* Also empties `words`. */
static const char *encode(pool *owner, index_array *words) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    size_t size = 4 * (size_t)words->count;
    char *out = NEW(owner, char, (size + 2) / 3 * 4 + 1);
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = at; i < at + 3; i++) {
            group = group << 8 | (i < size ? words->at[i / 4] >> 8 * (i % 4) & 0xFF : 0);
        }
        for (size_t k = 0; k < 4; k++) {
            out[at / 3 * 4 + k] = (char)(at + k <= size ? digits[group >> (18 - 6 * k) & 0x3F] : '=');
        }
    }
    words->count = 0;
    return out;
}

mesh_text mesh_as_text(pool *owner, const shell *s, const face_labels *faces) {
    mesh_text m;
    index_array words = {0};
    for (uint32_t i = 0; i < 3 * s->point_count; i++) {
        float single = (float)component(s->points[i / 3], (int)(i % 3));
        PUSH(owner, words, 0);
        memcpy(&LAST(words), &single, sizeof single);
    }
    m.points = encode(owner, &words);
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        PUSH(owner, words, edge_from(s->triangles, e));
    }
    m.triangles = encode(owner, &words);
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        if (s->twin[e] != NONE && (s->twin[e] < e || faces->face_of[e / 3] == faces->face_of[s->twin[e] / 3])) {
            continue;
        }
        PUSH(owner, words, edge_from(s->triangles, e));
        PUSH(owner, words, edge_to(s->triangles, e));
    }
    m.edges = encode(owner, &words);
    for (uint32_t t = 0; t < s->triangle_count && faces->feature_of_face; t++) {
        uint32_t feature_index = faces->feature_of_face[faces->face_of[t]];
        PUSH(owner, words, feature_index == NONE ? NONE : feature_index == FACE_OF_STOCK ? 0 : feature_index + 1);
    }
    m.features = encode(owner, &words);
    pool_free(words.at);
    return m;
}

void mesh_text_add(pool *owner, value *record, const mesh_text *m, const affine *pose) {
    value *object = add_value(owner, record, "mesh", VALUE_OBJECT);
    add_vector(owner, object, "origin", pose->origin);
    add_vector(owner, object, "axis", pose->z);
    add_vector(owner, object, "x_axis", pose->x);
    add_number(owner, object, "scale", 1);
    add_text(owner, object, "points", m->points);
    add_text(owner, object, "triangles", m->triangles);
    add_text(owner, object, "edges", m->edges);
    add_text(owner, object, "features", m->features);
}
