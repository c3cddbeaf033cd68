/* A patch keeps the surface that its file states. Exporters also write planes and cylinders as splines, so a
   free-form patch gets the simplest surface that fits it. */
#include "recognize/segment/stages.h"

static void add_middles(pool *owner, const patch *given, vec3_array *points) {
    for (uint32_t t = 0; t < given->triangle_count; t++) {
        for (int k = 0; k < 3; k++) {
            if (given->triangles[t].middle[k] != NONE) {
                PUSH(owner, *points, map_point(&given->placement, given->middles[given->triangles[t].middle[k]]));
            }
        }
    }
}

static void sample_patch(const facet_graph *graph, uint32_t p, sample *data) {
    const shell *s = graph->shell;
    data->points.count = data->facets.count = 0;
    const patch *given = &s->patches[p];
    for (uint32_t i = 0; i < given->sample_count; i++) {
        PUSH(graph->pool, data->points, map_point(&given->placement, given->samples[i]));
    }
    if (given->sample_count == 0 && given->surface.kind == SURFACE_FREE) { /* a simple surface that is stretched */
        FOR_MEMBERS (v, &graph->corners, p)
            PUSH(graph->pool, data->points, s->points[*v]);
        add_middles(graph->pool, given, &data->points);
    }
    FOR_MEMBERS (t, &graph->regions.triangles, p) {
        vec3 normal = triangle_vector(s->points, s->triangles[*t]);
        PUSH(graph->pool, data->facets,
             (facet){triangle_center(s->points, s->triangles[*t]), unit(normal), norm(normal) / 2});
    }
}

/* A narrow patch gives a poor first guess, and one refinement gives up too soon on that. */
static bool fits_patch(surface_kind kind, const sample *data, double tolerance, surface *out) {
    const int most_rounds = 8;
    double worst = fit_surface(kind, data, tolerance, out);
    double before = INFINITY;
    for (int round = 0; round < most_rounds && kind != SURFACE_PLANE && worst > tolerance && worst < 0.9 * before;
         round++) {
        before = worst;
        worst = fit_refine(out, data->points.at, data->points.count, tolerance);
    }
    return worst <= tolerance;
}

static surface surface_of_patch(const patch *given, const sample *data, double tolerance) {
    if (given->is_stand_in) {
        return (surface){.kind = SURFACE_FREE};
    }
    if (given->surface.kind != SURFACE_FREE) {
        return given->surface;
    }
    for (surface_kind kind = SURFACE_PLANE; kind < SURFACE_FREE; kind++) {
        surface fitted = {0};
        if (fits_patch(kind, data, tolerance, &fitted)) {
            return fitted;
        }
    }
    return given->surface;
}

void segment_adopt_patches(facet_graph *graph) {
    sample data = {0};
    for (uint32_t p = 0; p < graph->shell->patch_count; p++) {
        const patch *given = &graph->shell->patches[p];
        if (given->surface.kind == SURFACE_PLANE && !given->is_stand_in) {
            continue;
        }
        sample_patch(graph, p, &data);
        face found = {.surface = surface_of_patch(given, &data, graph->tolerance), .is_stand_in = given->is_stand_in};
        if (found.surface.kind == SURFACE_PLANE) {
            continue;
        }
        found.is_hollow =
            is_curved(&found.surface) && facets_face_inward(&found.surface, data.facets.at, data.facets.count);
        graph->face_of[p] = graph->faces.count;
        PUSH(graph->pool, graph->faces, found);
    }
}
