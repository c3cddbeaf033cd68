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

void mesh_revolve(mesh *m, const vec3_array *profile, vec3 origin, vec3 axis, double angle) {
    uint32_t count = profile->count;
    bool is_whole = angle >= TURN - 1e-6;
    uint32_t steps = (uint32_t)clamp(ceil(angle / CHORD_TURN), 4, 64);
    double on_axis = 1e-9 * norm(bounds_size(bounds_of(profile->at, count)));
    uint32_t *rings = NEW(m->pool, uint32_t, (size_t)(steps + 1) * count);
    for (uint32_t step = 0; step <= steps; step++) {
        uint32_t *ring = rings + (size_t)step * count;
        double turned = is_whole ? TURN * (step % steps) / steps : angle * step / steps;
        for (uint32_t i = 0; i < count; i++) {
            vec3 offset = sub(profile->at[i], origin);
            ring[i] =
                mesh_point(m, norm(reject(offset, axis)) <= on_axis ? profile->at[i]
                                                                    : add(origin, rotate_about(offset, axis, turned)));
        }
        if (step > 0) {
            add_wall(m, ring - count, ring, count, true);
        }
        if (!is_whole && step % steps == 0) {
            mesh_fill(m, ring, &count, 1, rotate_about(polygon_normal(profile->at, count), axis, turned));
        }
    }
    pool_free(rings);
}
