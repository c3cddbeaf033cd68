/* A plate: between two parallel flat faces that each cover half its outline, and over 4 times as wide as thick. */
#include "model/outline.h"
#include "recognize/flat/loop.h"
#include "recognize/forms/forms.h"
#include "recognize/trace/levels.h"

#define LEAST_WIDTH 4      /* times the thickness */
#define LEAST_COVER 0.5    /* of the outline, by each side */
enum { MOST_LEVELS = 12 }; /* that are searched for what goes right through */

typedef struct {
    form_finder *finder;
    levels along;
    outline_array cutouts;
} plate_finder;

static double lesser_side(const levels *along) {
    const face_graph *graph = along->graph;
    double slack = CLEAR_OF_NOISE * graph->tolerance;
    double areas[2] = {0, 0};
    for (uint32_t f = 0; f < graph->count; f++) {
        double area = graph->faces[f].surface.kind == SURFACE_PLANE ? graph->faces[f].area : 0;
        areas[0] += along->spans[f].y <= along->low + slack ? area : 0;
        areas[1] += along->spans[f].x >= along->high - slack ? area : 0;
    }
    return lesser(areas[0], areas[1]);
}

static bool has_walls_from_side_to_side(const levels *along, const contour *path) {
    double least = along->high - along->low - 2 * CLEAR_OF_NOISE * along->graph->tolerance;
    for (uint32_t i = 0; i < path->count; i++) {
        uint32_t f = path->at[i].wall;
        if (!along->is_wall[f] || along->spans[f].y - along->spans[f].x < least) {
            return false;
        }
    }
    return true;
}

typedef struct {
    outline loop;
    bool is_plain; /* its walls run from side to side */
} opening;
typedef ARRAY(opening) opening_array;

/* A face's loop is taken once, at the first level that crosses it. A taper is taken at each. */
static void add_openings(plate_finder *p, const contour_array *slice, uint8_t *is_taken, opening_array *found) {
    pool *owner = p->finder->pool;
    for (const contour *path = slice->at; slice->count && path < slice->at + slice->count; path++) {
        bool is_new = false;
        for (uint32_t i = 0; i < path->count; i++) {
            is_new |= !is_taken[path->at[i].wall];
        }
        outline loop = is_new ? contour_outline(owner, p->along.graph, path, &p->along.frame, NULL) : (outline){0};
        if (!is_new || outline_area(&loop) >= 0) {
            continue;
        }
        PUSH(owner, *found, (opening){loop, has_walls_from_side_to_side(&p->along, path)});
        for (uint32_t i = 0; i < path->count; i++) {
            is_taken[path->at[i].wall] = p->along.is_wall[path->at[i].wall];
        }
    }
}

static vec2 point_within(const outline *clockwise) {
    edge2 e = outline_edge(clockwise, 0);
    for (uint32_t i = 1; i < clockwise->count; i++) {
        e = edge2_length(outline_edge(clockwise, i)) > edge2_length(e) ? outline_edge(clockwise, i) : e;
    }
    double width = -outline_area(clockwise) / outline_perimeter(clockwise);
    return sub2(edge2_middle(e), scale2(unit2(left_of2(sub2(e.to, e.from))), width));
}

/* Of the loops that one opening has at several levels, the narrowest is cut, if one can see through it. */
static void keep_what_goes_through(plate_finder *p, const opening_array *found) {
    pool *owner = p->finder->pool;
    ranked_array order = {0};
    for (uint32_t i = 0; i < found->count; i++) {
        if (found->at[i].is_plain && p->along.stretches.count == 1) {
            PUSH(owner, p->cutouts, found->at[i].loop);
        } else {
            PUSH(owner, order, (ranked){-outline_area(&found->at[i].loop), i});
        }
    }
    sort_ranked(order.at, order.count);
    bounds *inner_points = NEW(owner, bounds, order.count);
    uint8_t *is_kept = NEW(owner, uint8_t, order.count);
    for (uint32_t i = 0; i < order.count; i++) {
        vec2 within = point_within(&found->at[order.at[i].index].loop);
        inner_points[i] = bounds_of(&(vec3){within.x, within.y, 0}, 1);
    }
    box_tree tree = box_tree_build(owner, inner_points, order.count);
    for (uint32_t i = 0; i < order.count; i++) {
        const outline *loop = &found->at[order.at[i].index].loop;
        vec2 x = outline_extent(loop, (vec2){1, 0});
        vec2 y = outline_extent(loop, (vec2){0, 1});
        box_tree_search(&tree, (bounds){{x.x, y.x, 0}, {x.y, y.y, 0}}, NONE);
        bool is_known = false;
        for (uint32_t k = 0; k < tree.found.count; k++) {
            is_known |= is_kept[tree.found.at[k]] && loops_hold(loop, 1, flatten(inner_points[tree.found.at[k]].low));
        }
        double margin = p->along.high - p->along.low;
        is_kept[i] = !is_known && !rays_hit_within(p->finder->rays, &p->along.frame, loop, 1, p->along.low - margin,
                                                   p->along.high + margin, NULL);
        if (is_kept[i]) {
            PUSH(owner, p->cutouts, *loop);
        }
    }
}

/* A hole that is countersunk all the way is narrowest in one side. */
static void find_cutouts(plate_finder *p, const silhouette *outer) {
    const levels *along = &p->along;
    pool *owner = p->finder->pool;
    uint8_t *is_taken = NEW(owner, uint8_t, along->graph->count);
    opening_array found = {0};
    add_openings(p, &outer->slice, is_taken, &found);
    bool is_plain = along->stretches.count == 1 && along->stretches.at[0].has_only_walls;
    uint32_t count = along->stretches.count < MOST_LEVELS ? along->stretches.count : MOST_LEVELS;
    for (uint32_t i = 0; i < count + 2 && !is_plain; i++) {
        double skin = SAME_FIT * along->graph->tolerance;
        double level = i < count    ? stretch_level(&along->stretches.at[i])
                       : i == count ? along->low + skin
                                    : along->high - skin;
        contour_array slice = levels_slice(owner, along, level);
        add_openings(p, &slice, is_taken, &found);
    }
    keep_what_goes_through(p, &found);
}

static void add_to_profile(plate_finder *p, const outline *loop, const loop_shape *rectangle) {
    form *plate = &p->finder->form;
    pool *owner = p->finder->pool;
    outline fitted = loop->count > 2 ? loop_refit(owner, loop, SAME_FIT * p->along.graph->tolerance) : *loop;
    PUSH(owner, plate->profile, loop_seen_from(owner, &fitted, rectangle->center, rectangle->x_axis));
    plate->sizes[FORM_CUT_LENGTH] += outline_perimeter(&fitted);
}

/* The rectangle of least area may lie across a gusset or an L, whose own sides are what is measured. */
static void square_to_faces(const form_finder *finder, const outline *loop, loop_shape *named) {
    if (named->kind != LOOP_OUTLINE || finder->axes.sure_axes < 2) {
        return;
    }
    vec2 x = outline_extent(loop, (vec2){1, 0});
    vec2 y = outline_extent(loop, (vec2){0, 1});
    named->center = (vec2){(x.x + x.y) / 2, (y.x + y.y) / 2};
    named->x_axis = x.y - x.x >= y.y - y.x ? (vec2){1, 0} : (vec2){0, 1};
    named->length = greater(x.y - x.x, y.y - y.x);
    named->width = lesser(x.y - x.x, y.y - y.x);
}

bool form_find_plate(form_finder *finder) {
    const face_graph *graph = finder->graph;
    if (finder->axes.sure_axes == 0 || graph->count < 3) {
        return false;
    }
    plate_finder p = {.finder = finder, .along = levels_along(finder->pool, graph, &finder->axes.frame, NULL)};
    double thickness = p.along.high - p.along.low;
    double side = lesser_side(&p.along);
    silhouette outer;
    if (LEAST_WIDTH * thickness > graph->shell->diagonal || side * thickness < LEAST_COVER * graph->shell->volume ||
        !silhouette_find(finder->pool, &p.along, NULL, &outer) || side < LEAST_COVER * outline_area(&outer.loop)) {
        return false;
    }
    loop_shape named = loop_recognize(finder->pool, &outer.loop, SAME_FIT * graph->tolerance);
    if (named.width <= LEAST_WIDTH * thickness + CLEAR_OF_NOISE * graph->tolerance) {
        return false;
    }
    square_to_faces(finder, &outer.loop, &named);
    form *plate = &finder->form;
    plate->outline = loop_kind_name(named.kind);
    plate->sizes[FORM_THICKNESS] = thickness;
    plate->sizes[FORM_LENGTH] = named.length;
    plate->sizes[FORM_WIDTH] = named.width;
    plate->frame = frame_from(map_point(&p.along.frame, (vec3){named.center.x, named.center.y, p.along.low}),
                              p.along.frame.z, map_flat(&p.along.frame, named.x_axis));
    add_to_profile(&p, &outer.loop, &named);
    find_cutouts(&p, &outer);
    for (uint32_t i = 0; i < p.cutouts.count; i++) {
        add_to_profile(&p, &p.cutouts.at[i], &named);
    }
    return true;
}
