#include "recognize/forms/forms.h"

#include <string.h>

#define FINDER_OF(id, name, words) form_find_##name,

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
