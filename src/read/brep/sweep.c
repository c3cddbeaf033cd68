/* Walls of quads, and two caps. */
#include "read/brep/sweep.h"

static void add_wall(mesh *m, const uint32_t *lower, const uint32_t *upper, uint32_t count, bool is_closed) {
    for (uint32_t i = 0; i + !is_closed < count; i++) {
        mesh_quad(m, lower[i], lower[(i + 1) % count], upper[(i + 1) % count], upper[i]);
    }
}

void mesh_extrude(mesh *m, const boundary *loops, bool is_closed, vec3 shift) {
    uint32_t count = loops->points.count;
    uint32_t *lower = NEW(m->pool, uint32_t, 2 * (size_t)count);
    uint32_t *upper = lower + count;
    for (uint32_t i = 0; i < count; i++) {
        lower[i] = mesh_point(m, loops->points.at[i]);
        upper[i] = mesh_point(m, add(loops->points.at[i], shift));
    }
    for (uint32_t loop = 0, first = 0; loop < loops->ends.count; first = loops->ends.at[loop++]) {
        add_wall(m, lower + first, upper + first, loops->ends.at[loop] - first, is_closed);
    }
    for (int end = 0; end < 2 && is_closed; end++) {
        mesh_fill(m, end ? upper : lower, loops->ends.at, loops->ends.count, shift);
    }
    pool_free(lower);
}
