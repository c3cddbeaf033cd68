#include "model/surface.h"

double surface_worst_distance(const surface *s, const vec3 *points, uint32_t count) {
    double worst = 0;
    for (uint32_t i = 0; i < count; i++) {
        double off = fabs(surface_distance(s, points[i]));
        if (isnan(off)) {
            return INFINITY;
        }
        worst = greater(worst, off);
    }
    return worst;
}

surface surface_mapped(const surface *s, const affine *map) {
    if (!keeps_angles(map, 1e-9)) {
        return (surface){.kind = SURFACE_FREE};
    }
    surface mapped = *s;
    mapped.origin = map_point(map, s->origin);
    mapped.axis = unit(map_vector(map, s->axis));
    mapped.radius *= norm(map->x);
    mapped.minor *= norm(map->x);
    return mapped;
}
