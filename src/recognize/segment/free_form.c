/* Gives up early on sculpted and scanned surfaces. A few dozen patches of a large, fine mesh are fitted. Where next to
   none lies on a simple surface, all that gentle edges join to them is one free-form face, and no seed is tried on it.
 */
#include "recognize/segment/stages.h"

#define GENTLE_SQUARED 0.41 /* squared cosine of 50 degrees, as for seeds: the rim of a drilled hole is sharper */
#define PROBE_SHARE 0.0025  /* of the area: a smaller patch of any smooth surface fits a torus */
#define SPECK_SHARE 1e-4    /* of the area: sharp edges fence in less on a rough scan, which tells nothing */

enum { LEAST_PROBED = 20000 }; /* triangles: a smaller mesh is searched in full */
enum { PROBES = 48, MOST_FITTING = 3 };
enum { LEAST_PROBE = 32 }; /* triangles: where fewer cover a probe, the mesh is a designer's */

typedef enum { FOUND_SIMPLE, FOUND_FREE_FORM, FOUND_SPECK } finding;

typedef struct {
    const facet_graph *graph;
    uint32_t *labels; /* for each triangle; NONE except while it is in the patch */
    index_array patch;
    sample data;
} prober;

static void add_triangle(prober *p, uint32_t t, uint32_t label) {
    p->labels[t] = label;
    PUSH(p->graph->pool, p->patch, t);
}

/* Breadth first from the triangle, until the patch has that area. Returns the whole as a facet. */
static facet spread_patch(prober *p, uint32_t start, uint32_t label, double most_area) {
    const shell *s = p->graph->shell;
    facet whole = {.center = edge_start(s, 3 * start), .normal = shell_normal(s, start)};
    p->patch.count = 0;
    add_triangle(p, start, label);
    for (uint32_t i = 0; i < p->patch.count && whole.area < most_area; i++) {
        uint32_t t = p->patch.at[i];
        vec3 normal = triangle_vector(s->points, s->triangles[t]);
        whole.area += norm(normal) / 2;
        for (uint32_t e = 3 * t; e < 3 * t + 3; e++) {
            if (s->twin[e] == NONE || p->labels[s->twin[e] / 3] != NONE) {
                continue;
            }
            vec3 next = triangle_vector(s->points, s->triangles[s->twin[e] / 3]);
            double agreement = dot(normal, next);
            if (agreement >= 0 && square(agreement) >= GENTLE_SQUARED * dot(normal, normal) * dot(next, next)) {
                add_triangle(p, s->twin[e] / 3, label);
            }
        }
    }
    return whole;
}

static finding probe_at(prober *p, uint32_t start) {
    const facet_graph *graph = p->graph;
    const shell *s = graph->shell;
    double area = spread_patch(p, start, 0, PROBE_SHARE * s->area).area;
    p->data.points.count = p->data.facets.count = 0;
    for (uint32_t i = 0; i < fitted_count(p->patch.count); i++) {
        uint32_t t = p->patch.at[fitted_index(i, p->patch.count)];
        vec3 normal = triangle_vector(s->points, s->triangles[t]);
        PUSH(graph->pool, p->data.points, edge_start(s, 3 * t + i % 3));
        PUSH(graph->pool, p->data.facets,
             (facet){triangle_center(s->points, s->triangles[t]), unit(normal), norm(normal) / 2});
    }
    for (uint32_t i = 0; i < p->patch.count; i++) {
        p->labels[p->patch.at[i]] = NONE;
    }
    if (p->patch.count < LEAST_PROBE) {
        return area < SPECK_SHARE * s->area ? FOUND_SPECK : FOUND_SIMPLE;
    }
    for (surface_kind kind = SURFACE_PLANE; kind < SURFACE_FREE; kind++) {
        surface fitted;
        if (fit_surface(kind, &p->data, graph->tolerance, &fitted) <= ON_SURFACE * graph->tolerance) {
            return FOUND_SIMPLE;
        }
    }
    return FOUND_FREE_FORM;
}

/* Probes at even steps of area. Returns the triangles where nothing fits, or none when too many fit. */
static index_array probe_shell(prober *p) {
    const shell *s = p->graph->shell;
    index_array starts = {0};
    uint32_t probed = 0;
    uint32_t simple = 0;
    double area = 0;
    for (uint32_t t = 0; t < s->triangle_count && simple <= MOST_FITTING; t++) {
        area += norm(triangle_vector(s->points, s->triangles[t])) / 2;
        for (; (probed + 0.5) * s->area / PROBES < area && simple <= MOST_FITTING; probed++) {
            finding found = probe_at(p, t);
            simple += found == FOUND_SIMPLE;
            if (found == FOUND_FREE_FORM) {
                PUSH(p->graph->pool, starts, t);
            }
        }
    }
    starts.count = simple <= MOST_FITTING ? starts.count : 0;
    return starts;
}

void segment_mark_free_form(const facet_graph *graph, uint32_t *facet_of, facet_array *facets) {
    if (graph->shell->triangle_count < LEAST_PROBED) {
        return;
    }
    prober p = {.graph = graph, .labels = facet_of};
    index_array starts = probe_shell(&p);
    for (uint32_t i = 0; i < starts.count; i++) {
        if (facet_of[starts.at[i]] == NONE) {
            facet whole = spread_patch(&p, starts.at[i], facets->count, INFINITY);
            PUSH(graph->pool, *facets, whole);
        }
    }
    pool_free(p.patch.at);
}
