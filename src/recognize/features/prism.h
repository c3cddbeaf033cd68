/* Straight cuts of any outline, for what no pattern fits. */
#ifndef FEATURES_PRISM_H
#define FEATURES_PRISM_H

#include "recognize/features/part.h"
#include "recognize/trace/contour.h"

/* The air that a cut leaves. */
typedef struct {
    affine frame; /* z runs out of the floor */
    outline loop; /* anticlockwise */
    outline_array islands;
    double low, high;
    bool has_floor;
    index_array walls;  /* each once */
    index_array others; /* its floor, and the blends round that */
} prism;

void prism_add_wall(part *p, prism *cut, uint32_t f);
/* Sets `high`, and without a floor `low`, from the walls and any edge breaks on their rims. */
void prism_measure(const part *p, prism *cut);
bool prism_is_clear(part *p, const prism *cut);
/* Whether patterns that are closed loops of walls have explained all its faces. */
bool prism_is_known(const part *p, const prism *cut);
/* Takes back the patterns that lie wholly in it, and adds the feature. With `x_axis` zero its longest side gives that.
 */
feature *prism_add_feature(part *p, const prism *cut, const char *name, vec2 x_axis);
/* Undoes the pattern matches that are only a part of the cut. */
void prism_take_back_patterns(part *p, const prism *cut);

#endif
