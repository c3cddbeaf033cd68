/* Describes a body that is no primitive. */
#include "recognize/other/other.h"

#include "recognize/primitives/kind.h"

void other_describe(body *b, const char *caveat, shape *out) {
    const face_graph *graph = body_graph(b);
    out->kind = SHAPE_OTHER;
    out->face_count = graph->count;
    other_measure_mass(graph, out);
    out->has_volume &= !caveat;
    other_find_box(b, out);
    out->is_flat =
        out->size.z <= SAME_FIT * b->tolerance && (!b->shell->is_closed || out->volume <= b->tolerance * out->area / 4);
    out->has_volume &= !out->is_flat;
    if (out->has_volume) {
        out->sweep = other_find_sweep(b);
    }
    out->signature = out->is_flat && graph->count == 1 ? NULL : other_signature(b, out);
    if (caveat) {
        out->reason = pool_string(b->pool, caveat);
    } else {
        other_explain(b, out);
    }
}

const shape_type KIND_OTHER = {
    .keys = {KEY("center", ORIGIN), KEY("size", SIZE), KEY("axes", AXES)},
    .cut_sizes = kind_block_sizes,
    .extent = kind_block_extent,
    .dimensions = {DIM_EDGE_X, DIM_EDGE_Y, DIM_EDGE_Z},
    .scad = "cube([{size.x:length}, {size.y:width}, {size.z:height}], center = true);",
};
