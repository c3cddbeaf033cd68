/* A round boss: a whole convex cylinder that stands on another face and is free at its other end. */
#include "recognize/features/part.h"

static bool is_at_high_end(const part *p, const face *wall, const border *b) {
    const shell *s = p->graph->shell;
    return surface_height(&wall->surface, midpoint(edge_start(s, b->edge), edge_end(s, b->edge))) >
           (wall->low + wall->high) / 2;
}

static bool is_foot(const part *p, const border *b) {
    return b->kind == EDGE_CONCAVE ||
           (b->kind == EDGE_SMOOTH && p->graph->faces[b->other].surface.kind == SURFACE_TORUS &&
            p->graph->faces[b->other].is_hollow);
}

/* Takes the blend at the foot, and at the top any chamfer or rounding and the cap. */
static void claim_ends(part *p, uint32_t wall, const affine *frame, index_array *faces) {
    const face_graph *graph = p->graph;
    PUSH(p->pool, *faces, wall);
    p->feature_of[wall] = p->features.count;
    for (uint32_t i = 0; i < faces->count; i++) {
        const face *from = &graph->faces[faces->at[i]];
        if (from->surface.kind == SURFACE_PLANE || from->is_hollow) {
            continue;
        }
        FOR_BORDERS (b, &graph->regions, faces->at[i]) {
            if (!is_unclaimed(p, b->other) || b->kind == EDGE_CONCAVE ||
                !face_is_coaxial(graph, b->other, frame->origin, frame->z)) {
                continue;
            }
            const face *next = &graph->faces[b->other];
            bool is_cap = next->surface.kind == SURFACE_PLANE && dot(next->surface.axis, frame->z) > 0 &&
                          point_in(frame, next->surface.origin).z > -SAME_FIT * graph->tolerance;
            bool is_trim = is_curved(&next->surface) && next->surface.kind != SURFACE_CYLINDER &&
                           (!next->is_hollow || is_foot(p, b));
            if (!is_cap && !is_trim) {
                continue;
            }
            PUSH(p->pool, *faces, b->other);
            p->feature_of[b->other] = p->features.count;
        }
    }
}

static bool is_within(const part *p, uint32_t f, const feature *boss) {
    bounds box = EMPTY_BOUNDS;
    face_extend_bounds(p->graph, f, &boss->frame, &box);
    double reach = greater(greater(box.high.x, -box.low.x), greater(box.high.y, -box.low.y));
    return reach <= boss->sizes[SIZE_DIAMETER] / 2 + SAME_FIT * p->graph->tolerance &&
           box.high.z > SAME_FIT * p->graph->tolerance - boss->sizes[SIZE_HEIGHT] / 2;
}

/* Spreads from its own faces to those of the holes and slots in it. */
static void mark_on_boss(part *p, index_array *faces, const feature *boss) {
    for (uint32_t i = 0; i < faces->count; i++) {
        p->is_on_boss[faces->at[i]] = true;
        FOR_BORDERS (b, &p->graph->regions, faces->at[i]) {
            if (is_unclaimed(p, b->other) && !p->is_on_boss[b->other] &&
                face_border_count(p->graph, b->other) <= MOST_FEATURE_FACES && is_within(p, b->other, boss)) {
                p->is_on_boss[b->other] = true;
                PUSH(p->pool, *faces, b->other);
            }
        }
    }
}

static void try_boss(part *p, uint32_t index, index_array *faces) {
    const face *wall = &p->graph->faces[index];
    bool has_foot[2] = {false, false};
    FOR_BORDERS (b, &p->graph->regions, index)
        has_foot[is_at_high_end(p, wall, b)] |= is_foot(p, b);
    if (has_foot[0] == has_foot[1]) {
        return;
    }
    affine frame = frame_about(face_axis_point(wall, has_foot[0] ? wall->high : wall->low),
                               scale(wall->surface.axis, has_foot[0] ? 1 : -1));
    faces->count = 0;
    claim_ends(p, index, &frame, faces);
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < faces->count; i++) {
        face_extend_bounds(p->graph, faces->at[i], &frame, &box);
    }
    frame.origin = along(frame.origin, frame.z, bounds_center(box).z);
    feature boss = {.pattern = ROUND_BOSS, .frame = frame, .face_count = faces->count};
    for (uint32_t i = 1; i < faces->count; i++) {
        boss.blend_count += is_curved(&p->graph->faces[faces->at[i]].surface);
    }
    feature_set_size(&boss, SIZE_DIAMETER, 2 * wall->surface.radius);
    feature_set_size(&boss, SIZE_HEIGHT, bounds_size(box).z);
    PUSH(p->pool, p->features, boss);
    mark_on_boss(p, faces, &boss);
}

void features_find_bosses(part *p) {
    index_array faces = {0};
    for (uint32_t f = 0; f < p->graph->count; f++) {
        const face *wall = &p->graph->faces[f];
        if (wall->surface.kind == SURFACE_CYLINDER && !wall->is_hollow && wall->arc >= TURN && is_unclaimed(p, f)) {
            try_boss(p, f, &faces);
        }
    }
}
