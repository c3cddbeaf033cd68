/* Pockets and steps of any outline, and their islands. The cut is a flat floor's outline, carried up as far as its
   walls go, and it must hold nothing but air. */
#include "recognize/features/prism.h"
#include "recognize/trace/levels.h"

#define WHOLLY_BARED 0.9 /* of a wall's area, that cuts must lay bare before they explain it */

typedef struct {
    part *part;
    uint8_t *is_member; /* for each face; all 0 between floors */
    double *bared;      /* for each face, how much of it cuts have laid bare */
} floor_finder;

typedef struct {
    prism cut;
    index_array region; /* the floor, its blends, and the edge breaks on its open sides */
    contour outer;
    contour_array inner, all; /* the loops of its islands, and all its loops */
    bool is_walled;           /* all round */
} floor_plan;

static bool is_rail_of(const part *p, uint32_t strip, uint32_t f) {
    const edge_break *it = &p->breaks[strip];
    return it->is_there && (it->rails[0] == f || it->rails[1] == f);
}

/* A blend counts as floor, so that the outline is that of the walls. So does the ball where two blends meet. */
static void gather_floor(floor_finder *s, uint32_t floor, floor_plan *plan) {
    part *p = s->part;
    PUSH(p->pool, plan->region, floor);
    PUSH(p->pool, plan->cut.others, floor);
    s->is_member[floor] = 1;
    for (uint32_t i = 0; i < plan->region.count; i++) {
        FOR_BORDERS (b, &p->graph->regions, plan->region.at[i]) {
            if (b->other == NONE || s->is_member[b->other]) {
                continue;
            }
            const face *next = &p->graph->faces[b->other];
            bool is_ball = b->kind == EDGE_SMOOTH && next->is_hollow && next->surface.kind == SURFACE_SPHERE;
            bool is_strip = i == 0 && is_rail_of(p, b->other, floor);
            if (is_ball || is_strip) {
                s->is_member[b->other] = 1;
                PUSH(p->pool, plan->region, b->other);
            }
            if (is_ball || (is_strip && p->breaks[b->other].is_concave && is_unclaimed(p, b->other))) {
                PUSH(p->pool, plan->cut.others, b->other);
            }
        }
    }
}

/* Whether the face beyond a step of the outline stands on the floor. */
static bool rises(const part *p, const contour_step *step, const affine *frame) {
    const shell *whole = p->graph->shell;
    if (step->wall == NONE) {
        return false;
    }
    vec3 apex = whole->points[edge_apex(whole->triangles, whole->twin[step->edge])];
    vec3 edge = edge_vector(whole, step->edge);
    return dot(reject(sub(apex, step->point), unit(edge)), frame->z) > 0;
}

static bool stands_upright(const part *p, uint32_t f, const affine *frame) {
    const face *it = &p->graph->faces[f];
    return face_runs_along(p->graph, f, frame->z,
                           lesser(sqrt(it->area), SAME_FIT * p->graph->tolerance / face_angle_slack(p->graph, f)));
}

/* Adds the upright faces that stand on a loop. Returns whether they go all round. */
static bool add_walls(part *p, const contour *path, prism *cut) {
    bool is_walled = true;
    for (uint32_t i = 0; i < path->count; i++) {
        if (i > 0 && path->at[i].wall == path->at[i - 1].wall) {
            continue;
        }
        bool is_rising = rises(p, &path->at[i], &cut->frame);
        if (is_rising && stands_upright(p, path->at[i].wall, &cut->frame)) {
            prism_add_wall(p, cut, path->at[i].wall);
        }
        is_walled &= is_rising;
    }
    return is_walled;
}

static bool is_island(const part *p, const contour *path, const affine *frame) {
    for (uint32_t i = 0; i < path->count; i++) {
        if (rises(p, &path->at[i], frame) && !p->is_boss[path->at[i].wall]) {
            return true;
        }
    }
    return false;
}

/* The end of an upright strip has no length in plan, and beside it only noise tells up from down. */
static void drop_upright_steps(const face_graph *graph, contour *path, vec3 up) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < path->count; i++) {
        path->at[kept] = path->at[i];
        kept += norm(cross(edge_vector(graph->shell, path->at[i].edge), up)) > ON_SURFACE * graph->tolerance;
    }
    path->count = kept;
}

static bool plan_floor(floor_finder *s, uint32_t floor, floor_plan *plan) {
    part *p = s->part;
    const surface *plane = &p->graph->faces[floor].surface;
    *plan = (floor_plan){.cut = {.frame = frame_from(plane->origin, plane->axis, p->stock.frame.x), .has_floor = true}};
    gather_floor(s, floor, plan);
    contour_array paths = contours_round(p->pool, p->graph, plan->region.at, plan->region.count, s->is_member);
    for (uint32_t i = 0; i < plan->region.count; i++) {
        s->is_member[plan->region.at[i]] = 0;
    }
    plan->all = paths;
    uint32_t outer_count = 0;
    for (uint32_t i = 0; i < paths.count; i++) {
        outline loop = contour_outline(p->pool, p->graph, &paths.at[i], &plan->cut.frame, NULL);
        drop_upright_steps(p->graph, &paths.at[i], plane->axis);
        if (outline_area(&loop) > 0) {
            plan->cut.loop = loop;
            plan->outer = paths.at[i];
            outer_count++;
        } else if (is_island(p, &paths.at[i], &plan->cut.frame)) {
            PUSH(p->pool, plan->cut.islands, loop);
            PUSH(p->pool, plan->inner, paths.at[i]);
        }
    }
    plan->is_walled = outer_count == 1 && add_walls(p, &plan->outer, &plan->cut);
    return outer_count == 1;
}

/* A wall that reaches beyond the floor has more air before it than this cut makes, so it is left for another. */
static void keep_bared_walls(floor_finder *s, const contour *path, prism *cut) {
    const face_graph *graph = s->part->graph;
    double height = 0;
    for (uint32_t i = 0; i < path->count; i++) {
        uint32_t wall = path->at[i].wall;
        if (wall != NONE && (i == 0 || wall != path->at[i - 1].wall)) {
            bounds box = EMPTY_BOUNDS;
            face_extend_bounds(graph, wall, &cut->frame, &box);
            height = rises(s->part, &path->at[i], &cut->frame) ? box.high.z : 0;
        }
        if (wall != NONE) {
            s->bared[wall] += height * edge_length(graph->shell, path->at[i].edge);
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < cut->walls.count; i++) {
        cut->walls.at[kept] = cut->walls.at[i];
        kept += s->bared[cut->walls.at[i]] >= WHOLLY_BARED * graph->faces[cut->walls.at[i]].area;
    }
    cut->walls.count = kept;
}

static void add_islands(floor_finder *s, const floor_plan *plan) {
    part *p = s->part;
    for (uint32_t i = 0; i < plan->inner.count; i++) {
        prism island = {.frame = plan->cut.frame,
                        .loop = loop_seen_from(p->pool, &plan->cut.islands.at[i], (vec2){0, 0}, (vec2){1, 0}),
                        .has_floor = true};
        outline_reverse(&island.loop);
        bool has_free_wall = false;
        bool is_walled = add_walls(p, &plan->inner.at[i], &island);
        prism_measure(p, &island);
        keep_bared_walls(s, &plan->inner.at[i], &island);
        for (uint32_t k = 0; k < island.walls.count; k++) {
            has_free_wall |= is_unclaimed(p, island.walls.at[k]);
        }
        if (is_walled && has_free_wall) {
            feature *made = prism_add_feature(p, &island, ISLAND, (vec2){0, 0});
            made->listed[2] = (uint8_t)(made->spans[2] = SIZE_HEIGHT);
            made->sizes[SIZE_HEIGHT] = made->run;
            made->sizes[SIZE_DEPTH] = 0;
        }
    }
}

/* A pattern's floor may have islands too. */
static void give_islands_to_pattern(floor_finder *s, feature *owner, const floor_plan *plan) {
    vec2 center = flatten(point_in(&plan->cut.frame, owner->frame.origin));
    vec2 x_axis = flatten(vector_in(&plan->cut.frame, owner->frame.x));
    for (uint32_t i = 0; i < plan->cut.islands.count; i++) {
        PUSH(s->part->pool, owner->islands, loop_seen_from(s->part->pool, &plan->cut.islands.at[i], center, x_axis));
    }
    add_islands(s, plan);
}

/* The gap of a fork has two like floors that face each other, and is one cut. */
static void claim_roof(part *p, uint32_t floor, const prism *cut) {
    const face_graph *graph = p->graph;
    for (uint32_t i = 0; i < cut->walls.count; i++) {
        FOR_BORDERS (b, &graph->regions, cut->walls.at[i]) {
            const face *it = is_unclaimed(p, b->other) ? &graph->faces[b->other] : NULL;
            if (it && it->surface.kind == SURFACE_PLANE &&
                dot(it->surface.axis, cut->frame.z) < -cos(MOST_NOISE_ANGLE) &&
                fabs(point_in(&cut->frame, it->surface.origin).z - cut->high) <= CLEAR_OF_NOISE * graph->tolerance &&
                WHOLLY_BARED * it->area <= graph->faces[floor].area) {
                p->feature_of[b->other] = p->features.count - 1;
                LAST(p->features).face_count++;
            }
        }
    }
}

static void try_floor(floor_finder *s, uint32_t floor, bool only_pockets) {
    part *p = s->part;
    floor_plan plan;
    if (!plan_floor(s, floor, &plan) || (only_pockets && !plan.is_walled)) {
        return;
    }
    uint32_t owner = p->feature_of[floor];
    if (owner != NONE && (plan.cut.walls.count == 0 || prism_is_known(p, &plan.cut))) {
        if (p->features.at[owner].has_floor &&
            dot(p->features.at[owner].frame.z, plan.cut.frame.z) > cos(MOST_NOISE_ANGLE)) {
            give_islands_to_pattern(s, &p->features.at[owner], &plan);
        }
        return;
    }
    prism all = plan.cut; /* where the floor is open all round, what stands on it tells its depth */
    all.walls = (index_array){0};
    for (uint32_t i = 0; i < (plan.cut.walls.count ? 1 : plan.all.count); i++) {
        add_walls(p, plan.cut.walls.count ? &plan.outer : &plan.all.at[i], &all);
    }
    prism_measure(p, &all);
    if (all.walls.count == 0 || !prism_is_clear(p, &all)) {
        return;
    }
    plan.cut.high = all.high;
    for (uint32_t i = 0; i < plan.inner.count && plan.is_walled; i++) {
        add_walls(p, &plan.inner.at[i], &all);
    }
    if (plan.is_walled) {
        prism_take_back_patterns(p, &all); /* beside an island, the air looks like steps and slots */
    }
    keep_bared_walls(s, &plan.outer, &plan.cut);
    prism_add_feature(p, &plan.cut, plan.is_walled ? "pocket" : STEP, (vec2){0, 0});
    claim_roof(p, floor, &all);
    add_islands(s, &plan);
}

/* A pocket's floor has no face that falls away from it, but for what is cut into it. */
static bool may_be_floor(const part *p, uint32_t f, bool only_pockets) {
    const face *it = &p->graph->faces[f];
    bool is_patterned = only_pockets && p->feature_of[f] != NONE && p->features.at[p->feature_of[f]].is_from_pattern;
    if (it->surface.kind != SURFACE_PLANE || it->is_facet || !(is_unclaimed(p, f) || is_patterned) ||
        p->breaks[f].is_there) {
        return false;
    }
    uint32_t rising = 0;
    FOR_BORDERS (b, &p->graph->regions, f)
        rising += b->kind == EDGE_CONCAVE || (b->kind == EDGE_SMOOTH && p->graph->faces[b->other].is_hollow);
    return rising >= (only_pockets ? 2U : 1U) && features_are_sound(p, &f, 1);
}

void features_find_floors(part *p, bool only_pockets) {
    const face_graph *graph = p->graph;
    floor_finder s = {p, NEW(p->pool, uint8_t, graph->count), NEW(p->pool, double, graph->count)};
    ranked_array order = {0};
    for (uint32_t f = 0; f < graph->count; f++) {
        if (may_be_floor(p, f,
                         only_pockets)) { /* those that face along the stock's first axis go first, then the largest */
            bool is_level = fabs(dot(graph->faces[f].surface.axis, p->milling_axis)) > cos(MOST_NOISE_ANGLE);
            PUSH(p->pool, order, (ranked){-graph->faces[f].area - (is_level ? graph->shell->area : 0), f});
        }
    }
    sort_ranked(order.at, order.count);
    for (uint32_t i = 0; i < order.count; i++) {
        if (may_be_floor(p, order.at[i].index, only_pockets)) {
            try_floor(&s, order.at[i].index, only_pockets);
        }
    }
}
