/* Finds the corners of a flat-faced body, and whether they are one polygon and its copy. */
#include "recognize/primitives/polyhedron.h"

#include <string.h>

typedef struct {
    uint32_t faces[2], count;
} meeting;

static void meet(meeting *at, uint32_t f) {
    if (at->count > 2 || (at->count > 0 && at->faces[0] == f) || (at->count > 1 && at->faces[1] == f)) {
        return;
    }
    if (at->count < 2) {
        at->faces[at->count] = f;
    }
    at->count++;
}

static uint32_t find_corners(body *b) {
    const face_graph *graph = body_graph(b);
    const shell *s = b->shell;
    if (graph->count > MOST_SIDES + 2) {
        return 0;
    }
    for (uint32_t f = 0; f < graph->count; f++) {
        if (graph->faces[f].surface.kind != SURFACE_PLANE) {
            return 0;
        }
    }
    meeting *meetings = NEW(b->pool, meeting, s->point_count);
    for (uint32_t e = 0; e < 3 * s->triangle_count; e++) {
        meet(&meetings[edge_from(s->triangles, e)], graph->regions.region_of[e / 3]);
        if (s->twin[e] == NONE) {
            meet(&meetings[edge_from(s->triangles, e)], NONE);
        }
    }
    uint32_t count = 0;
    for (uint32_t v = 0; v < s->point_count; v++) {
        if (meetings[v].count < 3) {
            continue;
        }
        if (count == MOST_CORNERS) {
            return 0;
        }
        b->corners[count++] = s->points[v];
    }
    return count;
}

/* Pairs every corner with one that is `shift` away, and gives the lower ones and the mean shift. */
static bool pair_corners(const body *b, vec3 shift, vec3 *base, vec3 *rise) {
    double slack = lesser(SAME_FIT * b->tolerance, norm(shift) / 2);
    uint32_t used = 0;
    uint32_t sides = 0;
    *rise = ZERO3;
    for (uint32_t i = 0; i < b->corner_count; i++) {
        for (uint32_t j = 0; j < b->corner_count && !(used >> i & 1); j++) {
            vec3 edge = sub(b->corners[j], b->corners[i]);
            if (used >> j & 1 || dot(sub(edge, shift), sub(edge, shift)) > square(slack) || i == j) {
                continue;
            }
            used |= 1U << i | 1U << j;
            base[sides++] = midpoint(b->corners[i], b->corners[j]);
            *rise = along(*rise, edge, 2.0 / b->corner_count);
        }
    }
    for (uint32_t i = 0; i < sides; i++) {
        base[i] = along(base[i], *rise, -0.5);
    }
    return 2 * sides == b->corner_count;
}

/* A box is an extrusion in three ways. The longest gives the surest axis. */
static void find_extrusion(body *b) {
    if (b->corner_count < 6 || b->corner_count % 2) {
        return;
    }
    ranked longest_first[MOST_CORNERS];
    for (uint32_t j = 1; j < b->corner_count; j++) {
        longest_first[j - 1] = (ranked){-distance(b->corners[j], b->corners[0]), j};
    }
    sort_ranked(longest_first, b->corner_count - 1);
    for (uint32_t k = 0; k + 1 < b->corner_count && longest_first[k].key < 0; k++) {
        vec3 base[MOST_SIDES];
        vec3 rise;
        if (pair_corners(b, sub(b->corners[longest_first[k].index], b->corners[0]), base, &rise)) {
            b->extrusion = polyhedron_on(base, b->corner_count / 2, rise, false);
            return;
        }
    }
}

uint32_t body_corners(body *b) {
    if (!b->has_corners) {
        b->corner_count = find_corners(b);
        find_extrusion(b);
    }
    b->has_corners = true;
    return b->corner_count;
}

void body_take_points_as_corners(body *b) {
    b->corner_count = b->shell->point_count;
    memcpy(b->corners, b->shell->points, b->corner_count * sizeof *b->corners);
    b->has_corners = true;
    find_extrusion(b);
}
