/* Turned work: its outside is one profile about one axis, whatever was drilled or milled afterwards. */
#include "model/outline.h"
#include "recognize/forms/lathe.h"

static const face *largest_round_face(const face_graph *graph) {
    const face *largest = NULL;
    for (const face *it = graph->faces; it < graph->faces + graph->count; it++) {
        /* A sphere has no axis of its own. */
        bool is_fit = is_curved(&it->surface) && it->surface.kind != SURFACE_SPHERE && it->arc > PI / 2;
        largest = is_fit && (!largest || it->area > largest->area) ? it : largest;
    }
    return largest;
}

static double bulge_of(const face_graph *graph, const affine *frame, const lathe_run *run) {
    const face *it = &graph->faces[run->face];
    if (is_ruled(&it->surface)) {
        return 0;
    }
    vec2 center = {it->surface.kind == SURFACE_TORUS ? it->surface.radius : 0, point_in(frame, it->surface.origin).z};
    double sense = it->is_hollow ? -1 : 1;
    return sense * tan(positive_angle(sense * (heading(sub2(run->to, center)) - heading(sub2(run->from, center)))) / 4);
}

/* Anticlockwise, from the low end of the axis. */
static outline outline_of_runs(form_finder *finder, const affine *frame, const lathe_profile *profile) {
    double slack = CLEAR_OF_NOISE * finder->graph->tolerance;
    outline loop = {0};
    PUSH(finder->pool, loop, (outline_corner){{0, profile->runs.at[0].from.y}, 0});
    for (const lathe_run *run = profile->runs.at; run < profile->runs.at + profile->runs.count; run++) {
        loop.count -= distance2(LAST(loop).point, run->from) <= slack;
        PUSH(finder->pool, loop, (outline_corner){run->from, bulge_of(finder->graph, frame, run)});
        PUSH(finder->pool, loop, (outline_corner){run->to, 0});
        PUSH(finder->pool, finder->form.sections,
             (turned_section){2 * run->from.x, 2 * run->to.x, run->to.y - run->from.y, loop.at[loop.count - 2].bulge});
    }
    if (LAST(loop).point.x > slack) {
        PUSH(finder->pool, loop, (outline_corner){{0, LAST(profile->runs).to.y}, 0});
    }
    return loop;
}

/* The ends and the shoulders are the flat faces that touch the outside, where one run meets the next. */
static void mark_faces(form_finder *finder, const affine *frame, const lathe_profile *profile) {
    const face_graph *graph = finder->graph;
    for (uint32_t f = 0; f < graph->count; f++) {
        const surface *s = &graph->faces[f].surface;
        bool is_shoulder = false;
        for (uint32_t i = 0; i <= profile->runs.count && s->kind == SURFACE_PLANE; i++) {
            double height = i < profile->runs.count ? profile->runs.at[i].from.y : LAST(profile->runs).to.y;
            is_shoulder |= fabs(point_in(frame, s->origin).z - height) <= 2 * CLEAR_OF_NOISE * graph->tolerance &&
                           face_is_coaxial(graph, f, frame->origin, frame->z);
            bool is_end = i == 0 || i == profile->runs.count;
            finder->use[f] =
                is_shoulder && is_end &&
                        fabs(point_in(frame, s->origin).z - height) <= 2 * CLEAR_OF_NOISE * graph->tolerance
                    ? USE_FORM
                    : finder->use[f];
        }
        FOR_BORDERS (b, &graph->regions, f)
            finder->use[f] = is_shoulder && (profile->is_outside[b->other] || face_is_unsure(&graph->faces[b->other]))
                                 ? USE_FORM
                                 : finder->use[f];
        finder->use[f] = profile->is_outside[f] == USE_FORM ? USE_FORM : finder->use[f];
    }
}

bool form_find_turned(form_finder *finder) {
    const face *guide = largest_round_face(finder->graph);
    lathe_profile profile;
    affine frame = guide ? frame_about(guide->surface.origin, upward(guide->surface.axis)) : IDENTITY;
    if (!guide || !lathe_profile_about(finder, &frame, &profile)) {
        return false;
    }
    form *turned = &finder->form;
    outline loop = outline_of_runs(finder, &frame, &profile);
    mark_faces(finder, &frame, &profile);
    vec2 span = outline_extent(&loop, (vec2){0, 1});
    turned->sizes[FORM_DIAMETER] = 2 * outline_extent(&loop, (vec2){1, 0}).y;
    turned->sizes[FORM_LENGTH] = span.y - span.x;
    turned->frame = frame;
    turned->frame.origin = along(frame.origin, frame.z, span.x);
    form_add_piece(finder, SWEEP_REVOLUTION, turned->frame,
                   loop_seen_from(finder->pool, &loop, (vec2){0, span.x}, (vec2){1, 0}));
    return true;
}
