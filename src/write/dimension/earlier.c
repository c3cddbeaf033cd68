#include "write/dimension/earlier.h"

#define SAME_PLACE 0.02 /* units */
#define SAME_HEIGHT 1.0001
#define SIMILAR_HEIGHT 1.3   /* the longest sides of two tight boxes round one body differ by less */
enum { MOST_HEIGHTS = 8 };   /* of earlier runs, whose dimensions are known again */
enum { MOST_ANCHORS = 256 }; /* that are looked at, in one place or near one body */

/* A run with one text height leaves many labels of that height, so the commonest are those to try. */
static real_array likely_heights(pool *owner, const real_array *heights) {
    ranked *sorted = NEW(owner, ranked, heights->count);
    for (uint32_t i = 0; i < heights->count; i++) {
        sorted[i] = (ranked){heights->at[i], i};
    }
    sort_ranked(sorted, heights->count);
    ranked_array runs = {0};
    for (uint32_t i = 0; i < heights->count; i++) {
        if (i == 0 || sorted[i].key > sorted[i - 1].key * (1 + 1e-9)) {
            PUSH(owner, runs, (ranked){0, sorted[i].index});
        }
        LAST(runs).key--;
    }
    sort_ranked(runs.at, runs.count);
    real_array likely = {0};
    for (uint32_t i = 0; runs.count && i <= runs.count && i <= MOST_HEIGHTS; i++) {
        PUSH(owner, likely, i ? heights->at[runs.at[i - 1].index] : 0);
    }
    return likely;
}

static box_tree index_anchors(pool *owner, const vec3_array *anchors) {
    bounds *boxes = NEW(owner, bounds, anchors->count);
    for (uint32_t i = 0; i < anchors->count; i++) {
        boxes[i] = bounds_of(&anchors->at[i], 1);
    }
    return box_tree_build(owner, boxes, anchors->count);
}

const dimension *earlier_find(earlier_labels *e, const dim_target *s, uint32_t k) {
    label_style style = *e->style;
    for (uint32_t h = 0; h <= e->heights.count && e->anchors->count; h++) {
        style.text_height = h ? e->heights.at[h - 1] : e->style->text_height;
        dim_list_places(e->pool, s, k, &style, &e->places);
        for (uint32_t i = 0; i < e->places.count; i++) {
            const dimension *d = &e->places.at[i];
            box_tree_search(&e->tree, bounds_widen(bounds_of(&d->text.origin, 1), SAME_PLACE * d->unit), MOST_ANCHORS);
            for (uint32_t n = 0; n < e->tree.found.count; n++) {
                e->is_claimed[e->tree.found.at[n]] = true;
            }
            if (e->tree.found.count) {
                return d;
            }
        }
    }
    return NULL;
}

earlier_labels earlier_index(pool *owner, const vec3_array *anchors, const dim_target *targets, uint32_t count,
                             const label_style *style) {
    earlier_labels e = {.pool = owner, .style = style, .anchors = anchors, .tree = index_anchors(owner, anchors)};
    e.is_claimed = NEW(owner, bool, anchors->count);
    e.heights = likely_heights(owner, &style->earlier_heights);
    for (uint32_t i = 0; i < count && anchors->count; i++) {
        for (uint32_t k = 0; k < dimension_count(&targets[i]); k++) {
            earlier_find(&e, &targets[i], k);
        }
    }
    return e;
}

bool earlier_claim_stray(earlier_labels *e, const dim_target *s, bounds reach) {
    bool is_irregular = s->type == kind_type(SHAPE_OTHER);
    double most = is_irregular ? SIMILAR_HEIGHT : SAME_HEIGHT;
    if ((!is_irregular && s->sides == 0) || e->style->earlier_heights.count == 0) {
        return false;
    }
    double height = TEXT_HEIGHT * dimension_unit(s);
    uint32_t nearest = NONE;
    double least = INFINITY;
    box_tree_search(&e->tree, reach, MOST_ANCHORS);
    for (uint32_t n = 0; n < e->tree.found.count; n++) {
        uint32_t i = e->tree.found.at[n];
        double ratio = e->style->earlier_heights.at[i] / height;
        double away = distance(e->anchors->at[i], s->box.frame.origin);
        if (!e->is_claimed[i] && ratio < most && ratio > 1 / most && away < least) {
            nearest = i;
            least = away;
        }
    }
    if (nearest != NONE) {
        e->is_claimed[nearest] = true;
    }
    return nearest != NONE;
}
