/* What a solid states about its faces, beyond their triangles. */
#ifndef MODEL_PATCH_H
#define MODEL_PATCH_H

#include "model/surface.h"

/* A six-node triangle: side k is the parabola from corner k through middle k to the next corner. */
typedef struct {
    uint32_t corner[3];
    uint32_t middle[3]; /* NONE where the side is straight */
    int pole;           /* the corner at which the surface comes to a point, or -1 */
    uint32_t normal;    /* of a sliver, whose corners do not tell its side: the surface's, among the middles; or NONE */
} curved_triangle;

/* One face of a boundary representation. Its triangles are known to belong together. */
typedef struct {
    surface surface;  /* SURFACE_FREE when it has to be found by fitting */
    bool is_stand_in; /* a surface that was not read: the triangles only span its edges */
    /* The face itself, which the flat triangles cut short. The arrays last as long as the mesh's pool. */
    affine placement; /* of the points below */
    const vec3 *corners, *middles;
    const curved_triangle *triangles;
    const vec3 *samples; /* of a free surface: points right on it, which its edges may not be */
    uint32_t triangle_count, sample_count;
} patch;

/* Gives the corners of triangle t, and how far the middle of each side is from its chord. False when it is flat. */
static inline bool patch_triangle(const patch *p, uint32_t t, vec3 corners[3], vec3 bows[3]) {
    const curved_triangle *it = &p->triangles[t];
    for (int k = 0; k < 3; k++) {
        corners[k] = p->corners[it->corner[k]];
    }
    for (int k = 0; k < 3; k++) {
        bows[k] =
            it->middle[k] == NONE ? ZERO3 : sub(p->middles[it->middle[k]], midpoint(corners[k], corners[(k + 1) % 3]));
    }
    return (it->middle[0] & it->middle[1] & it->middle[2]) != NONE;
}

/* Whether the inside of a face is on a surface too. Its corners may all be, as those of a cross hole are. */
static inline bool patch_lies_on(const patch *p, const surface *s, double slack) {
    bool is_on = true;
    for (uint32_t i = 0; i < 3 * p->triangle_count && is_on; i++) {
        uint32_t middle = p->triangles[i / 3].middle[i % 3];
        is_on = middle == NONE || fabs(surface_distance(s, map_point(&p->placement, p->middles[middle]))) <= slack;
    }
    return is_on;
}

static inline void patch_map(patch *p, const affine *map) {
    p->surface = surface_mapped(&p->surface, map);
    p->placement = compose(map, &p->placement);
}

#endif
