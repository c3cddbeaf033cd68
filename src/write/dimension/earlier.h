/* Knows the dimensions that a drawing has already, by where their labels stand. */
#ifndef DIMENSION_EARLIER_H
#define DIMENSION_EARLIER_H

#include "base/box_tree.h"
#include "write/dimension/dimension.h"

typedef struct {
    pool *pool;
    const label_style *style;
    const vec3_array *anchors;
    box_tree tree;
    bool *is_claimed;   /* for each anchor: it is in a place of some body's dimension */
    real_array heights; /* at which dimensions may have been drawn; 0 is automatic */
    dimension_array places;
} earlier_labels;

/* `style` has the height of each anchor's label. */
earlier_labels earlier_index(pool *owner, const vec3_array *anchors, const dim_target *targets, uint32_t count,
                             const label_style *style);
/* A body's dimension k, if it stands in any of its places at any likely text height. It lasts until the next call. */
const dimension *earlier_find(earlier_labels *e, const dim_target *s, uint32_t k);
/* The box round an irregular body is only the best of those tried, and a regular base may start at any corner: versions
   differ in both. So a label within `reach` that has the body's text height and belongs to nothing else stands for one
   of its sizes. Each does so once. */
bool earlier_claim_stray(earlier_labels *e, const dim_target *s, bounds reach);

#endif
