/* Lays one side of a folded sheet out flat. */
#ifndef FORMS_UNFOLD_H
#define FORMS_UNFOLD_H

#include "recognize/forms/forms.h"

/* Where a face lies in the blank. */
typedef struct {
    affine frame; /* a flange's own; for a bend, that of the flange which it leaves. x and y are the blank's */
    /* For a bend: */
    vec3 radial, onward; /* from the axis to where it starts, and the way that it sets out */
    double angle, inner_radius;
    uint32_t inside_out; /* the face on the other side of the sheet */
} placement;

typedef struct {
    const form_finder *finder;
    double thickness; /* or 0 until the first bend tells it */
    index_array faces;
    uint8_t *is_skin;      /* for each face */
    placement *placements; /* likewise */
} skin;

/* Follows flanges and bends from one flange. False when there is no bend, or they close into a tube. */
bool skin_unfold(skin *side, uint32_t flange);
vec2 skin_flatten(const skin *side, uint32_t f, vec3 p);

#endif
