/* Grows flat facets from the largest triangles outward. The test is the distance of a vertex from the plane and
   not the angle between normals, which noise turns at will in a sliver. */
#include "recognize/segment/stages.h"

#include "model/prefetch.h"

#include <string.h>

#define SAME_SIDE 0.5     /* squared cosine of 45 degrees: a triangle that turns further has folded over */
#define PLANE_GROWTH 1.05 /* of a facet's area: less moves its plane too little to matter */

typedef struct {
    vec3 area_vector, moment;
    double weight;
} plane_sum;

static inline void plane_add(plane_sum *sum, const shell *s, uint32_t t, vec3 normal) {
    double weight = norm(normal);
    sum->area_vector = add(sum->area_vector, normal);
    sum->moment = along(sum->moment, triangle_center(s->points, s->triangles[t]), weight);
    sum->weight += weight;
}

static facet facet_of_sum(const plane_sum *sum, vec3 fallback) {
    return (facet){sum->weight > 0 ? scale(sum->moment, 1 / sum->weight) : fallback, unit(sum->area_vector),
                   sum->weight / 2};
}

/* By falling area, to within a factor of 16. */
static grouping largest_first(pool *owner, const shell *s) {
    enum { CLASSES = 12 };
    double per_whole = 1 / (4 * square(s->area));
    uint32_t *size_class = pool_resize(owner, NULL, s->triangle_count, sizeof *size_class);
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        vec3 normal = triangle_vector(s->points, s->triangles[t]);
        double ratio = dot(normal, normal) * per_whole;
        uint64_t bits = 0;
        memcpy(&bits, &ratio, sizeof bits);
        uint32_t halvings = ratio < 1 ? 1023 - (uint32_t)(bits >> 52) : 0;
        size_class[t] = halvings / 8 < CLASSES ? halvings / 8 : CLASSES - 1;
    }
    grouping order = group_by_label(owner, size_class, s->triangle_count, CLASSES);
    pool_free(size_class);
    return order;
}

/* A facet's plane as it was when it had some weight. Scaled by its normal, which is no unit vector. */
typedef struct {
    vec3 normal;
    double offset, size, weight; /* `size` is the normal's length, squared */
} plane_so_far;

static inline plane_so_far plane_of_sum(const plane_sum *sum) {
    double offset = sum->weight > 0 ? dot(sum->area_vector, sum->moment) / sum->weight : 0;
    return (plane_so_far){sum->area_vector, offset, dot(sum->area_vector, sum->area_vector), sum->weight};
}

static facet grow_facet(const facet_graph *graph, uint32_t seed, uint32_t *restrict facet_of,
                        uint32_t *restrict stack) {
    const shell *s = graph->shell;
    double slack = ON_SURFACE * graph->noise; /* the plane is as noisy as the vertex that is tested against it */
    plane_sum sum = {0};
    plane_add(&sum, s, seed, triangle_vector(s->points, s->triangles[seed]));
    plane_so_far plane = plane_of_sum(&sum);
    uint32_t count = 1;
    stack[0] = seed;
    while (count > 0) { /* depth first, which stays near in memory */
        uint32_t first = 3 * stack[--count];
        for (uint32_t e = first; e < first + 3; e++) {
            uint32_t t = s->twin[e] / 3;
            if (s->twin[e] == NONE || facet_of[t] != NONE) {
                continue;
            }
            vec3 apex = s->points[edge_apex(s->triangles, s->twin[e])];
            if (square(dot(plane.normal, apex) - plane.offset) > square(slack) * plane.size) {
                continue;
            }
            vec3 normal = triangle_vector(s->points, s->triangles[t]);
            double agreement = dot(normal, plane.normal);
            bool agrees = agreement > 0 && square(agreement) > SAME_SIDE * plane.size * dot(normal, normal);
            if (!agrees && !is_sliver(s->points, s->triangles[t], slack)) {
                continue;
            }
            facet_of[t] = facet_of[seed];
            prefetch_flood(s, first / 3, t);
            plane_add(&sum, s, t, normal);
            plane = sum.weight > PLANE_GROWTH * plane.weight ? plane_of_sum(&sum) : plane;
            stack[count++] = t;
        }
    }
    return facet_of_sum(&sum, edge_start(s, 3 * seed));
}

static uint32_t *grow_facets(facet_graph *graph, facet_array *facets) {
    const shell *s = graph->shell;
    uint32_t *facet_of = pool_indices(graph->pool, s->triangle_count);
    segment_mark_free_form(graph, facet_of, facets);
    for (uint32_t f = 0; f < facets->count; f++) {
        PUSH(graph->pool, graph->faces, (face){.surface.kind = SURFACE_FREE});
    }
    RESERVE(graph->pool, *facets, s->triangle_count / 4 + 16);
    grouping order = largest_first(graph->pool, s);
    uint32_t *stack = pool_resize(graph->pool, NULL, s->triangle_count, sizeof *stack);
    for (uint32_t i = 0; i < s->triangle_count; i++) {
        uint32_t seed = order.member[i];
        if (facet_of[seed] != NONE) {
            continue;
        }
        facet_of[seed] = facets->count;
        PUSH(graph->pool, *facets, grow_facet(graph, seed, facet_of, stack));
    }
    pool_free(stack);
    grouping_free(&order);
    return facet_of;
}

static uint32_t *facets_of_patches(const facet_graph *graph, facet_array *facets) {
    const shell *s = graph->shell;
    plane_sum *sums = NEW(graph->pool, plane_sum, s->patch_count);
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        plane_add(&sums[s->patch_of[t]], s, t, triangle_vector(s->points, s->triangles[t]));
    }
    for (uint32_t p = 0; p < s->patch_count; p++) {
        PUSH(graph->pool, *facets, facet_of_sum(&sums[p], ZERO3));
        if (sums[p].weight > 0 && s->patches[p].surface.kind != SURFACE_PLANE) {
            LAST(*facets).normal = scale(sums[p].area_vector, 1 / sums[p].weight);
        }
    }
    return pool_copy(graph->pool, s->patch_of, s->triangle_count, sizeof *s->patch_of);
}

static grouping list_corners(pool *owner, const shell *s, const partition *regions) {
    uint32_t *first = NEW(owner, uint32_t, (size_t)regions->count + 1);
    uint32_t *listed_for = pool_indices(owner, s->point_count);
    index_array points = {0};
    RESERVE(owner, points, (size_t)s->triangle_count + 2 * (size_t)regions->count);
    for (uint32_t r = 0; r < regions->count; r++) {
        FOR_MEMBERS (t, &regions->triangles, r) {
            RESERVE(owner, points, (size_t)points.count + 3);
            prefetch_triangles(regions, s, t);
            triangle corners = s->triangles[*t];
            uint32_t count = points.count;
            for (int k = 0; k < 3; k++) {
                points.at[count] = corners.v[k];
                count += listed_for[corners.v[k]] != r;
                listed_for[corners.v[k]] = r;
            }
            points.count = count;
        }
        first[r + 1] = points.count;
    }
    pool_free(listed_for);
    return (grouping){first, points.at};
}

facet_graph segment_find_facets(pool *owner, const shell *s, double tolerance, double noise) {
    facet_graph graph = {.pool = owner, .shell = s, .tolerance = tolerance, .noise = noise};
    facet_array facets = {0};
    uint32_t *facet_of = s->patch_of ? facets_of_patches(&graph, &facets) : grow_facets(&graph, &facets);
    graph.facets = facets.at;
    graph.regions = partition_build(owner, s, facet_of, facets.count);
    graph.corners = list_corners(owner, s, &graph.regions);
    graph.face_of = pool_indices(owner, facets.count);
    for (uint32_t f = 0; f < graph.faces.count; f++) {
        graph.face_of[f] = f; /* the free-form ones */
    }
    return graph;
}

bool facets_face_inward(const surface *s, const facet *facets, uint32_t count) {
    double outward = 0;
    for (uint32_t i = 0; i < count; i++) {
        outward += facets[i].area * dot(facets[i].normal, surface_normal(s, facets[i].center));
    }
    return outward < 0;
}

double facet_miss(const facet_graph *graph, uint32_t f, const surface *s) {
    double worst = 0;
    FOR_MEMBERS (v, &graph->corners, f) {
        worst = greater(worst, fabs(surface_distance(s, graph->shell->points[*v])));
    }
    return worst;
}
