#include "recognize/features/part.h"

const uint32_t *find_features(pool *owner, const face_graph *graph, const catalogue *patterns, double k_factor,
                              shape *out) {
    part p = {.pool = owner,
              .graph = graph,
              .feature_of = pool_indices(owner, graph->count),
              .is_stock = NEW(owner, uint8_t, graph->count)};
    /* An open sheet has no inside to cut from, but a scanned or patched solid may have a few gaps. */
    double open_length = 0;
    const shell *s = graph->shell;
    for (uint32_t e = 0; e < 3 * s->triangle_count && !s->is_closed; e++) {
        open_length += s->twin[e] == NONE ? norm(edge_vector(s, e)) : 0;
    }
    out->unexplained_faces = graph->count;
    if (open_length > s->diagonal) {
        return p.feature_of;
    }

    p.axes = frame_of_faces(owner, graph);
    p.rays = (ray_caster){.pool = owner, .graph = graph, .frame = p.axes.frame};
    form_finder made = {.pool = owner, .graph = graph, .axes = p.axes, .rays = &p.rays, .k_factor = k_factor};
    form_find(&made);
    p.use = made.use;
    out->form = made.form;
    out->blank = made.blank;
    find_bosses(&p);
    find_stock(&p);
    find_groups(&p);
    find_holes(&p);
    find_cuts(&p, patterns);
    out->features = p.features;
    out->stock = p.stock;
    for (uint32_t f = 0; f < graph->count; f++) {
        out->unexplained_faces -= !is_unclaimed(&p, f) || p.use[f] == USE_SPARE;
    }
    return p.feature_of;
}
