/* An outline that is not the stock's rectangle: the part is cut from a blank of that outline. */
#include "base/text.h"
#include "recognize/features/part.h"
#include "recognize/flat/loop.h"
#include "recognize/trace/levels.h"

#define TALL_BOSS 1 /* times the stock's own size that way: such a boss is most of the part, as a bolt's shank is */

static double free_wall_area(const part *p, vec3 axis) {
    double area = 0;
    for (uint32_t f = 0; f < p->graph->count; f++) {
        const face *it = &p->graph->faces[f];
        bool is_slanted = it->surface.kind != SURFACE_PLANE || !stock_is_square_to(p, it->surface.axis, DESIGN_ANGLE);
        area += is_unclaimed(p, f) && face_runs_along(p->graph, f, axis, sqrt(it->area))
                    ? it->area * (is_slanted ? 4 : 1)
                    : 0;
    }
    return area;
}

static bool lies_on_outline(const part *p, const levels *along, uint32_t f, const outline *loop) {
    const face_graph *graph = p->graph;
    double slack = CLEAR_OF_NOISE * graph->tolerance + 2 * graph->faces[f].sag;
    FOR_BORDERS (b, &graph->regions, f) {
        if (!loop_is_near(loop, flatten(point_in(&along->frame, edge_start(graph->shell, b->edge))), slack)) {
            return false;
        }
    }
    return along->is_wall[f];
}

static bool try_outline(part *p, vec3 axis) {
    affine frame =
        frame_from(ZERO3, axis, fabs(dot(axis, p->stock.frame.x)) < 0.7 ? p->stock.frame.x : p->stock.frame.y);
    levels along = levels_along(p->pool, p->graph, &frame, p->is_on_boss);
    silhouette outer;
    if (!silhouette_find(p->pool, &along, p->is_on_boss, &outer)) {
        return false;
    }
    index_array walls = {0};
    for (uint32_t i = 0; i < outer.path.count; i++) {
        uint32_t f = outer.path.at[i].wall;
        if (is_unclaimed(p, f) && along.is_wall[f]) {
            p->is_stock[f] = true;
            PUSH(p->pool, walls, f);
        }
    }
    for (uint32_t f = 0; f < p->graph->count && walls.count; f++) {
        p->is_stock[f] |= is_unclaimed(p, f) && along.is_wall[f] && lies_on_outline(p, &along, f, &outer.loop);
    }
    if (walls.count) {
        frame.origin = scale(frame.z, along.low);
        PUSH(p->pool, p->blank, (sweep){.kind = SWEEP_EXTRUSION, .frame = frame, .length = along.high - along.low});
        PUSH(p->pool, LAST(p->blank).loops, outer.loop);
    }
    return walls.count > 0;
}

/* Walls that no step could leave, the slanted and the round, say the most about which way the outline was cut. */
void features_find_outline(part *p, const form *made) {
    ranked order[3];
    for (uint32_t k = 0; k < 3; k++) {
        vec3 axis = frame_axis(&p->stock.frame, (int)k);
        bool is_allowed = made->kind == FORM_PLATE ? fabs(dot(axis, made->frame.z)) > 0.9 : made->kind == FORM_NONE;
        order[k] = (ranked){is_allowed ? -free_wall_area(p, axis) * (1 + 1e-3 * k) : 0, k};
    }
    sort_ranked(order, 3);
    for (int k = 0; k < 3 && order[k].key < 0; k++) {
        if (try_outline(p, frame_axis(&p->stock.frame, (int)order[k].index))) {
            p->milling_axis = frame_axis(&p->stock.frame, (int)order[k].index);
            return;
        }
    }
    /* Steps and chamfers at one corner of a plate may leave a crumb of its rectangle standing between them. */
    if (made->kind == FORM_PLATE && equal(made->outline, loop_kind_name(LOOP_OUTLINE))) {
        PUSH(p->pool, p->blank,
             (sweep){.kind = SWEEP_EXTRUSION, .frame = made->frame, .length = made->sizes[FORM_THICKNESS]});
        PUSH(p->pool, LAST(p->blank).loops, made->profile.at[0]);
    }
}

static sweep sweep_of_stock(part *p) {
    vec3 half = scale(p->stock.size, 0.5);
    const outline_corner corners[4] = {
        {{-half.x, -half.y}, 0}, {{half.x, -half.y}, 0}, {{half.x, half.y}, 0}, {{-half.x, half.y}, 0}};
    sweep whole = {.kind = SWEEP_EXTRUSION, .frame = p->stock.frame, .length = p->stock.size.z};
    whole.frame.origin = along(whole.frame.origin, whole.frame.z, -half.z);
    PUSH(p->pool, whole.loops,
         p->stock.kind == SHAPE_CYLINDER ? loop_circle(p->pool, (vec2){0, 0}, half.x)
                                         : (outline){pool_copy(p->pool, corners, 4, sizeof *corners), 4, 4});
    return whole;
}

void features_stock_tall_bosses(part *p) {
    bounds box = {scale(p->stock.size, -0.5), scale(p->stock.size, 0.5)};
    bool has_tall_boss = false;
    for (uint32_t f = 0; f < p->graph->count; f++) {
        const feature *boss = p->is_boss[f] ? &p->features.at[p->feature_of[f]] : NULL;
        vec3 way = boss ? vector_in(&p->stock.frame, boss->frame.z) : ZERO3;
        if (boss &&
            boss->sizes[SIZE_HEIGHT] > TALL_BOSS * (fabs(way.x) * p->stock.size.x + fabs(way.y) * p->stock.size.y +
                                                    fabs(way.z) * p->stock.size.z)) {
            face_extend_bounds(p->graph, f, &p->stock.frame, &box);
            has_tall_boss = true;
        }
    }
    if (!has_tall_boss || (p->stock.kind == SHAPE_OTHER && p->blank.count == 0)) {
        return;
    }
    if (p->blank.count == 0) {
        PUSH(p->pool, p->blank, sweep_of_stock(p));
    }
    vec3 size = bounds_size(box);
    p->stock.kind = p->stock.kind == SHAPE_CYLINDER && size.x <= p->stock.size.x && size.y <= p->stock.size.y
                        ? SHAPE_CYLINDER
                        : SHAPE_BOX;
    p->stock.size = size;
    p->stock.frame.origin = map_point(&p->stock.frame, bounds_center(box));
}
