/* One connected piece of surface, wound outward, with its points measured from its own middle. */
#ifndef MODEL_SHELL_H
#define MODEL_SHELL_H

#include "model/mesh.h"

typedef struct shell {
    vec3 origin; /* where the points are measured from: survey coordinates would cost the fits their digits */
    vec3 *points;
    triangle *triangles;
    uint32_t *twin;     /* for each half-edge, or NONE where the surface is open */
    uint32_t *patch_of; /* for each triangle, or NULL; patches are numbered from 0 within the shell */
    patch *patches;
    uint32_t point_count, triangle_count, patch_count;
    bool is_closed;
    uint32_t genus;
    double volume, area, diagonal;
    rounding rounding;
    struct shell *cavities; /* each wound as if it were solid */
    uint32_t cavity_count;
} shell;

/* Whether it is a solid with a face that is straight in some direction, and so no sphere, ellipsoid or torus. */
static inline bool shell_has_straight_patch(const shell *s) {
    bool found = false;
    for (uint32_t p = 0; p < s->patch_count; p++) {
        found |= s->patches[p].surface.kind == SURFACE_PLANE || is_ruled(&s->patches[p].surface);
    }
    return found;
}

static inline vec3 edge_start(const shell *s, uint32_t e) {
    return s->points[edge_from(s->triangles, e)];
}
static inline vec3 edge_end(const shell *s, uint32_t e) {
    return s->points[edge_to(s->triangles, e)];
}
static inline vec3 edge_vector(const shell *s, uint32_t e) {
    return sub(edge_end(s, e), edge_start(s, e));
}
static inline double edge_length(const shell *s, uint32_t e) {
    return norm(edge_vector(s, e));
}
static inline vec3 shell_normal(const shell *s, uint32_t t) {
    return unit(triangle_vector(s->points, s->triangles[t]));
}

#endif
