#include "recognize/other/other.h"

#include <stdio.h>

void describe_other(body *b, const char *caveat, shape *out) {
    const face_graph *graph = body_graph(b);
    out->kind = SHAPE_OTHER;
    out->face_count = graph->count;
    other_measure_mass(graph, out);
    out->has_volume &= !caveat;
    find_oriented_box(b, out);
    out->is_flat =
        out->size.z <= 2 * b->tolerance && (!b->shell->is_closed || out->volume <= b->tolerance * out->area / 4);
    out->has_volume &= !out->is_flat;
    if (out->has_volume) {
        out->sweep = find_sweep(b);
    }
    if (caveat) {
        snprintf(out->reason, sizeof out->reason, "%s", caveat);
    } else {
        explain(b, out);
    }
}
