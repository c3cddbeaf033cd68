/* Passages and notches of any outline. A slice across one wall is followed until it closes, or leaves the cut. */
#include "model/outline.h"
#include "recognize/features/prism.h"
#include "recognize/trace/levels.h"

#define END_REACH 0.5     /* of a passage's width: what closes it lies nearer to its end */
#define LEAST_FLAT 0.004  /* of the area: a spanner flat has more */
#define CORNER_SLACK 1e-3 /* of a notch's size: an end this near a corner of its rectangle is that corner */
enum { MOST_NOTCH_WALLS = 16, MOST_END_FACES = 24 }; /* with more it is the part's outline, or no end of a socket */

typedef struct {
    part *part;
    through_kind wanted;
    uint8_t *tried; /* for each face, a bit for each axis of the stock and one for any other */
} through_finder;

static bool is_wall(const part *p, uint32_t f, vec3 axis) {
    const face *it = &p->graph->faces[f];
    return face_runs_along(p->graph, f, axis,
                           lesser(sqrt(it->area), SAME_FIT * p->graph->tolerance / face_angle_slack(p->graph, f)));
}

static bool is_patterned(const part *p, uint32_t f) {
    return p->feature_of[f] != NONE && p->features.at[p->feature_of[f]].is_from_pattern;
}

static bool is_end_open(part *p, const prism *cut, double end, double sense) {
    double width = 4 * outline_area(&cut->loop) / outline_perimeter(&cut->loop);
    double from = end - sense * lesser(width, cut->high - cut->low) / 4;
    double to = end + sense * END_REACH * width;
    return !rays_hit_within(&p->rays, &cut->frame, &cut->loop, 1, lesser(from, to), greater(from, to), p->is_passable);
}

static bool is_listed(const index_array *faces, uint32_t f) {
    for (uint32_t i = 0; i < faces->count; i++) {
        if (faces->at[i] == f) {
            return true;
        }
    }
    return false;
}

/* Gathers the faces that close the low end, as a drill's point does a socket. False if they lead on elsewhere. */
static bool gather_bottom(part *p, prism *cut) {
    const face_graph *graph = p->graph;
    for (uint32_t i = 0; i < cut->walls.count + cut->others.count; i++) {
        FOR_BORDERS (b, &graph->regions,
                     i < cut->walls.count ? cut->walls.at[i] : cut->others.at[i - cut->walls.count]) {
            bool is_low = i >= cut->walls.count ||
                          (b->kind != EDGE_CONVEX &&
                           point_in(&cut->frame, edge_start(graph->shell, b->edge)).z < (cut->low + cut->high) / 2);
            if (!is_low || is_listed(&cut->walls, b->other) || is_listed(&cut->others, b->other)) {
                continue;
            }
            if (!is_unclaimed(p, b->other) || cut->others.count == MOST_END_FACES) {
                return false;
            }
            PUSH(p->pool, cut->others, b->other);
        }
    }
    return cut->others.count > 0;
}

static void turn_over(prism *cut) {
    cut->frame = (affine){cut->frame.x, negate(cut->frame.y), negate(cut->frame.z), cut->frame.origin};
    for (uint32_t i = 0; i < cut->loop.count; i++) {
        cut->loop.at[i] = (outline_corner){{cut->loop.at[i].point.x, -cut->loop.at[i].point.y}, -cut->loop.at[i].bulge};
    }
    outline_reverse(&cut->loop);
    double low = cut->low;
    cut->low = -cut->high;
    cut->high = -low;
}

static void try_ring(part *p, const contour *path, prism *cut) {
    cut->loop = contour_outline(p->pool, p->graph, path, &cut->frame, NULL);
    outline_reverse(&cut->loop);
    prism_measure(p, cut);
    if (outline_area(&cut->loop) <= 0 || prism_is_known(p, cut)) {
        return;
    }
    bool is_open[2] = {is_end_open(p, cut, cut->low, -1), is_end_open(p, cut, cut->high, 1)};
    if (is_open[0] && !is_open[1]) {
        turn_over(cut);
    }
    cut->has_floor = is_open[0] != is_open[1];
    if ((cut->has_floor ? gather_bottom(p, cut) : is_open[0]) && prism_is_clear(p, cut)) {
        feature *made = prism_add_feature(p, cut, cut->has_floor ? "pocket" : "passage", (vec2){0, 0});
        made->blend_count = cut->others.count;
    }
}

/* From 0 to 4 anticlockwise round the rectangle, starting at its least corner. */
static double place_on(bounds box, vec2 at) {
    vec3 size = bounds_size(box);
    const double gaps[4] = {at.y - box.low.y, box.high.x - at.x, box.high.y - at.y, at.x - box.low.x};
    int side = 0;
    for (int k = 1; k < 4; k++) {
        side = gaps[k] < gaps[side] ? k : side;
    }
    return side + clamp(gaps[(side + 3) % 4] / (side % 2 ? size.y : size.x), 0, 1);
}

uint32_t features_close_mouth(const part *p, bounds box, outline *loop) {
    const vec2 corners[4] = {
        {box.low.x, box.low.y}, {box.high.x, box.low.y}, {box.high.x, box.high.y}, {box.low.x, box.high.y}};
    vec2 start = loop->at[0].point;
    vec2 end = LAST(*loop).point;
    double from = place_on(box, end);
    double to = from + fmod(place_on(box, start) - from + 4, 4);
    double slack = CLEAR_OF_NOISE * p->graph->tolerance + CORNER_SLACK * lesser(bounds_size(box).x, bounds_size(box).y);
    uint32_t before = loop->count;
    for (int k = (int)from + 1; k < to; k++) {
        if (distance2(corners[k % 4], end) > slack && distance2(corners[k % 4], start) > slack) {
            PUSH(p->pool, *loop, (outline_corner){corners[k % 4], 0});
        }
    }
    return loop->count - before;
}

/* The walls the other way round, and then the mouth. */
static outline notch_outline(part *p, const contour *path, const affine *frame) {
    contour run = {0};
    for (uint32_t i = 0; i + 1 < path->count; i++) {
        PUSH(p->pool, run, path->at[i]);
    }
    PUSH(p->pool, run, (contour_step){LAST(*path).point, NONE, NONE});
    outline loop = contour_outline(p->pool, p->graph, &run, frame, NULL);
    outline backward = {0};
    for (uint32_t i = loop.count; i > 0; i--) {
        PUSH(p->pool, backward, (outline_corner){loop.at[i - 1].point, i > 1 ? -loop.at[i - 2].bulge : 0});
    }
    return backward;
}

/* A mouth in one face follows that face. Any other is closed by the sides of the rectangle round the walls. */
static uint32_t close_notch(const through_finder *t, uint32_t before, const contour_step *after, prism *cut) {
    const part *p = t->part;
    bool is_in_one_face = faces_share_surface(p->graph, before, after->wall);
    if (is_in_one_face) {
        flat_step side = contour_flat_step(p->graph, after, &cut->frame);
        vec2 from = sub2(LAST(cut->loop).point, side.center);
        vec2 to = sub2(cut->loop.at[0].point, side.center);
        double sense = p->graph->faces[after->wall].is_hollow ? -1 : 1;
        LAST(cut->loop).bulge =
            side.is_round ? sense * tan(positive_angle(sense * (heading(to) - heading(from))) / 4) : 0;
        return 1;
    }
    vec2 x = outline_extent(&cut->loop, (vec2){1, 0});
    vec2 y = outline_extent(&cut->loop, (vec2){0, 1});
    bool has_room = lesser(x.y - x.x, y.y - y.x) > CLEAR_OF_NOISE * p->graph->tolerance;
    return t->wanted == THROUGH_ANY_NOTCH && has_room
               ? 1 + features_close_mouth(p, (bounds){{x.x, y.x, 0}, {x.y, y.y, 0}}, &cut->loop)
               : 0;
}

static bool has_open_ends(const part *p, const prism *cut) {
    for (uint32_t i = 0; i < cut->walls.count; i++) {
        FOR_BORDERS (b, &p->graph->regions, cut->walls.at[i]) {
            bool is_inward = b->kind == EDGE_CONCAVE || (b->kind == EDGE_SMOOTH && p->graph->faces[b->other].is_hollow);
            if (is_inward && !is_wall(p, b->other, cut->frame.z)) {
                return false;
            }
        }
    }
    return true;
}

/* One small flat is a chamfer, or all that a coarse mesh left of a rounded corner. */
static bool is_mere_corner(const part *p, uint32_t f) {
    const face *it = &p->graph->faces[f];
    return p->breaks[f].is_there ||
           (it->surface.kind == SURFACE_PLANE && it->area < LEAST_FLAT * p->graph->shell->area);
}

/* Any triangle runs along some axis. A real wall has two edges that do, and so has each face beside the notch. */
static bool has_lips(const part *p, const prism *cut, const uint32_t sides[2]) {
    bool has_all = true;
    for (uint32_t i = 0; i < cut->walls.count + 2; i++) {
        uint32_t f = i < 2 ? sides[i] : cut->walls.at[i - 2];
        has_all &= group_size(&p->graph->regions.triangles, f) > 1 &&
                   (i >= 2 || (!p->graph->faces[f].is_facet && is_wall(p, f, cut->frame.z)));
    }
    return has_all;
}

static void try_notch(const through_finder *t, const wall_run *run, prism *cut) {
    part *p = t->part;
    bool is_mere_break = cut->walls.count == 1 && is_mere_corner(p, cut->walls.at[0]);
    const uint32_t sides[2] = {run->before, LAST(run->path).wall};
    if (is_mere_break || cut->walls.count > MOST_NOTCH_WALLS || !has_open_ends(p, cut) ||
        !features_are_sound(p, cut->walls.at, cut->walls.count) || !has_lips(p, cut, sides)) {
        return;
    }
    cut->loop = notch_outline(p, &run->path, &cut->frame);
    vec2 mouth = unit2(sub2(cut->loop.at[0].point, LAST(cut->loop).point));
    uint32_t open_edges = close_notch(t, run->before, &LAST(run->path), cut);
    prism_measure(p, cut);
    if (open_edges && prism_is_clear(p, cut)) {
        bool is_straight = LAST(cut->loop).bulge == 0;
        prism_add_feature(p, cut, "notch", open_edges == 1 ? mouth : (vec2){1, 0})->open_edges =
            is_straight ? open_edges : 0;
    }
}

typedef struct {
    const through_finder *finder;
    vec3 axis;
} wall_question;

static bool may_be_wall(const void *context, uint32_t f) {
    const wall_question *q = context;
    const part *p = q->finder->part;
    return (is_unclaimed(p, f) || (q->finder->wanted == THROUGH_PASSAGE && is_patterned(p, f))) &&
           is_wall(p, f, q->axis);
}

static void try_axis(through_finder *t, uint32_t seed, vec3 axis, uint8_t bit) {
    part *p = t->part;
    bool is_wanted = is_unclaimed(p, seed) || (t->wanted == THROUGH_PASSAGE && is_patterned(p, seed) &&
                                               p->features.at[p->feature_of[seed]].open_edges);
    if (!is_wanted || t->tried[seed] & bit || !is_wall(p, seed, axis)) {
        return;
    }
    affine frame =
        frame_from(ZERO3, upward(axis), fabs(dot(axis, p->stock.frame.x)) < 0.7 ? p->stock.frame.x : p->stock.frame.y);
    wall_run run =
        contour_across(p->pool, p->graph, seed, &frame, (wall_test){may_be_wall, &(wall_question){t, frame.z}});
    bool is_ring = run.before == NONE;
    prism cut = {.frame = frame};
    for (uint32_t i = 0; i + !is_ring < run.path.count; i++) {
        prism_add_wall(p, &cut, run.path.at[i].wall);
    }
    if (is_ring && run.path.count > 2 && t->wanted == THROUGH_PASSAGE) {
        try_ring(p, &run.path, &cut);
    } else if (!is_ring && cut.walls.count && t->wanted != THROUGH_PASSAGE) {
        try_notch(t, &run, &cut);
    }
    for (uint32_t i = 0; i < cut.walls.count && cut.walls.count > MOST_NOTCH_WALLS; i++) {
        t->tried[cut.walls.at[i]] |= bit; /* a long loop is followed once */
    }
    pool_free(run.path.at);
}

/* Where it meets the largest flat face that it is not square to, or its own axis. */
static vec3 own_axis(const part *p, uint32_t f) {
    const face_graph *graph = p->graph;
    const surface *s = &graph->faces[f].surface;
    vec3 axis = s->kind == SURFACE_CYLINDER ? s->axis : ZERO3;
    double largest = 0;
    FOR_BORDERS (b, &graph->regions, f) {
        const face *next = b->other == NONE || s->kind != SURFACE_PLANE ? NULL : &graph->faces[b->other];
        if (next && b->kind != EDGE_CONVEX && next->area > largest && next->surface.kind <= SURFACE_CYLINDER) {
            largest = next->area;
            axis = next->surface.kind == SURFACE_PLANE ? unit(cross(s->axis, next->surface.axis)) : next->surface.axis;
        }
    }
    return axis;
}

void features_find_through(part *p, through_kind wanted) {
    through_finder t = {p, wanted, NEW(p->pool, uint8_t, p->graph->count)};
    ranked_array order = {0};
    for (uint32_t f = 0; f < p->graph->count; f++) {
        const face *it = &p->graph->faces[f];
        if (it->surface.kind <= SURFACE_CYLINDER && !it->is_facet && (is_unclaimed(p, f) || is_patterned(p, f))) {
            PUSH(p->pool, order, (ranked){-it->area, f});
        }
    }
    sort_ranked(order.at, order.count);
    for (int k = 0; k < 4; k++) {
        for (uint32_t i = 0; i < order.count; i++) {
            vec3 axis = k < 3 ? frame_axis(&p->stock.frame, 2 - k) : own_axis(p, order.at[i].index);
            if (k < 3 || (norm(axis) > 0 && !stock_is_square_to(p, axis, DESIGN_ANGLE))) {
                try_axis(&t, order.at[i].index, axis, (uint8_t)(1 << k));
            }
        }
    }
}
