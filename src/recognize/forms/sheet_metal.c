/* Sheet metal: of one thickness, open in section, with rounded bends. Both sides are unfolded, and the one that
   countersinks and edge breaks have left larger gives the blank. */
#include "model/outline.h"
#include "recognize/flat/loop.h"
#include "recognize/forms/unfold.h"
#include "recognize/trace/contour.h"

#define LEAST_FULLNESS 0.9 /* of thickness times area: countersinks and engraving take less away */
#define MOST_FULLNESS 1.02 /* with more, something stands on the sheet that is not in its blank */
#define LEAST_WIDTH 2      /* times the thickness: a narrower strip is a bent bar of square section */

static double skin_area(const skin *side) {
    double area = 0;
    for (uint32_t i = 0; i < side->faces.count; i++) {
        const face *it = &side->finder->graph->faces[side->faces.at[i]];
        double middle = side->placements[side->faces.at[i]].inner_radius + side->thickness / 2;
        area += it->area * (it->surface.kind == SURFACE_CYLINDER ? middle / it->surface.radius : 1);
    }
    return area;
}

/* The flange behind the first one: it leaves the inside-out of a bend of that. */
static uint32_t flange_behind(const skin *side) {
    const face_graph *graph = side->finder->graph;
    vec3 normal = graph->faces[side->faces.at[0]].surface.axis;
    FOR_BORDERS (b, &graph->regions, side->placements[side->faces.at[1]].inside_out) {
        const surface *next = &graph->faces[b->other].surface;
        if (b->kind == EDGE_SMOOTH && next->kind == SURFACE_PLANE && dot(next->axis, normal) < -cos(MOST_NOISE_ANGLE)) {
            return b->other;
        }
    }
    return NONE;
}

/* Along a flange, the sheet's edge gives lines and true arcs. Along a bend it gives only points. */
static outline flatten_contour(const skin *side, const contour *path) {
    const face_graph *graph = side->finder->graph;
    pool *owner = side->finder->pool;
    flat_step *steps = NEW(owner, flat_step, path->count);
    for (uint32_t i = 0; i < path->count; i++) {
        uint32_t own = graph->regions.region_of[path->at[i].edge / 3];
        steps[i] = contour_flat_step(graph, &path->at[i], &side->placements[own].frame);
        if (graph->faces[own].surface.kind != SURFACE_PLANE || !steps[i].is_round) {
            steps[i] = (flat_step){.point = skin_flatten(side, own, path->at[i].point), .wall = NONE};
        }
        const face *wall = &graph->faces[path->at[i].wall];
        steps[i].radius =
            steps[i].is_round && wall->surface.kind == SURFACE_CONE && wall->is_hollow ? wall->near : steps[i].radius;
    }
    outline loop = outline_of_steps(owner, steps, path->count, NULL);
    return loop.count > 2 ? loop_refit(owner, &loop, CLEAR_OF_NOISE * graph->tolerance + 1e-3 * side->thickness) : loop;
}

/* For each face, whether it and the faces that it touches, off both skins, reach the far one. */
static uint8_t *find_through_walls(const skin *near, const skin *far) {
    const face_graph *graph = near->finder->graph;
    uint32_t *sets = sets_create(near->finder->pool, graph->count);
    uint8_t *reaches = NEW(near->finder->pool, uint8_t, graph->count);
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t f = 0; f < graph->count; f++) {
            FOR_BORDERS (b, &graph->regions, f) {
                bool is_wall = !near->is_skin[f] && !far->is_skin[f];
                if (pass == 0 && is_wall && !near->is_skin[b->other] && !far->is_skin[b->other]) {
                    sets_join(sets, f, b->other);
                }
                reaches[sets_find(sets, f)] |= pass == 1 && is_wall && far->is_skin[b->other];
            }
        }
    }
    for (uint32_t f = 0; f < graph->count; f++) {
        reaches[f] = reaches[sets_find(sets, f)];
    }
    return reaches;
}

static bool trace_blank(form_finder *finder, const skin *near, const skin *far) {
    outline_array *profile = &finder->form.profile;
    contour_array paths = contours_round(finder->pool, finder->graph, near->faces.at, near->faces.count, near->is_skin);
    const uint8_t *is_through = find_through_walls(near, far);
    uint32_t outer_count = 0;
    for (uint32_t i = 0; i < paths.count; i++) {
        if (!is_through[paths.at[i].at[0].wall]) {
            continue;
        }
        outline loop = flatten_contour(near, &paths.at[i]);
        finder->form.sizes[FORM_CUT_LENGTH] += outline_perimeter(&loop);
        PUSH(finder->pool, *profile, loop);
        if (outline_area(&loop) > 0) {
            LAST(*profile) = profile->at[0];
            profile->at[0] = loop;
            outer_count++;
        }
    }
    return outer_count == 1;
}

/* The pieces of a bend that a slot parts are one bend when they join the same flanges. */
static uint32_t flanges_of(const face_graph *graph, uint32_t f, bool is_last) {
    uint32_t found = NONE;
    FOR_BORDERS (b, &graph->regions, f)
        found = b->kind == EDGE_SMOOTH && (found == NONE || (b->other > found) == is_last) ? b->other : found;
    return found;
}

static void add_bend_line(form_finder *finder, const skin *side, uint32_t f, index_array *firsts) {
    const face_graph *graph = finder->graph;
    const face *it = &graph->faces[f];
    const placement *at = &side->placements[f];
    vec3 middle =
        scale(add(scale(at->radial, cos(at->angle / 2)), scale(at->onward, sin(at->angle / 2))), it->surface.radius);
    bend fresh = {at->inner_radius,
                  at->angle,
                  {skin_flatten(side, f, add(face_axis_point(it, it->low), middle)),
                   skin_flatten(side, f, add(face_axis_point(it, it->high), middle))},
                  it->is_hollow};
    for (uint32_t i = 0; i < firsts->count; i++) {
        uint32_t first = firsts->at[i];
        if (flanges_of(graph, first, false) != flanges_of(graph, f, false) ||
            flanges_of(graph, first, true) != flanges_of(graph, f, true) || !faces_share_surface(graph, first, f)) {
            continue;
        }
        vec2 *line = finder->form.bends.at[i].line;
        for (int end = 0; end < 2; end++) {
            int nearer = distance2(fresh.line[end], line[1]) < distance2(fresh.line[end], line[0]);
            line[nearer] = distance2(fresh.line[end], line[!nearer]) > distance2(line[0], line[1]) ? fresh.line[end]
                                                                                                   : line[nearer];
        }
        return;
    }
    PUSH(finder->pool, *firsts, f);
    PUSH(finder->pool, finder->form.bends, fresh);
}

static void add_bend_piece(form_finder *finder, const skin *side, uint32_t f) {
    const face *it = &finder->graph->faces[f];
    const placement *at = &side->placements[f];
    vec3 axis = cross(at->radial, at->onward);
    double inner = at->inner_radius;
    double outer = inner + side->thickness;
    double length = it->high - it->low;
    const outline_corner corners[4] = {{{inner, 0}, 0}, {{outer, 0}, 0}, {{outer, length}, 0}, {{inner, length}, 0}};
    affine frame =
        frame_from(face_axis_point(it, dot(axis, it->surface.axis) > 0 ? it->low : it->high), axis, at->radial);
    form_add_piece(finder, SWEEP_REVOLUTION, frame,
                   (outline){pool_copy(finder->pool, corners, 4, sizeof *corners), 4, 4})
        ->angle = at->angle;
    FOR_BORDERS (b, &finder->graph->regions, f)
        finder->use[b->other] = USE_FORM;
}

/* A flange's holes are left to the features. Its edge, and any rounding of that, belongs to the form. */
static void add_flange_piece(form_finder *finder, const skin *side, uint32_t f, uint8_t *is_member) {
    affine frame = side->placements[f].frame;
    frame.origin = along(frame.origin, frame.z, -side->thickness);
    is_member[f] = 1;
    contour_array paths = contours_round(finder->pool, finder->graph, &f, 1, is_member);
    is_member[f] = 0;
    for (uint32_t i = 0; i < paths.count; i++) {
        outline loop = contour_outline(finder->pool, finder->graph, &paths.at[i], &frame, NULL);
        if (outline_area(&loop) <= 0) {
            continue;
        }
        form_add_piece(finder, SWEEP_EXTRUSION, frame, loop)->length = side->thickness;
        for (uint32_t k = 0; k < paths.at[i].count; k++) {
            finder->use[paths.at[i].at[k].wall] = USE_FORM;
        }
    }
}

static void add_pieces(form_finder *finder, const skin *near, const skin *far) {
    uint8_t *is_member = NEW(finder->pool, uint8_t, finder->graph->count);
    index_array firsts = {0};
    for (uint32_t i = 0; i < near->faces.count; i++) {
        uint32_t f = near->faces.at[i];
        if (finder->graph->faces[f].surface.kind == SURFACE_PLANE) {
            add_flange_piece(finder, near, f, is_member);
        } else {
            add_bend_line(finder, near, f, &firsts);
            add_bend_piece(finder, near, f);
        }
    }
    for (uint32_t f = 0; f < finder->graph->count; f++) {
        finder->use[f] = near->is_skin[f] || far->is_skin[f] ? USE_FORM : finder->use[f];
    }
}

/* A blank is sheared square to a bend: the least rectangle round a cross may lie along its diagonal. */
static void square_to_bends(form_finder *finder) {
    form *sheet = &finder->form;
    vec2 x_axis = {1, 0};
    vec2 middle = {0, 0};
    double least = INFINITY;
    for (uint32_t i = 0; i < sheet->bends.count; i++) {
        vec2 direction = unit2(sub2(sheet->bends.at[i].line[1], sheet->bends.at[i].line[0]));
        vec2 x = outline_extent(sheet->profile.at, direction);
        vec2 y = outline_extent(sheet->profile.at, left_of2(direction));
        if ((x.y - x.x) * (y.y - y.x) < least) {
            least = (x.y - x.x) * (y.y - y.x);
            middle = from_axes2((vec2){(x.x + x.y) / 2, (y.x + y.y) / 2}, direction);
            x_axis = x.y - x.x >= y.y - y.x ? direction : left_of2(direction);
            sheet->sizes[FORM_LENGTH] = greater(x.y - x.x, y.y - y.x);
            sheet->sizes[FORM_WIDTH] = lesser(x.y - x.x, y.y - y.x);
        }
    }
    for (uint32_t i = 0; i < sheet->profile.count; i++) {
        sheet->profile.at[i] = loop_seen_from(finder->pool, &sheet->profile.at[i], middle, x_axis);
    }
    for (uint32_t i = 0; i < 2 * sheet->bends.count; i++) {
        vec2 *end = &sheet->bends.at[i / 2].line[i % 2];
        *end = in_axes2(sub2(*end, middle), x_axis);
    }
}

bool form_find_sheet_metal(form_finder *finder) {
    const face_graph *graph = finder->graph;
    uint32_t largest = NONE;
    for (uint32_t f = 0; f < graph->count; f++) {
        bool is_flat = graph->faces[f].surface.kind == SURFACE_PLANE;
        largest = is_flat && (largest == NONE || graph->faces[f].area > graph->faces[largest].area) ? f : largest;
    }
    skin sides[2] = {{.finder = finder}, {.finder = finder}};
    if (largest == NONE || !skin_unfold(&sides[0], largest) || flange_behind(&sides[0]) == NONE) {
        return false;
    }
    uint32_t behind = flange_behind(&sides[0]);
    sides[0].thickness = sides[1].thickness =
        fabs(surface_distance(&graph->faces[largest].surface, graph->faces[behind].surface.origin));
    sides[0].faces.count = 0;
    if (!skin_unfold(&sides[0], largest) || sides[0].is_skin[behind] || !skin_unfold(&sides[1], behind)) {
        return false;
    }
    int near = skin_area(&sides[1]) > skin_area(&sides[0]) * (1 + 1e-3);
    double fullness = form_part_volume(finder) / (sides[near].thickness * skin_area(&sides[near]));
    if (fullness < LEAST_FULLNESS || fullness > MOST_FULLNESS || !trace_blank(finder, &sides[near], &sides[!near])) {
        return false;
    }
    add_pieces(finder, &sides[near], &sides[!near]);
    square_to_bends(finder);
    finder->form.sizes[FORM_THICKNESS] = sides[near].thickness;
    return finder->form.sizes[FORM_WIDTH] >= LEAST_WIDTH * sides[near].thickness;
}
