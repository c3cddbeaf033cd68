/* A bar: straight, of one section, at least twice as long as that is wide, with flat ends. */
#include "model/outline.h"
#include "recognize/forms/forms.h"
#include "recognize/forms/lathe.h"
#include "recognize/forms/section.h"
#include "recognize/trace/levels.h"

#define LEAST_LENGTH 2     /* times the section's larger size */
#define LEAST_WALLS 0.5    /* of the area; a bar twice as long as wide has 0.8, less its holes */
#define LEAST_RUN 0.55     /* of the length: a side of the section that is shorter belongs to a lump or a head */
#define LEAST_END 0.3      /* of the section, that a flat end covers; a tenon leaves a third */
#define LEAST_FULLNESS 0.6 /* of section times length: with more cut away it was not made from this bar */
#define STEEPEST_END (80 * DEGREE)
#define SURE_CROSSING 0.2 /* sine: walls that meet at this much give a sure axis */
enum { MOST_WALL_PAIRS = 200000 };

typedef struct {
    form_finder *finder;
    levels along;
    silhouette section;
    index_array walls; /* of each edge of the profile */
    real_array widths; /* those edges' lengths */
    uint32_t ends[2];
} bar_finder;

static bool take_section(bar_finder *b) {
    const stretch *fullest = NULL;
    for (const stretch *it = b->along.stretches.at; it && it < b->along.stretches.at + b->along.stretches.count; it++) {
        fullest = it->has_only_walls && (!fullest || it->area > fullest->area * (1 + 1e-6)) ? it : fullest;
    }
    pool *owner = b->finder->pool;
    outline_array *profile = &b->finder->form.profile;
    b->section.slice = fullest ? levels_slice(owner, &b->along, stretch_level(fullest)) : (contour_array){0};
    uint32_t outer_count = 0;
    *profile = (outline_array){0};
    for (uint32_t i = 0; i < b->section.slice.count; i++) {
        outline loop = contour_outline(owner, b->along.graph, &b->section.slice.at[i], &b->along.frame, &b->walls);
        for (uint32_t k = 0; k < loop.count; k++) {
            PUSH(owner, b->widths, edge2_length(outline_edge(&loop, k)));
        }
        PUSH(owner, *profile, loop);
        if (outline_area(&loop) > 0) {
            LAST(*profile) = profile->at[0];
            profile->at[0] = b->section.loop = loop;
            b->section.path = b->section.slice.at[i];
            outer_count++;
        }
    }
    return outer_count == 1 && silhouette_holds_all(owner, &b->along, NULL, &b->section);
}

static double section_area(const form *bar) {
    double area = 0;
    for (uint32_t i = 0; i < bar->profile.count; i++) {
        area += outline_area(&bar->profile.at[i]);
    }
    return area;
}

static bool has_all_behind(const face_graph *graph, const surface *plane) {
    for (uint32_t v = 0; v < graph->shell->point_count; v++) {
        if (surface_distance(plane, graph->shell->points[v]) > CLEAR_OF_NOISE * graph->tolerance) {
            return false;
        }
    }
    return true;
}

/* The plane that covers the most of the section, with its pieces where a notch parts them. */
static uint32_t find_end(const bar_finder *b, double sense) {
    const face_graph *graph = b->along.graph;
    uint32_t best = NONE;
    double most = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        double facing = it->surface.kind == SURFACE_PLANE ? sense * dot(it->surface.axis, b->along.frame.z) : 0;
        bool is_at_end = sense > 0 ? b->along.spans[f].y > (b->along.low + b->along.high) / 2
                                   : b->along.spans[f].x < (b->along.low + b->along.high) / 2;
        if (facing > cos(STEEPEST_END) && is_at_end && facing * it->area > most &&
            has_all_behind(graph, &it->surface)) {
            best = f;
            most = facing * it->area;
        }
    }
    double covered = 0;
    for (uint32_t f = 0; f < graph->count && best != NONE; f++) {
        covered += faces_share_surface(graph, best, f) ? most * graph->faces[f].area / graph->faces[best].area : 0;
    }
    return covered >= LEAST_END * section_area(&b->finder->form) ? best : NONE;
}

/* Marks the faces on the section's surfaces, and checks that each surface runs most of the way. */
static bool mark_walls(bar_finder *b, double length, face_use use) {
    const face_graph *graph = b->along.graph;
    pool *owner = b->finder->pool;
    uint32_t *sets = sets_create(owner, graph->count);
    bool is_few = (uint64_t)b->walls.count * graph->count <= MOST_WALL_PAIRS;
    for (uint32_t i = 0; i < b->walls.count && is_few; i++) {
        for (uint32_t f = 0; f < graph->count && b->walls.at[i] != NONE; f++) {
            if (b->along.is_wall[f] && faces_share_surface(graph, b->walls.at[i], f)) {
                sets_join(sets, f, b->walls.at[i]);
            }
        }
    }
    vec2 *sums = NEW(owner, vec2, graph->count); /* for each set, the area that it should have and that it has */
    for (uint32_t i = 0; i < b->walls.count; i++) {
        if (b->walls.at[i] != NONE) {
            sums[sets_find(sets, b->walls.at[i])].x += b->widths.at[i] * length;
        }
    }
    for (uint32_t f = 0; f < graph->count; f++) {
        sums[sets_find(sets, f)].y += graph->faces[f].area;
        b->finder->use[f] = sums[sets_find(sets, f)].x > 0 ? (uint8_t)use : USE_NONE;
    }
    for (const contour *path = b->section.slice.at; path < b->section.slice.at + b->section.slice.count; path++) {
        for (uint32_t i = 0; i < path->count; i++) {
            b->finder->use[path->at[i].wall] = (uint8_t)use;
        }
    }
    for (uint32_t f = 0; f < graph->count; f++) {
        if (sums[f].y < LEAST_RUN * sums[f].x) {
            return false;
        }
    }
    return true;
}

/* Sets the blank between the ends' planes, the angles and the length. Returns the length of the centre line. */
static double measure_ends(bar_finder *b) {
    form *bar = &b->finder->form;
    const face *faces = b->along.graph->faces;
    bool is_reversed = dot(faces[b->ends[0]].surface.axis, bar->frame.z) > 0;
    sweep blank = {.kind = SWEEP_EXTRUSION, .loops = bar->profile};
    double heights[2];
    for (int end = 0; end < 2; end++) {
        uint32_t f = b->ends[end != is_reversed];
        vec3 normal = vector_in(&bar->frame, faces[f].surface.axis);
        bool is_square =
            norm2(flatten(normal)) <= face_angle_slack(b->along.graph, f) / 2 && norm2(flatten(normal)) <= DESIGN_ANGLE;
        blank.slopes[end] = is_square ? (vec2){0, 0} : scale2(flatten(normal), -1 / normal.z);
        vec3 on_plane = point_in(&bar->frame, faces[f].surface.origin);
        heights[end] = on_plane.z - dot2(blank.slopes[end], flatten(on_plane));
        bar->end_angles[end] = atan(norm2(blank.slopes[end]));
        vec2 reach = is_square ? (vec2){0, 0} : outline_extent(bar->profile.at, unit2(blank.slopes[end]));
        bar->sizes[FORM_LENGTH] += norm2(blank.slopes[end]) * (end ? reach.y : -reach.x);
    }
    bar->frame.origin = along(bar->frame.origin, bar->frame.z, heights[0]);
    blank.frame = bar->frame;
    blank.length = heights[1] - heights[0];
    bar->sizes[FORM_LENGTH] += blank.length;
    PUSH(b->finder->pool, b->finder->blank, blank);
    return blank.length;
}

/* A solid rectangle, or any outline, is a block like another: its ends are sides of the stock unless they are mitred.
 */
static bool mark_faces(bar_finder *b, double length) {
    const form *bar = &b->finder->form;
    bool is_block = bar->section == SECTION_RECTANGLE || bar->section == SECTION_OUTLINE;
    if (!mark_walls(b, length, is_block ? USE_SPARE : USE_FORM)) {
        return false;
    }
    for (uint32_t f = 0; f < b->along.graph->count; f++) {
        if (faces_share_surface(b->along.graph, b->ends[0], f) || faces_share_surface(b->along.graph, b->ends[1], f)) {
            b->finder->use[f] = is_block && bar->end_angles[0] + bar->end_angles[1] == 0 ? USE_SPARE : USE_FORM;
        }
    }
    return true;
}

static bool is_mostly_walls(const levels *along) {
    double area = 0;
    for (uint32_t f = 0; f < along->graph->count; f++) {
        area += along->is_wall[f] ? along->graph->faces[f].area : 0;
    }
    return area >= LEAST_WALLS * along->graph->shell->area;
}

/* A body that is twice as long as its section is wide reaches along its axis for over 0.8 of its own diagonal, and the
 * ball about the mean of its vertices is at most twice as wide. */
static bool may_be_long(const shell *s, vec3 axis) {
    vec2 span = {INFINITY, -INFINITY};
    for (uint32_t v = 0; v < s->point_count; v++) {
        span = (vec2){lesser(span.x, dot(s->points[v], axis)), greater(span.y, dot(s->points[v], axis))};
    }
    return span.y - span.x > 0.8 / 2 * s->diagonal;
}

static bool try_axis(form_finder *finder, vec3 axis) {
    if (norm(axis) == 0 || !may_be_long(finder->graph->shell, axis)) {
        return false;
    }
    affine frame = frame_about(ZERO3, upward(axis));
    form *bar = &finder->form;
    *bar = (form){.kind = FORM_BAR, .frame = frame};
    finder->blank.count = 0;
    bar_finder b = {.finder = finder, .along = levels_along(finder->pool, finder->graph, &frame, NULL)};
    if (!is_mostly_walls(&b.along) || !take_section(&b)) {
        return false;
    }
    b.ends[0] = find_end(&b, -1);
    b.ends[1] = find_end(&b, 1);
    if (b.ends[0] == NONE || b.ends[1] == NONE) {
        return false;
    }
    form_name_section(finder->pool, finder->graph->tolerance, bar);
    double length = measure_ends(&b);
    double breadth = greater(bar->sizes[FORM_DIAMETER], 2 * greater(outline_extent(bar->profile.at, (vec2){0, 1}).y,
                                                                    outline_extent(bar->profile.at, (vec2){1, 0}).y));
    lathe_profile turned = {0};
    bool is_stepped =
        bar->sizes[FORM_DIAMETER] > 0 && lathe_profile_about(finder, &bar->frame, &turned) && turned.runs.count > 1;
    return !is_stepped &&
           bar->sizes[FORM_LENGTH] >= LEAST_LENGTH * breadth - CLEAR_OF_NOISE * finder->graph->tolerance &&
           form_part_volume(finder) >= LEAST_FULLNESS * section_area(bar) * length && mark_faces(&b, length);
}

static const face *largest_of(const face_graph *graph, surface_kind kind, const face *not_along) {
    const face *largest = NULL;
    for (const face *it = graph->faces; it < graph->faces + graph->count; it++) {
        bool is_across = !not_along || norm(cross(it->surface.axis, not_along->surface.axis)) > SURE_CROSSING;
        largest = it->surface.kind == kind && is_across && (!largest || it->area > largest->area) ? it : largest;
    }
    return largest;
}

/* The axis is where the two largest walls meet, or that of the largest cylinder. */
bool form_find_bar(form_finder *finder) {
    const face *cylinder = largest_of(finder->graph, SURFACE_CYLINDER, NULL);
    const face *first = largest_of(finder->graph, SURFACE_PLANE, NULL);
    const face *second = first ? largest_of(finder->graph, SURFACE_PLANE, first) : NULL;
    vec3 of_planes = second ? unit(cross(first->surface.axis, second->surface.axis)) : ZERO3;
    vec3 of_cylinder = cylinder ? cylinder->surface.axis : ZERO3;
    bool is_round = cylinder && (!second || cylinder->area > second->area);
    return try_axis(finder, is_round ? of_cylinder : of_planes) ||
           (norm(cross(of_planes, of_cylinder)) > DESIGN_ANGLE && try_axis(finder, is_round ? of_planes : of_cylinder));
}
