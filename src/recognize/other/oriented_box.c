/* A tight box, along the part's own flat faces where it has such. Otherwise, about each likely axis (of the largest
   faces, and of the spread of the points) the best rectangle has a side on the convex hull (Freeman and Shapira, 1975).
   Only a few extreme points are searched, and any point that the best box misses joins them for another round. */
#include "recognize/other/other.h"

#include "base/linear.h"
#include "recognize/trace/frame.h"

#define SAME_AXIS 0.9999 /* cosine: axes that would give the same box */

enum { FACE_AXES = 6, MOST_ROUNDS = 12, FEW_POINTS = 64 };
#define WORTH_TURNING 0.995 /* a box must beat one on an earlier, likelier axis by this much */

typedef struct {
    affine frame;
    bounds box;
    double cost;
} candidate;

typedef struct {
    body *body;
    vec3_array core;
    ranked *order;
    vec2 *hull;
} search;

static candidate box_in(const search *s, affine frame, const vec3 *points, uint32_t count) {
    candidate c = {.frame = frame, .box = EMPTY_BOUNDS};
    for (uint32_t i = 0; i < count; i++) {
        bounds_add(&c.box, vector_in(&frame, points[i]));
    }
    vec3 size = bounds_size(bounds_widen(c.box, s->body->tolerance)); /* so that flat boxes compare too */
    c.cost = size.x * size.y * size.z;
    return c;
}

/* Andrew's monotone chain. A slight shear of the sort key orders points of equal x. */
static uint32_t hull_about(search *s, const affine *frame) {
    uint32_t n = s->core.count;
    for (uint32_t i = 0; i < n; i++) {
        s->order[i] = (ranked){dot(s->core.at[i], along(frame->x, frame->y, 1e-3)), i};
    }
    sort_ranked(s->order, n);
    uint32_t count = 0;
    for (uint32_t i = 0, floor = 2; i < 2 * n - 1; i++) {
        vec2 p = flatten(vector_in(frame, s->core.at[s->order[i < n ? i : 2 * n - 2 - i].index]));
        floor = i == n ? count + 1 : floor;
        while (count >= floor &&
               cross2(sub2(s->hull[count - 1], s->hull[count - 2]), sub2(p, s->hull[count - 2])) <= 0) {
            count--;
        }
        s->hull[count++] = p;
    }
    return count;
}

static void try_axis(search *s, vec3 axis, candidate *best) {
    affine frame = frame_about(ZERO3, axis);
    uint32_t count = hull_about(s, &frame);
    candidate own = box_in(s, frame, s->core.at, s->core.count);
    for (uint32_t i = 1; i < count; i++) {
        vec2 side = sub2(s->hull[i], s->hull[i - 1]);
        candidate c = box_in(s, frame_from(ZERO3, axis, map_flat(&frame, side)), s->core.at, s->core.count);
        own = c.cost < own.cost * (1 - 1e-9) ? c : own;
    }
    *best = own.cost < WORTH_TURNING * best->cost ? own : *best;
}

/* Adds the extreme points along each axis of the frame. Returns whether any lay outside `known`. */
static bool add_extremes(search *s, const affine *frame, bounds known) {
    const shell *whole = s->body->shell;
    uint32_t extreme[6] = {NONE, NONE, NONE, NONE, NONE, NONE};
    known = bounds_widen(known, s->body->tolerance);
    double reach[6] = {-known.low.x, -known.low.y, -known.low.z, known.high.x, known.high.y, known.high.z};
    for (uint32_t v = 0; v < whole->point_count; v++) {
        vec3 p = vector_in(frame, whole->points[v]);
        const double sides[6] = {-p.x, -p.y, -p.z, p.x, p.y, p.z};
        for (int k = 0; k < 6; k++) {
            if (sides[k] > reach[k]) {
                reach[k] = sides[k];
                extreme[k] = v;
            }
        }
    }
    uint32_t before = s->core.count;
    for (int k = 0; k < 6; k++) {
        if (extreme[k] != NONE) {
            PUSH(s->body->pool, s->core, whole->points[extreme[k]]);
        }
    }
    return s->core.count > before;
}

static uint32_t likely_axes(body *b, vec3 *axes) {
    const face_graph *graph = body_graph(b);
    ranked *largest = NEW(b->pool, ranked, graph->count);
    for (uint32_t f = 0; f < graph->count; f++) {
        largest[f] = (ranked){-graph->faces[f].area, f};
    }
    sort_ranked(largest, graph->count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < graph->count && count < FACE_AXES; i++) {
        const surface *s = &graph->faces[largest[i].index].surface;
        bool is_new = s->kind != SURFACE_FREE && s->kind != SURFACE_SPHERE;
        for (uint32_t k = 0; k < count; k++) {
            is_new &= fabs(dot(axes[k], s->axis)) < SAME_AXIS;
        }
        if (is_new) {
            axes[count++] = s->axis;
        }
    }
    return count;
}

/* A solid's vertices fit a smaller box across the chords of its circles, which its true faces do not. */
static double true_cost(body *b, candidate c) {
    if (b->shell->patch_of) {
        other_reach_round_faces(body_graph(b), &c.frame, &c.box);
    }
    vec3 size = bounds_size(bounds_widen(c.box, b->tolerance));
    return size.x * size.y * size.z;
}

/* About one axis only, or where that is zero about each likely one. */
static candidate tightest_box(body *b, vec3 only_axis) {
    const shell *whole = b->shell;
    bool is_free = norm(only_axis) == 0;
    vec3 axes[FACE_AXES + 4] = {only_axis};
    uint32_t count = is_free ? likely_axes(b, axes) : 1;
    affine first = count >= 2 ? frame_from(ZERO3, axes[0], axes[1]) : count ? frame_about(ZERO3, axes[0]) : IDENTITY;
    if (is_free) {
        affine principal = principal_frame(whole->points, whole->point_count);
        axes[count++] = UNIT_Z;
        for (int k = 0; k < 3; k++) {
            axes[count++] = frame_axis(&principal, k);
        }
    }
    size_t most = FEW_POINTS + 6 * (MOST_ROUNDS + 2);
    search s = {.body = b, .order = NEW(b->pool, ranked, most), .hull = NEW(b->pool, vec2, 2 * most)};
    for (uint32_t v = 0; v < whole->point_count && whole->point_count <= FEW_POINTS; v++) {
        PUSH(b->pool, s.core, whole->points[v]);
    }
    if (s.core.count == 0) {
        add_extremes(&s, &first, EMPTY_BOUNDS);
    }
    candidate likeliest = box_in(&s, first, whole->points, whole->point_count);
    candidate winner = likeliest;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        candidate best = likeliest;
        for (uint32_t i = 0; i < count; i++) {
            try_axis(&s, axes[i], &best);
        }
        for (int k = 0; k < 3 && is_free && best.cost < likeliest.cost; k++) {
            try_axis(&s, frame_axis(&best.frame, k), &best);
        }
        if (!(best.cost < likeliest.cost)) {
            break;
        }
        candidate checked = box_in(&s, best.frame, whole->points, whole->point_count);
        winner = checked.cost < WORTH_TURNING * winner.cost ? checked : winner;
        if (!add_extremes(&s, &best.frame, best.box)) {
            break;
        }
    }
    return winner.cost < likeliest.cost && true_cost(b, winner) < WORTH_TURNING * true_cost(b, likeliest) ? winner
                                                                                                          : likeliest;
}

void other_find_box(body *b, shape *out) {
    face_frame own = frame_of_faces(b->pool, body_graph(b));
    candidate c = own.sure_axes == 2 ? box_in(&(search){.body = b}, own.frame, b->shell->points, b->shell->point_count)
                                     : tightest_box(b, own.sure_axes ? own.frame.z : ZERO3);
    other_reach_round_faces(body_graph(b), &c.frame, &c.box);
    vec3 size = bounds_size(c.box);
    ranked order[3] = {{-size.x, 0}, {-size.y, 1}, {-size.z, 2}};
    sort_ranked(order, 3);
    vec3 x = upward(frame_axis(&c.frame, (int)order[0].index));
    vec3 z = upward(frame_axis(&c.frame, (int)order[2].index));
    out->frame = (affine){x, cross(z, x), z, map_vector(&c.frame, bounds_center(c.box))};
    out->size = (vec3){-order[0].key, -order[1].key, -order[2].key};
}
