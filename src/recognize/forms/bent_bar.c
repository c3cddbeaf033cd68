/* A rod or pipe along straight runs and arcs: a chain of cylinders and tori of one radius, with a flat cap at each end.
 */
#include "recognize/forms/forms.h"

#define LEAST_FULLNESS 0.85 /* of section times length: cross holes and flats take less away */
#define BORE_SLACK 0.2      /* of the wall: a vertex this near the bore's place lies in it */
#define MOST_FULLNESS 1.03  /* a coarse mesh's volume is known to this */

/* One face of the chain, and the stretch of centre line that it lies round. */
typedef struct {
    uint32_t face;
    vec3 ends[2];
    double angle; /* of a bend */
} run;

typedef struct {
    form_finder *finder;
    double radius;
    ARRAY(run) runs;
} chain_finder;

static double tube_radius(const face *it) {
    return it->surface.kind == SURFACE_TORUS                         ? it->surface.minor
           : it->surface.kind == SURFACE_CYLINDER && it->arc >= TURN ? it->surface.radius
                                                                     : 0;
}

static bool is_link(const chain_finder *c, uint32_t f) {
    const face *it = &c->finder->graph->faces[f];
    return !it->is_hollow && fabs(tube_radius(it) - c->radius) <= CLEAR_OF_NOISE * c->finder->graph->tolerance &&
           (it->arc < TURN || is_ruled(&it->surface));
}

/* The link beside f that is not `last`, or NONE. */
static uint32_t next_link(const chain_finder *c, uint32_t f, uint32_t last) {
    FOR_BORDERS (b, &c->finder->graph->regions, f) {
        if (b->other != last && b->kind == EDGE_SMOOTH && is_link(c, b->other)) {
            return b->other;
        }
    }
    return NONE;
}

static run run_of(const face_graph *graph, uint32_t f) {
    const face *it = &graph->faces[f];
    const surface *s = &it->surface;
    if (s->kind == SURFACE_CYLINDER) {
        return (run){f, {face_axis_point(it, it->low), face_axis_point(it, it->high)}, 0};
    }
    return (run){f,
                 {along(s->origin, it->arc_start, s->radius),
                  along(s->origin, rotate_about(it->arc_start, s->axis, it->arc), s->radius)},
                 it->arc};
}

static bool list_runs(chain_finder *c, uint32_t f) {
    const face_graph *graph = c->finder->graph;
    uint32_t last = NONE;
    for (uint32_t steps = 0; next_link(c, f, last) != NONE; steps++) { /* to one end */
        uint32_t next = next_link(c, f, last);
        last = f;
        f = next;
        if (steps > graph->count) {
            return false;
        }
    }
    for (last = NONE; f != NONE && c->runs.count < graph->count; f = next_link(c, f, last), last = LAST(c->runs).face) {
        PUSH(c->finder->pool, c->runs, run_of(graph, f));
    }
    return f == NONE;
}

static int nearer_end(const run *it, const run *other) {
    double apart[2];
    for (int end = 0; end < 2; end++) {
        apart[end] = lesser(distance(it->ends[end], other->ends[0]), distance(it->ends[end], other->ends[1]));
    }
    return apart[1] < apart[0];
}

/* A mesh leaves the border of two tangent faces unsure, so a bend is taken to end where the straight run touches it. */
static void meet_at_tangents(chain_finder *c) {
    const face *faces = c->finder->graph->faces;
    for (uint32_t i = 0; i + 1 < c->runs.count; i++) {
        run *straight = &c->runs.at[c->runs.at[i].angle == 0 ? i : i + 1];
        run *arc = &c->runs.at[c->runs.at[i].angle == 0 ? i + 1 : i];
        if (straight->angle != 0 || arc->angle == 0) {
            continue;
        }
        const surface *ring = &faces[arc->face].surface;
        vec3 touch =
            face_axis_point(&faces[straight->face], surface_height(&faces[straight->face].surface, ring->origin));
        run at_touch = {.ends = {touch, touch}};
        int end = nearer_end(arc, &at_touch);
        vec3 old = sub(arc->ends[end], ring->origin);
        vec3 fresh = sub(touch, ring->origin);
        arc->angle += (end ? 1 : -1) * atan2(dot(cross(old, fresh), ring->axis), dot(old, fresh));
        arc->ends[end] = straight->ends[nearer_end(straight, &at_touch)] = touch;
    }
}

/* The flat face across an end of the chain, or NONE. It may lie beyond a chamfer, and a straight run reaches to it. */
static uint32_t find_cap(chain_finder *c, run *it, int end) {
    const face_graph *graph = c->finder->graph;
    const surface *wall = &graph->faces[it->face].surface;
    vec3 outward = it->angle == 0 ? wall->axis : unit(cross(wall->axis, sub(it->ends[1 == end], wall->origin)));
    outward = scale(outward, end ? 1 : -1);
    for (uint32_t f = 0; f < graph->count; f++) {
        const surface *cap = &graph->faces[f].surface;
        if (cap->kind == SURFACE_PLANE && dot(cap->axis, outward) > cos(PI / 3) &&
            distance(cap->origin, it->ends[end]) < 2 * c->radius &&
            surface_distance(cap, it->ends[end]) <
                2 * c->radius * norm(cross(cap->axis, outward)) + CLEAR_OF_NOISE * graph->tolerance) {
            bool is_short = it->angle == 0 && surface_distance(cap, it->ends[end]) < 0;
            it->ends[end] = is_short ? along(it->ends[end], outward,
                                             -surface_distance(cap, it->ends[end]) / dot(cap->axis, outward))
                                     : it->ends[end];
            return f;
        }
    }
    return NONE;
}

/* Of the hollow cylinder or torus that the end cap opens into, or 0. */
static double bore_radius(const chain_finder *c, uint32_t cap) {
    const face_graph *graph = c->finder->graph;
    FOR_BORDERS (b, &graph->regions, cap) {
        if (graph->faces[b->other].is_hollow && tube_radius(&graph->faces[b->other]) > 0) {
            return tube_radius(&graph->faces[b->other]);
        }
    }
    return 0;
}

static void add_run(chain_finder *c, const run *it, double bore) {
    form_finder *finder = c->finder;
    const surface *s = &finder->graph->faces[it->face].surface;
    vec2 center = {it->angle == 0 ? 0 : s->radius, 0};
    affine frame = it->angle == 0 ? frame_about(it->ends[0], s->axis)
                                  : frame_from(s->origin, s->axis, sub(it->ends[0], s->origin));
    sweep *piece = form_add_piece(finder, it->angle == 0 ? SWEEP_EXTRUSION : SWEEP_REVOLUTION, frame,
                                  loop_circle(finder->pool, center, c->radius));
    if (bore > 0) {
        PUSH(finder->pool, piece->loops, loop_circle(finder->pool, center, -bore));
    }
    piece->angle = it->angle;
    piece->length = it->angle == 0 ? distance(it->ends[0], it->ends[1]) : 0;
    finder->form.sizes[FORM_LENGTH] += piece->length + it->angle * center.x;
    if (it->angle > 0) {
        PUSH(finder->pool, finder->form.bends, (bend){.radius = s->radius, .angle = it->angle});
    }
    finder->use[it->face] = USE_FORM;
}

static bool is_in_bore(const chain_finder *c, vec3 p, double bore) {
    for (const run *it = c->runs.at; it < c->runs.at + c->runs.count; it++) {
        if (fabs(surface_distance(&c->finder->graph->faces[it->face].surface, p) + c->radius - bore) <=
            BORE_SLACK * (c->radius - bore)) {
            return true;
        }
    }
    return false;
}

/* By where they lie: the inside of a bend is often a spline, which no torus fits. */
static void mark_bore(const chain_finder *c, double bore) {
    const face_graph *graph = c->finder->graph;
    for (uint32_t f = 0; f < graph->count && bore > 0; f++) {
        bool is_bore = true;
        FOR_BORDERS (b, &graph->regions, f)
            is_bore = is_bore && is_in_bore(c, edge_start(graph->shell, b->edge), bore);
        c->finder->use[f] = is_bore ? USE_FORM : c->finder->use[f];
    }
}

bool form_find_bent_bar(form_finder *finder) {
    const face_graph *graph = finder->graph;
    uint32_t first = NONE;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        bool is_bend = it->surface.kind == SURFACE_TORUS && !it->is_hollow && it->arc < TURN &&
                       it->high - it->low > 1.5 * it->surface.minor;
        first = is_bend && (first == NONE || it->area > graph->faces[first].area) ? f : first;
    }
    chain_finder c = {.finder = finder, .radius = first == NONE ? 0 : graph->faces[first].surface.minor};
    if (first == NONE || !list_runs(&c, first) || c.runs.count == 0) {
        return false;
    }
    meet_at_tangents(&c);
    double bore = INFINITY;
    for (int end = 0; end < 2; end++) {
        run *it = end ? &LAST(c.runs) : c.runs.at;
        uint32_t cap = find_cap(&c, it, c.runs.count == 1 ? end : !nearer_end(it, end ? it - 1 : it + 1));
        if (cap == NONE) {
            return false;
        }
        finder->use[cap] = USE_FORM;
        bore = lesser(bore, bore_radius(&c, cap));
    }
    for (uint32_t i = 0; i < c.runs.count; i++) {
        add_run(&c, &c.runs.at[i], bore);
    }
    mark_bore(&c, bore);
    form *bar = &finder->form;
    bar->section = bore > 0 ? SECTION_PIPE : SECTION_ROUND;
    bar->sizes[FORM_DIAMETER] = 2 * c.radius;
    bar->sizes[FORM_WALL] = bore > 0 ? c.radius - bore : 0;
    double fullness = form_part_volume(finder) / (PI * (square(c.radius) - square(bore)) * bar->sizes[FORM_LENGTH]);
    return fullness >= LEAST_FULLNESS && fullness <= MOST_FULLNESS;
}
