/* What the recognizers of cylinders, tubes, cones and domes share. */
#ifndef RECOGNIZE_TURNED_H
#define RECOGNIZE_TURNED_H

#include "recognize/primitives/body.h"

/* A body of `count` curved faces of one kind, each a whole turn between rims square to the axis, and otherwise
   only flat caps on those rims. The outer wall comes first. */
typedef struct {
    const face *walls[2];
    double low, high; /* along the outer wall's axis */
    bool has_rim[2];  /* at `low` and at `high` */
    double deviation;
} turned_body;

bool turned_find(body *b, surface_kind kind, uint32_t count, turned_body *out);
/* Sets the frame at the low or the high end, pointing at the other, with the height and the deviation. */
void turned_stand_on(const turned_body *t, bool high_end, shape *out);

#endif
