/* What the finders of all forms share. */
#include "recognize/forms/forms.h"

sweep *form_add_piece(form_finder *finder, sweep_kind kind, affine frame, outline loop) {
    PUSH(finder->pool, finder->blank, (sweep){.kind = kind, .frame = frame});
    PUSH(finder->pool, LAST(finder->blank).loops, loop);
    return &LAST(finder->blank);
}

double form_part_volume(const form_finder *finder) {
    double volume = finder->graph->shell->volume;
    for (uint32_t f = 0; f < finder->graph->count; f++) {
        volume += finder->graph->faces[f].missed_volume;
    }
    return volume;
}
