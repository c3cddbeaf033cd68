/* Edge breaks of one size that run smoothly into each other are one chamfer or fillet. */
#include "model/outline.h"
#include "recognize/features/part.h"

#define SAME_SIZE 0.05 /* the legs of a narrow strip are known no better */

static vec2 legs_of(const edge_break *it) {
    double first = distance2(it->corner, it->ends[0]);
    double second = distance2(it->corner, it->ends[1]);
    return (vec2){greater(first, second), lesser(first, second)};
}

static double radius_of(const face *f) {
    return f->surface.kind == SURFACE_TORUS ? f->surface.minor : f->surface.radius;
}

static bool is_free_break(const part *p, uint32_t f) {
    return is_unclaimed(p, f) && p->breaks[f].is_there;
}

static bool are_alike(const part *p, uint32_t a, uint32_t b) {
    const edge_break *first = &p->breaks[a];
    const edge_break *second = &p->breaks[b];
    double sizes[2] = {first->is_fillet ? radius_of(&p->graph->faces[a]) : legs_of(first).y,
                       second->is_fillet ? radius_of(&p->graph->faces[b]) : legs_of(second).y};
    return first->is_fillet == second->is_fillet && first->is_concave == second->is_concave &&
           fabs(sizes[0] - sizes[1]) <= SAME_SIZE * sizes[0];
}

/* The pieces of the cone on a nut's corners touch only the top, or the ball that rounds a box's corner. */
static void join_chains(const part *p, uint32_t *sets) {
    const face_graph *graph = p->graph;
    uint32_t *cone_beside = pool_indices(p->pool, graph->count);
    for (uint32_t f = 0; f < graph->count; f++) {
        const edge_break *it = &p->breaks[f];
        if (!is_free_break(p, f)) {
            continue;
        }
        FOR_BORDERS (b, &graph->regions, f) {
            if (b->kind != EDGE_SMOOTH || !is_unclaimed(p, b->other) || b->other == it->rails[0] ||
                b->other == it->rails[1]) {
                continue;
            }
            const face *next = &graph->faces[b->other];
            bool is_ball = it->is_fillet && next->surface.kind == SURFACE_SPHERE &&
                           fabs(radius_of(next) / radius_of(&graph->faces[f]) - 1) <= SAME_SIZE;
            if (is_ball || (p->breaks[b->other].is_there && are_alike(p, f, b->other))) {
                sets_join(sets, f, b->other);
            }
        }
        uint32_t *twin = &cone_beside[it->rails[0]];
        if (it->rails[1] == NONE && *twin != NONE && face_is_coaxial(graph, *twin, it->frame.origin, it->frame.z)) {
            sets_join(sets, f, *twin);
        }
        *twin = it->rails[1] == NONE ? f : *twin;
    }
}

static void add_chain(part *p, const uint32_t *faces, uint32_t count) {
    const edge_break *lead = NULL;
    feature chain = {.face_count = count, .replaces_edge = true};
    vec3 middle = ZERO3;
    double length = 0;
    for (uint32_t i = 0; i < count; i++) {
        const edge_break *it = &p->breaks[faces[i]];
        p->feature_of[faces[i]] = p->features.count;
        chain.blend_count += !it->is_there;
        if (it->is_there) {
            lead = !lead || it->is_round > lead->is_round ||
                           (it->is_round == lead->is_round && break_length(it) > break_length(lead))
                       ? it
                       : lead;
            vec2 across = scale2(add2(it->corner, add2(it->ends[0], it->ends[1])), 1.0 / 3);
            vec2 arc_middle = polar(across.x * sin(it->extent / 2) / (it->extent / 2), it->extent / 2);
            vec3 own = it->is_round ? (vec3){arc_middle.x, arc_middle.y, across.y}
                                    : (vec3){across.x, across.y, it->extent / 2};
            middle = along(middle, map_point(&it->frame, own), break_length(it));
            length += break_length(it);
        }
    }
    if (!lead) {
        return;
    }
    chain.pattern = lead->is_fillet ? "fillet" : "chamfer";
    chain.frame = frame_about(scale(middle, 1 / length), upward(lead->frame.z));
    feature_set_size(&chain, SIZE_LENGTH, length);
    if (lead->is_fillet) {
        feature_set_size(&chain, SIZE_RADIUS, radius_of(&p->graph->faces[lead - p->breaks]));
    } else {
        feature_set_size(&chain, SIZE_WIDTH, legs_of(lead).x);
        feature_set_size(&chain, SIZE_DEPTH, legs_of(lead).y);
    }
    if (lead->is_round && lead->extent >= TURN) {
        feature_set_size(&chain, SIZE_DIAMETER, 2 * lead->corner.x);
    }
    PUSH(p->pool, p->features, chain);
}

void features_find_chains(part *p, bool only_round) {
    uint32_t *sets = sets_create(p->pool, p->graph->count);
    join_chains(p, sets);
    uint32_t count = sets_to_labels(sets, p->graph->count);
    grouping chains = group_by_label(p->pool, sets, p->graph->count, count);
    for (uint32_t i = 0; i < count; i++) {
        bool is_wanted = false;
        FOR_MEMBERS (f, &chains, i)
            is_wanted |= is_free_break(p, *f) && (!only_round || (p->breaks[*f].is_round && !p->breaks[*f].is_concave));
        if (is_wanted) {
            add_chain(p, group_members(&chains, i), group_size(&chains, i));
        }
    }
}

/* Those of a cut, a hole or a boss too, unless they are part of its own outline or sections. */
void features_add_break_sweeps(part *p) {
    for (uint32_t f = 0; f < p->graph->count; f++) {
        const edge_break *it = &p->breaks[f];
        feature *owner = p->feature_of[f] == NONE ? NULL : &p->features.at[p->feature_of[f]];
        if (!owner || !it->is_there) {
            continue;
        }
        bool is_chain = owner->replaces_edge && owner->profile.count == 0;
        bool is_own = owner->profile.count
                          ? !it->is_round && norm(cross(it->frame.z, owner->frame.z)) < MOST_NOISE_ANGLE
                          : owner->sections.count && !it->is_fillet;
        if (is_chain || (owner->blend_count && !is_own)) {
            sweep_array *pieces = it->is_concave ? &owner->fills : &owner->trims;
            PUSH(p->pool, *pieces, break_sweep(p->pool, it));
        }
    }
}
