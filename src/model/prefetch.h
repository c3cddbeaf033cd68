/* A pass over some of a large shell's triangles waits for memory a third of its time. These fetch ahead of it. */
#ifndef MODEL_PREFETCH_H
#define MODEL_PREFETCH_H

#include "base/bytes.h"
#include "model/shell.h"

enum { CACHED_TRIANGLES = 20000 };                /* a shell of no more stays in the processor's cache */
enum { POINTS_AHEAD = 16, TRIANGLES_AHEAD = 48 }; /* items; a triangle must be there before its points are known */

/* For a loop that is at `at` in a list of triangles, or with `per_triangle` 3, of half-edges. */
static inline void prefetch_listed(const shell *s, const uint32_t *at, const uint32_t *end, uint32_t per_triangle) {
    if (s->triangle_count > CACHED_TRIANGLES && end - at > TRIANGLES_AHEAD) {
        size_t later = at[TRIANGLES_AHEAD] / per_triangle;
        const uint32_t *v = s->triangles[at[POINTS_AHEAD] / per_triangle].v;
        prefetch(&s->triangles[later]);
        prefetch(&s->twin[3 * later]);
        prefetch(&s->points[v[0]]);
        prefetch(&s->points[v[2]]);
    }
}

/* Likewise in a list of points. */
static inline void prefetch_points(const shell *s, const uint32_t *at, const uint32_t *end) {
    enum { AHEAD = 96 };
    if (s->triangle_count > CACHED_TRIANGLES && end - at > AHEAD) {
        prefetch(&s->points[at[AHEAD]]);
    }
}

/* For a flood that steps to triangle t. After a jump it will want those that are stored round t. */
static inline void prefetch_flood(const shell *s, uint32_t from, uint32_t t) {
    enum { PER_LINE = 5, REACH = 3 * PER_LINE }; /* triangles: in one cache line, and in three */
    uint32_t v = s->triangles[t].v[2];
    if (s->triangle_count <= CACHED_TRIANGLES || t - from + REACH <= 2 * REACH || t < REACH ||
        t + REACH >= s->triangle_count || v < REACH || v + REACH >= s->point_count) {
        return;
    }
    for (size_t k = 0; k <= (size_t)2 * REACH; k += PER_LINE) {
        prefetch(&s->twin[3 * (t - REACH + k)]);
        prefetch(&s->triangles[t - REACH + k]);
        prefetch(&s->points[v - REACH / 2 + k / 2]);
    }
}

#endif
