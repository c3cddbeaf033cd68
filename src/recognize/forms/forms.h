/* Finds the stock that a part is made from. Each form is proposed from a few faces, and verified against the rest. */
#ifndef FORMS_FORMS_H
#define FORMS_FORMS_H

#include "model/form.h"
#include "recognize/trace/frame.h"
#include "recognize/trace/rays.h"

/* What a form makes of a face. */
typedef enum {
    USE_NONE,
    USE_FORM,  /* it explains it: a bend is no fillet */
    USE_SPARE, /* it explains it unless a feature does: an outline bar keeps the features of its edges */
} face_use;

typedef struct {
    pool *pool;
    const face_graph *graph;
    face_frame axes;
    ray_caster *rays;
    double k_factor;
    /* The result: */
    form form;
    sweep_array blank; /* the part before its features; empty for a plate, whose outline is found with its features */
    uint8_t *use;      /* a face_use for each face */
} form_finder;

/* Leaves `form.kind` FORM_NONE when none fits. */
void form_find(form_finder *finder);

/* Each may leave the result in any state when it fails. */
#define DECLARE_FORM(id, name, words) bool form_find_##name(form_finder *finder);
FORM_TABLE(DECLARE_FORM)

/* For those: adds a piece of one loop to the blank. */
sweep *form_add_piece(form_finder *finder, sweep_kind kind, affine frame, outline loop);
/* The part's volume, with its round faces counted as round. */
double form_part_volume(const form_finder *finder);

#endif
