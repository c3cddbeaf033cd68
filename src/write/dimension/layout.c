/* Puts each dimension in the first of its places where it hits the least. */
#include "write/dimension/earlier.h"

#define INSCRIBED 0.7 /* the side of the square in a circle, of its diameter */
enum { MOST_NEIGHBOURS = 48, MOST_MARKS = 400 };
enum { FURTHEST = 60 }; /* units from a body that a label in its last place reaches */

/* A thin line is an extension line, or the outline of a flat part. Other lines may cross it. */
typedef enum { MARK_LABEL, MARK_LINE, MARK_THIN_LINE, MARK_KINDS } mark_kind;
/* What it costs for a mark to hit another body, and another mark. */
static const int COST_IN_BODY[MARK_KINDS] = {100, 10, 2};
static const int COST_ON_MARK[MARK_KINDS][MARK_KINDS] = {{1000, 300, 300}, {300, 5, 0}, {300, 0, 0}};

typedef struct {
    solid_box box;
    mark_kind kind;
} mark;

typedef struct {
    pool *pool;
    const dim_target *targets;
    const label_style *style;
    dimension_array places;
    earlier_labels earlier;
    pool *owner; /* of the result */
    layout result;
    box_tree reaches;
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

enum { MOST_OWN_MARKS = 4 };

/* Extension lines count only in a plane: in space, what hides what is not known. */
static uint32_t marks_of(const dim_target *s, const dimension *d, mark marks[MOST_OWN_MARKS]) {
    marks[0] = (mark){dim_label_box(d), MARK_LABEL};
    marks[1] = (mark){line_box(d, d->line_from, d->line_to), MARK_LINE};
    if (d->kind != DIMENSION_LINEAR || s->box.size.z > 0) {
        return 2;
    }
    marks[2] = (mark){line_box(d, d->from, d->line_from), MARK_THIN_LINE};
    marks[3] = (mark){line_box(d, d->to, d->line_to), MARK_THIN_LINE};
    return MOST_OWN_MARKS;
}

static int cost_near(const arranger *a, uint32_t body, bool is_own, const mark *it) {
    int cost = is_own ? 0 : COST_IN_BODY[it->kind] * overlap(&it->box, &a->targets[body].box);
    uint32_t end = a->end_mark[body];
    for (uint32_t m = end - a->first_mark[body] > MOST_MARKS ? end - MOST_MARKS : a->first_mark[body]; m < end; m++) {
        int price = COST_ON_MARK[it->kind][a->marks.at[m].kind];
        cost += price > 0 && overlap(&it->box, &a->marks.at[m].box) ? price : 0;
    }
    return cost;
}

static int cost_of(const arranger *a, uint32_t own, const dimension *d, int bound) {
    mark marks[MOST_OWN_MARKS];
    uint32_t count = marks_of(&a->targets[own], d, marks);
    int cost = 0;
    for (uint32_t i = 0; i <= a->reaches.found.count && cost < bound; i++) {
        uint32_t body = i == 0 ? own : a->reaches.found.at[i - 1];
        for (uint32_t k = 0; k < count && (i == 0 || body != own); k++) {
            cost += cost_near(a, body, i == 0, &marks[k]);
        }
    }
    return cost;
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
    mark marks[MOST_OWN_MARKS];
    for (uint32_t k = 0, count = marks_of(&a->targets[own], d, marks); k < count; k++) {
        add_mark(a, own, marks[k].box, marks[k].kind);
    }
}

static void mark_body(arranger *a, uint32_t own) {
    const dim_target *s = &a->targets[own];
    a->first_mark[own] = a->end_mark[own] = a->marks.count;
    for (uint32_t i = 0; i < s->holes.count; i++) {
        const hole_mark *hole = &s->holes.at[i];
        vec3 size = scale((vec3){INSCRIBED, INSCRIBED, 0.1}, hole->mouth_diameter);
        add_mark(a, own, (solid_box){frame_about(hole->mouth, hole->axis), size}, MARK_LINE);
    }
    for (uint32_t i = 0; i < s->flat.obstacles.count; i++) {
        bool is_cutout = s->flat.obstacles.at[i].size.y > 0; /* leaders must cross the outline, but not these */
        add_mark(a, own, s->flat.obstacles.at[i], is_cutout ? MARK_LINE : MARK_THIN_LINE);
    }
}

/* The box round a body and all that may be drawn for it. */
static bounds reach_of(const dim_target *s, const label_style *style) {
    vec3 half = {reach_along(&s->box, UNIT_X), reach_along(&s->box, UNIT_Y), reach_along(&s->box, UNIT_Z)};
    return bounds_widen((bounds){sub(s->box.frame.origin, half), add(s->box.frame.origin, half)},
                        greater(0.35 * norm(s->box.size), FURTHEST * style->text_height / TEXT_HEIGHT));
}

static void place_dimension(arranger *a, uint32_t own, uint32_t k, bounds reach) {
    const dim_target *s = &a->targets[own];
    const dimension *there = earlier_find(&a->earlier, s, k);
    if (there) {
        a->result.already_there++;
        mark_dimension(a, own, there);
        return;
    }
    dim_list_places(a->pool, s, k, a->style, &a->places);
    const dimension *best = find_best(a, own, &a->places);
    if (!best || !is_sane(best->text.origin)) {
        return;
    }
    if (k < MOST_DIMENSIONS && earlier_claim_stray(&a->earlier, s, reach)) {
        a->result.already_there++;
        return;
    }
    PUSH(a->owner, a->result.added, *best);
    mark_dimension(a, own, best);
}

layout dim_lay_out(pool *owner, const dim_target *targets, const bool *is_wanted, uint32_t count,
                   const vec3_array *existing, const label_style *style) {
    arranger a = {.pool = pool_child(owner), .targets = targets, .style = style, .owner = owner};
    bounds *reaches = NEW(a.pool, bounds, count);
    for (uint32_t i = 0; i < count; i++) {
        reaches[i] = reach_of(&targets[i], style);
    }
    a.reaches = box_tree_build(a.pool, reaches, count);
    a.earlier = earlier_index(a.pool, existing, targets, count, style);
    a.first_mark = NEW(a.pool, uint32_t, count);
    a.end_mark = NEW(a.pool, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const dim_target *s = &targets[i];
        if (!is_wanted[i]) {
            continue;
        }
        box_tree_search(&a.reaches, reaches[i], MOST_NEIGHBOURS);
        mark_body(&a, i);
        for (uint32_t k = 0; k < dimension_count(s); k++) {
            place_dimension(&a, i, k, reaches[i]);
        }
    }
    pool_destroy(a.pool);
    return a.result;
}
