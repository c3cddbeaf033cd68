#include "recognize/primitives/body.h"

#include "recognize/segment/segment.h"

const face_graph *body_graph(body *b) {
    if (!b->has_graph) {
        b->graph = segment(b->pool, b->shell, b->tolerance, b->noise);
        b->graph.edge_marks = NEW(b->pool, uint8_t, 3 * (size_t)b->shell->triangle_count);
    }
    b->has_graph = true;
    return &b->graph;
}
