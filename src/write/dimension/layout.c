/* Puts each dimension in the first of its places where it hits the least. */
#include "base/box_tree.h"
#include "write/dimension/dimension.h"

enum { MOST_NEIGHBOURS = 48, MOST_MARKS = 400 };
enum { MOST_HEIGHTS = 8 }; /* of earlier runs, whose dimensions are known again */
enum { FURTHEST = 60 };    /* units from a body that a label in its last place reaches */
/* What it costs for a label to hit a label, a line or a body, and for a line to hit a body or a line. */
enum { LABEL_ON_LABEL = 1000, LABEL_ON_LINE = 300, LABEL_IN_BODY = 100, LINE_IN_BODY = 10, LINE_ON_LINE = 5 };

/* Only labels keep off a thin line: an extension line, or a curve of a flat part. */
typedef enum { MARK_LABEL, MARK_LINE, MARK_THIN_LINE } mark_kind;
typedef struct {
    solid_box box;
    mark_kind kind;
} mark;

typedef struct {
    pool *pool;
    const dim_target *targets;
    const label_style *style;
    real_array other_heights; /* at which dimensions may have been drawn; 0 is automatic */
    dimension_array places, other_places;
    box_tree reaches, anchors;
    ARRAY(mark) marks;
    uint32_t *first_mark, *end_mark; /* for each target */
} arranger;

static double reach_along(const solid_box *box, vec3 direction) {
    vec3 d = vector_in(&box->frame, direction);
    return (fabs(d.x) * box->size.x + fabs(d.y) * box->size.y + fabs(d.z) * box->size.z) / 2;
}

/* By the separating axis theorem. Boxes that only touch do not overlap. */
static bool overlap(const solid_box *a, const solid_box *b) {
    vec3 apart = sub(b->frame.origin, a->frame.origin);
    if (dot(apart, apart) > (dot(a->size, a->size) + dot(b->size, b->size)) / 2) {
        return false;
    }
    for (int i = 0; i < 15; i++) {
        vec3 axis = i < 6 ? frame_axis(i < 3 ? &a->frame : &b->frame, i % 3)
                          : cross(frame_axis(&a->frame, i / 3 - 2), frame_axis(&b->frame, i % 3));
        if (dot(axis, axis) > 1e-6 && fabs(dot(apart, axis)) >= reach_along(a, axis) + reach_along(b, axis)) {
            return false;
        }
    }
    return true;
}

/* A little short, since lines may meet at their ends. */
static solid_box line_box(const dimension *d, vec3 from, vec3 to) {
    vec3 run = sub(to, from);
    return (solid_box){frame_from(midpoint(from, to), d->text.z, run),
                       {greater(0, norm(run) - 2 * d->unit), d->unit / 2, d->unit / 2}};
}

static int cost_of(const arranger *a, uint32_t own, const dimension *d, int bound) {
    solid_box label = label_box(d);
    solid_box line = line_box(d, d->line_from, d->line_to);
    int cost = 0;
    for (uint32_t i = 0; i <= a->reaches.found.count && cost < bound; i++) {
        uint32_t other = i == 0 ? own : a->reaches.found.at[i - 1];
        if (i > 0 && other == own) {
            continue;
        }
        if (other != own) {
            cost += LABEL_IN_BODY * overlap(&label, &a->targets[other].box) +
                    LINE_IN_BODY * overlap(&line, &a->targets[other].box);
        }
        uint32_t end = a->end_mark[other];
        for (uint32_t m = end - a->first_mark[other] > MOST_MARKS ? end - MOST_MARKS : a->first_mark[other]; m < end;
             m++) {
            const mark *it = &a->marks.at[m];
            cost += (it->kind == MARK_LABEL ? LABEL_ON_LABEL : LABEL_ON_LINE) * overlap(&label, &it->box);
            if (it->kind != MARK_THIN_LINE) {
                cost += (it->kind == MARK_LABEL ? LABEL_ON_LINE : LINE_ON_LINE) * overlap(&line, &it->box);
            }
        }
    }
    return cost;
}

static const dimension *find_anchored(arranger *a, const dimension_array *places) {
    for (uint32_t i = 0; i < places->count; i++) {
        box_tree_search(&a->anchors, bounds_widen(bounds_of(&places->at[i].text.origin, 1), 0.02 * places->at[i].unit),
                        1);
        if (a->anchors.found.count) {
            return &places->at[i];
        }
    }
    return NULL;
}

/* Dimension k in any of its places, at this run's text height or at that of an earlier one. */
static const dimension *find_existing(arranger *a, const dim_target *s, uint32_t k) {
    const dimension *there = find_anchored(a, &a->places);
    label_style earlier = *a->style;
    for (uint32_t i = 0; i < a->other_heights.count && a->places.count && !there; i++) {
        earlier.text_height = a->other_heights.at[i];
        list_places(a->pool, s, k, &earlier, &a->other_places);
        there = find_anchored(a, &a->other_places);
    }
    return there;
}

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

static const dimension *find_best(const arranger *a, uint32_t own, const dimension_array *places) {
    const dimension *best = NULL;
    int least = INT32_MAX;
    for (uint32_t i = 0; i < places->count && least > 0; i++) {
        int cost = cost_of(a, own, &places->at[i], least);
        best = cost < least ? &places->at[i] : best;
        least = cost < least ? cost : least;
    }
    return best;
}

static void add_mark(arranger *a, uint32_t own, solid_box box, mark_kind kind) {
    PUSH(a->pool, a->marks, (mark){box, kind});
    a->end_mark[own] = a->marks.count;
}

static void mark_dimension(arranger *a, uint32_t own, const dimension *d) {
    add_mark(a, own, label_box(d), MARK_LABEL);
    add_mark(a, own, line_box(d, d->line_from, d->line_to), MARK_LINE);
    if (d->kind == DIMENSION_LINEAR && a->targets[own].box.size.z == 0) { /* in space, what hides what is not known */
        add_mark(a, own, line_box(d, d->from, d->line_from), MARK_THIN_LINE);
        add_mark(a, own, line_box(d, d->to, d->line_to), MARK_THIN_LINE);
    }
}

static void mark_body(arranger *a, uint32_t own) {
    const dim_target *s = &a->targets[own];
    a->first_mark[own] = a->end_mark[own] = a->marks.count;
    for (uint32_t i = 0; i < s->holes.count; i++) {
        const hole_mark *hole = &s->holes.at[i];
        vec3 size = scale((vec3){0.7, 0.7, 0.1}, hole->mouth_diameter);
        add_mark(a, own, (solid_box){frame_about(hole->mouth, hole->axis), size}, MARK_LINE);
    }
    for (uint32_t i = 0; i < s->flat.obstacles.count; i++) {
        add_mark(a, own, s->flat.obstacles.at[i], MARK_THIN_LINE);
    }
}

/* The box round a body and all that may be drawn for it. */
static bounds reach_of(const dim_target *s, const label_style *style) {
    vec3 half = {reach_along(&s->box, UNIT_X), reach_along(&s->box, UNIT_Y), reach_along(&s->box, UNIT_Z)};
    return bounds_widen((bounds){sub(s->box.frame.origin, half), add(s->box.frame.origin, half)},
                        greater(0.35 * norm(s->box.size), FURTHEST * style->text_height / TEXT_HEIGHT));
}

static box_tree index_anchors(pool *owner, const vec3_array *anchors) {
    bounds *boxes = NEW(owner, bounds, anchors->count);
    for (uint32_t i = 0; i < anchors->count; i++) {
        boxes[i] = bounds_of(&anchors->at[i], 1);
    }
    return box_tree_build(owner, boxes, anchors->count);
}

layout lay_out(pool *owner, const dim_target *targets, const bool *is_wanted, uint32_t count,
               const vec3_array *existing, const label_style *style) {
    arranger a = {.pool = pool_child(owner), .targets = targets, .style = style};
    a.other_heights = likely_heights(a.pool, &style->earlier_heights);
    bounds *reaches = NEW(a.pool, bounds, count);
    for (uint32_t i = 0; i < count; i++) {
        reaches[i] = reach_of(&targets[i], style);
    }
    a.reaches = box_tree_build(a.pool, reaches, count);
    a.anchors = index_anchors(a.pool, existing);
    a.first_mark = NEW(a.pool, uint32_t, count);
    a.end_mark = NEW(a.pool, uint32_t, count);
    layout result = {0};
    for (uint32_t i = 0; i < count; i++) {
        const dim_target *s = &targets[i];
        if (!is_wanted[i]) {
            continue;
        }
        box_tree_search(&a.reaches, reaches[i], MOST_NEIGHBOURS);
        mark_body(&a, i);
        for (uint32_t k = 0; k < dimension_count(s); k++) {
            list_places(a.pool, s, k, style, &a.places);
            const dimension *there = find_existing(&a, s, k);
            const dimension *chosen = there ? there : find_best(&a, i, &a.places);
            if (!chosen || !is_sane(chosen->text.origin)) {
                continue;
            }
            if (there) {
                result.already_there++;
            } else {
                PUSH(owner, result.added, *chosen);
            }
            mark_dimension(&a, i, chosen);
        }
    }
    pool_destroy(a.pool);
    return result;
}
