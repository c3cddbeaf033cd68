/* The profile is the upper envelope of the round faces that look away from the axis. */
#include "recognize/forms/lathe.h"

#define LEAST_ROUND 0.5  /* of a turn: flats and keyways leave more, and the corners of a square flange less */
#define EDGE_BREAK 0.15  /* of the diameter, each way: a larger cone or arc is a section of its own */
#define LONGEST_GAP 0.05 /* of the diameter: a blend so coarsely meshed that no surface fits it */
enum { MOST_BANDS = 2000 };

typedef struct {
    const form_finder *finder;
    surface axis;
    ARRAY(lathe_run) bands; /* whole faces */
    double slack;
} lathe_finder;

static bool band_of(const lathe_finder *l, uint32_t f, lathe_run *out) {
    const face_graph *graph = l->finder->graph;
    const face *it = &graph->faces[f];
    if (!is_curved(&it->surface) || !face_is_coaxial(graph, f, l->axis.origin, l->axis.axis)) {
        return false;
    }
    *out = (lathe_run){{0, INFINITY}, {0, -INFINITY}, f};
    double outward = 0;
    FOR_MEMBERS (t, &graph->regions.triangles, f) {
        vec3 radial = ZERO3;
        for (uint32_t e = 3 * *t; e < 3 * *t + 3; e++) {
            vec2 m = meridian_of(&l->axis, edge_start(graph->shell, e), &radial);
            m.x = is_ruled(&it->surface)
                      ? greater(0,
                                cone_radius_at(&it->surface, surface_height(&it->surface, edge_start(graph->shell, e))))
                      : m.x;
            out->from = m.y < out->from.y ? m : out->from;
            out->to = m.y > out->to.y ? m : out->to;
        }
        outward += dot(radial, triangle_vector(graph->shell->points, graph->shell->triangles[*t]));
    }
    return outward > 0 && out->to.y - out->from.y > l->slack;
}

/* Of the face's true surface, on the side that its band lies on. */
static double radius_at(const lathe_finder *l, const lathe_run *band, double height) {
    const face *it = &l->finder->graph->faces[band->face];
    const surface *s = &it->surface;
    if (is_ruled(s)) {
        return band->from.x + (band->to.x - band->from.x) * (height - band->from.y) / (band->to.y - band->from.y);
    }
    double tube = s->kind == SURFACE_TORUS ? s->minor : s->radius;
    double across = sqrt(greater(0, square(tube) - square(height - surface_height(&l->axis, s->origin))));
    return (s->kind == SURFACE_TORUS ? s->radius : 0) + (it->is_hollow ? -across : across);
}

/* The outermost band at a height, if with its other pieces it goes far enough round. Marks them all. */
static const lathe_run *outermost_at(const lathe_finder *l, double height, uint8_t *is_outside) {
    const lathe_run *best = NULL;
    double arc = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (const lathe_run *band = l->bands.at; band < l->bands.at + l->bands.count; band++) {
            if (height < band->from.y || height > band->to.y) {
                continue;
            }
            double beyond = best ? radius_at(l, band, height) - radius_at(l, best, height) : INFINITY;
            best = pass == 0 && beyond > l->slack ? band : best;
            if (pass == 1 && beyond >= -l->slack) {
                arc += l->finder->graph->faces[band->face].arc;
                is_outside[band->face] = USE_FORM;
            }
        }
    }
    return arc >= LEAST_ROUND * TURN ? best : NULL;
}

static bool continues(const lathe_finder *l, const lathe_run *last, const lathe_run *next) {
    const face_graph *graph = l->finder->graph;
    return last->face == next->face ||
           (last->face != NONE && next->face != NONE && faces_share_surface(graph, last->face, next->face));
}

static void trace_envelope(const lathe_finder *l, vec2 span, lathe_profile *out) {
    pool *owner = l->finder->pool;
    ranked_array heights = {0};
    for (uint32_t i = 0; i < 2 * l->bands.count; i++) {
        PUSH(owner, heights, (ranked){i % 2 ? l->bands.at[i / 2].to.y : l->bands.at[i / 2].from.y, i});
    }
    PUSH(owner, heights, (ranked){span.y, 0});
    sort_ranked(heights.at, heights.count);
    double low = span.x;
    for (uint32_t i = 0; i < heights.count; i++) {
        double high = heights.at[i].key;
        if (high - low <= l->slack) {
            continue;
        }
        const lathe_run *band = outermost_at(l, (low + high) / 2, out->is_outside);
        lathe_run run = {{0, low}, {0, high}, band ? band->face : NONE};
        run.from.x = !band ? 0 : low - band->from.y <= l->slack ? band->from.x : radius_at(l, band, low);
        run.to.x = !band ? 0 : band->to.y - high <= l->slack ? band->to.x : radius_at(l, band, high);
        if (out->runs.count && continues(l, &LAST(out->runs), &run)) {
            LAST(out->runs).to = run.to;
        } else {
            PUSH(owner, out->runs, run);
        }
        low = high;
    }
}

static bool holds_all_points(const lathe_finder *l, const lathe_profile *profile, double largest) {
    const shell *s = l->finder->graph->shell;
    const lathe_run *runs = profile->runs.at;
    for (uint32_t v = 0; v < s->point_count; v++) {
        vec2 m = meridian_of(&l->axis, s->points[v], NULL);
        uint32_t first = 0;
        for (uint32_t end = profile->runs.count - 1; first < end;) {
            uint32_t middle = (first + end) / 2;
            first = runs[middle].to.y < m.y - l->slack ? middle + 1 : first;
            end = first > middle ? end : middle;
        }
        double reach = 0;
        for (uint32_t i = first; i < profile->runs.count && runs[i].from.y <= m.y + l->slack; i++) {
            bool is_arc = runs[i].face != NONE && !is_ruled(&l->finder->graph->faces[runs[i].face].surface);
            double along_run = runs[i].face == NONE ? largest
                               : is_arc ? greater(radius_at(l, &runs[i], m.y), greater(runs[i].from.x, runs[i].to.x))
                                        : radius_at(l, &runs[i], m.y);
            reach = greater(reach, along_run + l->slack * (1 + fabs(runs[i].to.x - runs[i].from.x) /
                                                                   (runs[i].to.y - runs[i].from.y)));
        }
        if (m.x > reach) {
            return false;
        }
    }
    return true;
}

static bool is_ruled_run(const lathe_finder *l, const lathe_run *run) {
    return run && run->face != NONE && is_ruled(&l->finder->graph->faces[run->face].surface);
}

/* A taper is carried on past a break only where it narrows: beyond its wide end it would outgrow the part. */
static bool is_within_taper(const lathe_run *run, const lathe_run *taper) {
    return taper->to.y - taper->from.y > run->to.y - run->from.y && (taper->to.x < taper->from.x) == (run > taper);
}

/* The straight neighbour that a small cone or arc breaks the edge of: it joins one, and a shoulder or end the other. */
static lathe_run *broken_neighbour(const lathe_finder *l, const lathe_run *run, lathe_run *before, lathe_run *after) {
    if (run->face == NONE) {
        bool goes_back = is_ruled_run(l, before) && !(is_ruled_run(l, after) && after->from.x < before->to.x);
        return goes_back ? before : is_ruled_run(l, after) ? after : NULL;
    }
    double most = EDGE_BREAK * 2 * greater(run->from.x, run->to.x);
    bool joins_before = before && before->face != NONE && fabs(before->to.x - run->from.x) <= 2 * l->slack;
    bool joins_after = after && after->face != NONE && fabs(after->from.x - run->to.x) <= 2 * l->slack;
    lathe_run *joined = joins_before ? before : after;
    bool is_break = l->finder->graph->faces[run->face].surface.kind != SURFACE_CYLINDER &&
                    joins_before != joins_after && run->to.y - run->from.y <= most &&
                    fabs(run->to.x - run->from.x) <= most && is_ruled_run(l, joined);
    bool is_absorbed = is_break && (joined->from.x == joined->to.x || is_within_taper(run, joined));
    return is_absorbed ? joined : NULL;
}

static bool absorb_edge_breaks(const lathe_finder *l, lathe_profile *out) {
    lathe_run *runs = out->runs.at;
    uint32_t count = out->runs.count;
    lathe_run **hosts = NEW(l->finder->pool, lathe_run *, count);
    for (uint32_t i = 0; i < count; i++) {
        hosts[i] = broken_neighbour(l, &runs[i], i > 0 ? &runs[i - 1] : NULL, i + 1 < count ? &runs[i + 1] : NULL);
    }
    for (uint32_t i = 0; i < count; i++) {
        hosts[i] = hosts[i] && !hosts[hosts[i] - runs] ? hosts[i] : NULL;
        if (hosts[i]) {
            double height = hosts[i] < &runs[i] ? runs[i].to.y : runs[i].from.y;
            *(hosts[i] < &runs[i] ? &hosts[i]->to : &hosts[i]->from) = (vec2){radius_at(l, hosts[i], height), height};
        }
        for (uint32_t k = 0; k < l->bands.count && hosts[i]; k++) {
            const lathe_run *band = &l->bands.at[k];
            bool is_within = band->from.y >= runs[i].from.y - l->slack && band->to.y <= runs[i].to.y + l->slack;
            out->is_outside[band->face] =
                is_within && out->is_outside[band->face] ? USE_SPARE : out->is_outside[band->face];
        }
    }
    out->runs.count = 0;
    bool is_whole = true;
    for (uint32_t i = 0; i < count; i++) {
        is_whole &= hosts[i] || runs[i].face != NONE;
        if (!hosts[i]) {
            runs[out->runs.count++] = runs[i];
        }
    }
    return is_whole;
}

bool lathe_profile_about(const form_finder *finder, const affine *frame, lathe_profile *out) {
    const face_graph *graph = finder->graph;
    lathe_finder l = {.finder = finder,
                      .axis = {.origin = frame->origin, .axis = frame->z},
                      .slack = CLEAR_OF_NOISE * graph->tolerance};
    double largest = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        lathe_run band;
        if (band_of(&l, f, &band)) {
            PUSH(finder->pool, l.bands, band);
            largest = greater(largest, greater(band.from.x, band.to.x));
        }
    }
    vec2 span = {INFINITY, -INFINITY};
    for (uint32_t v = 0; v < graph->shell->point_count; v++) {
        double height = surface_height(&l.axis, graph->shell->points[v]);
        span = (vec2){lesser(span.x, height), greater(span.y, height)};
    }
    if (l.bands.count == 0 || l.bands.count > MOST_BANDS) {
        return false;
    }
    *out = (lathe_profile){.is_outside = NEW(finder->pool, uint8_t, graph->count)};
    trace_envelope(&l, span, out);
    for (uint32_t i = 0; i < out->runs.count; i++) {
        if (out->runs.at[i].face == NONE && out->runs.at[i].to.y - out->runs.at[i].from.y > LONGEST_GAP * 2 * largest) {
            return false;
        }
    }
    return out->runs.count > 0 && holds_all_points(&l, out, largest) && absorb_edge_breaks(&l, out);
}
