#include "recognize/forms/forms.h"

#include <string.h>

#define FINDER_OF(id, name, words) form_find_##name,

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

/* Stock has no sealed voids, and an open body has no inside. */
void form_find(form_finder *finder) {
    static bool (*const finders[FORM_KINDS])(form_finder *) = {NULL, FORM_TABLE(FINDER_OF)};
    const shell *s = finder->graph->shell;
    finder->use = NEW(finder->pool, uint8_t, finder->graph->count);
    for (form_kind kind = FORM_NONE + 1; kind < FORM_KINDS && s->is_closed && s->cavity_count == 0; kind++) {
        finder->form = (form){.kind = kind, .frame = IDENTITY};
        if (finders[kind](finder)) {
            return;
        }
        finder->blank.count = 0;
        memset(finder->use, USE_NONE, finder->graph->count);
    }
    finder->form = (form){0};
}
