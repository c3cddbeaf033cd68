#include "recognize/primitives/body.h"

#include "recognize/segment/segment.h"

const face_graph *body_graph(body *b) {
    if (!b->has_graph) {
        b->graph = segment(b->pool, b->shell, b->tolerance);
    }
    b->has_graph = true;
    return &b->graph;
}
