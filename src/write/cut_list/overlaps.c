/* Two bodies overlap when they are copies in one place, or when some point is deep inside both. Such a point is sought
   where their boxes meet, along the R3 sequence of Roberts (2018), which fills a box evenly. */
#include "write/cut_list/overlaps.h"

#include "base/box_tree.h"
#include "model/tolerances.h"
#include "write/cut_list/solid.h"

#include <inttypes.h>

#define LEAST_DEPTH 1e-5 /* of a body's size: less is the rounding of parts that were meant to touch */
/* These keep the work linear, and the memory within some 100 MB. */
enum { MOST_NEIGHBOURS = 32, TRIED_POINTS = 200, MOST_BODIES = 100000 };

struct placed_body {
    uint32_t row, index;
    vec3 center;
    vec3 attitude; /* differs between two copies that have one centre but are turned differently */
    double depth;  /* from which on a point is surely inside */
    bool has_attitude, overlaps;
    solid solid;
};

/* The landmarks' mean distances from three points that no symmetry relates. A primitive's axis does the same. */
static void find_attitude(pool *scratch, const shape *s, placed_body *b) {
    static const vec3 probes[3] = {{0.31, 0.11, 0.07}, {-0.13, 0.29, 0.17}, {0.05, -0.19, 0.37}};
    landmark_array marks = {0};
    if (s->kind != SHAPE_OTHER) {
        b->has_attitude = true;
        b->attitude = scale(s->frame.z, sqrt(s->area));
    } else if (s->signature && landmarks_from_text(scratch, s->signature, s->size.x, &marks)) {
        b->has_attitude = marks.count > 0;
    }
    for (const landmark *it = marks.at; it && it < marks.at + marks.count; it++) {
        vec3 reach = {distance(it->point, scale(probes[0], s->size.x)),
                      distance(it->point, scale(probes[1], s->size.x)),
                      distance(it->point, scale(probes[2], s->size.x))};
        b->attitude = along(b->attitude, reach, 1.0 / marks.count);
    }
}

static bounds extent_in(const solid *s, const affine *frame) {
    bounds box = EMPTY_BOUNDS;
    for (int k = 0; k < 8; k++) {
        vec3 corner = {k & 1 ? s->extent.high.x : s->extent.low.x, k & 2 ? s->extent.high.y : s->extent.low.y,
                       k & 4 ? s->extent.high.z : s->extent.low.z};
        bounds_add(&box, point_in(frame, map_point(&s->blank.frame, corner)));
    }
    return box;
}

/* Where both may be, in the frame of `a`. Its volume is 0 when they are apart, or only touch. */
static double common_box(const solid *a, const solid *b, double depth, bounds *common) {
    bounds other = extent_in(b, &a->blank.frame);
    common->low = (vec3){greater(a->extent.low.x, other.low.x), greater(a->extent.low.y, other.low.y),
                         greater(a->extent.low.z, other.low.z)};
    common->high = (vec3){lesser(a->extent.high.x, other.high.x), lesser(a->extent.high.y, other.high.y),
                          lesser(a->extent.high.z, other.high.z)};
    vec3 size = sub(common->high, common->low);
    return lesser(size.x, lesser(size.y, size.z)) > 2 * depth ? size.x * size.y * size.z : 0;
}

static bool share_a_point(const solid *a, const solid *b, double depth) {
    static const vec3 stride = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
    bounds boxes[2];
    const double volumes[2] = {common_box(a, b, depth, &boxes[0]), common_box(b, a, depth, &boxes[1])};
    int smaller = volumes[1] < volumes[0];
    vec3 size = bounds_size(boxes[smaller]);
    for (int i = 0; i < TRIED_POINTS && volumes[smaller] > 0; i++) {
        vec3 step = along((vec3){0.5, 0.5, 0.5}, stride, i);
        vec3 offset = {(step.x - floor(step.x)) * size.x, (step.y - floor(step.y)) * size.y,
                       (step.z - floor(step.z)) * size.z};
        vec3 p = map_point(&(smaller ? b : a)->blank.frame, add(boxes[smaller].low, offset));
        if (solid_holds(a, p, depth) && solid_holds(b, p, depth)) {
            return true;
        }
    }
    return false;
}

static bool are_copies_in_place(const placed_body *a, const placed_body *b) {
    return a->row == b->row && a->has_attitude && b->has_attitude && distance(a->center, b->center) <= a->depth &&
           distance(a->attitude, b->attitude) <= a->depth;
}

static void note_overlap(overlap_finder *finder, placed_body *a, placed_body *b, const char *how) {
    finder->count += (uint64_t)!a->overlaps + !b->overlaps;
    a->overlaps = b->overlaps = true;
    if (!finder->first) {
        text words = {.pool = finder->pool};
        text_format(&words, "bodies %u and %u of ", a->index < b->index ? a->index : b->index,
                    a->index < b->index ? b->index : a->index);
        text_printable(&words, finder->file);
        text_add(&words, how);
        finder->first = words.at;
    }
}

static void compare_bodies(overlap_finder *finder, placed_body *a, placed_body *b) {
    if (are_copies_in_place(a, b)) {
        note_overlap(finder, a, b, ", which are copies in one place");
    } else if (a->solid.blank.kind != SWEEP_NONE && b->solid.blank.kind != SWEEP_NONE &&
               share_a_point(&a->solid, &b->solid, a->depth + b->depth)) {
        note_overlap(finder, a, b, "");
    }
}

static void finish_file(overlap_finder *finder) {
    placed_body *bodies = finder->bodies.at;
    uint32_t count = finder->bodies.count;
    bounds *boxes = NEW(finder->file_pool, bounds, count);
    for (uint32_t i = 0; i < count; i++) {
        boxes[i] = bodies[i].solid.blank.kind == SWEEP_NONE
                       ? EMPTY_BOUNDS
                       : bounds_widen(extent_in(&bodies[i].solid, &IDENTITY), -bodies[i].depth);
        bounds_add(&boxes[i], add(bodies[i].center, scale((vec3){1, 1, 1}, bodies[i].depth)));
        bounds_add(&boxes[i], bodies[i].center);
    }
    box_tree tree = box_tree_build(finder->file_pool, boxes, count);
    for (uint32_t i = 0; i < count; i++) {
        box_tree_search(&tree, boxes[i], MOST_NEIGHBOURS);
        for (uint32_t k = 0; k < tree.found.count && !bodies[i].overlaps; k++) {
            if (tree.found.at[k] != i) {
                compare_bodies(finder, &bodies[i], &bodies[tree.found.at[k]]);
            }
        }
    }
    pool_clear(finder->file_pool);
    finder->bodies.at = NULL;
    finder->bodies.count = finder->bodies.capacity = 0;
}

void overlaps_add(overlap_finder *finder, pool *scratch, const body_record *body, const part_row *row) {
    if (finder->bodies.count &&
        (body->is_first || !equal(body->file, finder->file) || finder->bodies.count == MOST_BODIES)) {
        finish_file(finder);
    }
    const shape *s = &body->shape;
    if (!(s->volume > 0)) {
        return;
    }
    finder->file_pool = finder->file_pool ? finder->file_pool : pool_child(finder->pool);
    finder->file = finder->bodies.count ? finder->file : pool_string(finder->file_pool, body->file);
    placed_body b = {.row = row->order,
                     .index = (uint32_t)clamp(number_of(body->tree, "index"), 0, UINT32_MAX),
                     .center = s->frame.origin,
                     .depth = CLEAR_OF_NOISE * s->uncertainty + LEAST_DEPTH * sqrt(s->area),
                     .solid = solid_of(finder->file_pool, s)};
    find_attitude(scratch, s, &b);
    PUSH(finder->file_pool, finder->bodies, b);
}

const char *overlaps_finish(overlap_finder *finder) {
    if (finder->bodies.count) {
        finish_file(finder);
    }
    if (finder->count == 0) {
        return NULL;
    }
    text words = {.pool = finder->pool};
    text_format(&words, "at least %" PRIu64 " bodies overlap, so the totals count some material twice: see %s",
                finder->count, finder->first);
    return words.at;
}
