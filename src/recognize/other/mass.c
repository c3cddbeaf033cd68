/* The volume and area of a body that is no primitive. */
#include "recognize/other/other.h"

void other_measure_mass(const face_graph *graph, shape *out) {
    out->volume = graph->shell->volume;
    out->area = graph->shell->area;
    out->has_volume = graph->shell->is_closed;
    for (uint32_t f = 0; f < graph->count; f++) {
        out->volume += graph->faces[f].bulge;
        out->deviation = greater(out->deviation, lesser(graph->faces[f].deviation, graph->tolerance));
        out->has_volume &= !graph->faces[f].is_stand_in;
    }
}
