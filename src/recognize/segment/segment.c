/* Runs the stages. A solid has said which triangles are one face, so its flat faces stay flat. */
#include "recognize/segment/segment.h"

#include "recognize/segment/stages.h"

face_graph segment(pool *owner, const shell *s, double tolerance, double noise) {
    pool *scratch = pool_child(owner);
    facet_graph facets = segment_find_facets(scratch, s, tolerance, noise);
    if (s->patch_of) {
        segment_adopt_patches(&facets);
    } else {
        segment_find_curved(&facets);
    }
    const uint32_t *face_of_facet = segment_merge(&facets);
    pool_free(facets.facets);
    grouping_free(&facets.corners);
    grouping_free(&facets.regions.triangles);

    face_graph graph = {.shell = s, .count = facets.faces.count, .tolerance = tolerance};
    graph.faces = pool_copy(owner, facets.faces.at, graph.count, sizeof(face));
    graph.regions = partition_join(owner, s, &facets.regions, face_of_facet, graph.count);
    segment_measure(scratch, &graph, facets.regions.region_of);
    pool_destroy(scratch);
    return graph;
}
