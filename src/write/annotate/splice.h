/* Copies a drawing byte for byte, with dimensions and what they need spliced in. */
#ifndef ANNOTATE_SPLICE_H
#define ANNOTATE_SPLICE_H

#include "write/annotate/emitter.h"

typedef struct {
    const drawing_facts *facts;
    const dimension_array *dimensions;
    const label_style *style;
    bool is_native;
} additions;

/* Whether the handles that the additions need are there to be had. */
bool splice_has_room(const additions *a);
/* False when writing failed. */
bool splice(pool *owner, input *in, const additions *a, write_function *write, void *user);

#endif
