/* Divides curves into pieces that are each close to a parabola. */
#ifndef BREP_DIVIDE_H
#define BREP_DIVIDE_H

#include "model/surface.h"
#include "read/brep/curve.h"

/* The most that one piece turns: 32 to a circle. Measures come from parabolas through the pieces, whose error
   goes with the fourth power of this, and is 3e-6 of a circle's area. */
#define PIECE_TURN (TURN / 31.9)

enum { MOST_DIVIDED_TOGETHER = 5 };

typedef struct {
    const curve *curves; /* an edge, or curves side by side on a surface, which are divided alike */
    uint32_t count;
    const surface *beside[2]; /* the simple surfaces at an edge, whose normals must not turn too far either; or NULL */
} division;

/* Replaces `fractions` by those of the curves' ranges at which pieces meet, from 0 to 1. */
void divide_curves(pool *owner, const division *what, real_array *fractions);

#endif
