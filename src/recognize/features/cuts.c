/* Chooses the sets of faces that are compared with the catalogue. */
#include "recognize/features/match.h"

/* The largest first, so that no choice among them depends on the order of the triangles. */
static uint32_t list_unclaimed(const part *p, const grouping *sets, uint32_t index, uint32_t *faces) {
    ranked order[MOST_FEATURE_FACES];
    uint32_t count = 0;
    FOR_MEMBERS (f, sets, index) {
        if (is_unclaimed(p, *f) && count < MOST_FEATURE_FACES) {
            order[count++] = (ranked){-p->graph->faces[*f].area, *f};
        }
    }
    sort_ranked(order, count);
    for (uint32_t i = 0; i < count; i++) {
        faces[i] = order[i].index;
    }
    return count;
}

/* A pattern with a convex edge, such as a T-slot, spans several groups: it gets all that touches. */
static void match_clusters(part *p, const catalogue *patterns) {
    catalogue ridged = {0};
    for (uint32_t i = 0; i < patterns->count; i++) {
        bool has_ridge = false;
        for (uint32_t k = 0; k < patterns->at[i].wall_count; k++) {
            has_ridge |= patterns->at[i].walls[k].turn.high < 0;
        }
        if (has_ridge) {
            PUSH(p->pool, ridged, patterns->at[i]);
        }
    }
    if (ridged.count == 0) {
        return;
    }
    uint32_t *sets = sets_create(p->pool, p->graph->count);
    for (uint32_t f = 0; f < p->graph->count; f++) {
        FOR_BORDERS (b, &p->graph->regions, f) {
            if (is_unclaimed(p, f) && is_unclaimed(p, b->other)) {
                sets_join(sets, f, b->other);
            }
        }
    }
    uint32_t count = sets_to_labels(sets, p->graph->count);
    grouping clusters = group_by_label(p->pool, sets, p->graph->count, count);
    uint32_t faces[MOST_FEATURE_FACES];
    for (uint32_t i = 0; i < count; i++) {
        match_faces(p, &ridged, faces, list_unclaimed(p, &clusters, i, faces));
    }
}

/* The faces of one group but its floor, and the cut that each is thought to be part of. */
typedef struct {
    uint32_t faces[MOST_FEATURE_FACES];
    uint32_t *sets;
    uint32_t count;
} wall_sets;

static uint32_t list_set(wall_sets *w, uint32_t member, uint32_t *faces) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < w->count; i++) {
        if (sets_find(w->sets, i) == sets_find(w->sets, member)) {
            faces[count++] = w->faces[i];
        }
    }
    return count;
}

enum { TOUCHING = -2, ONE_WALL = -1 };

/* Ranks a pair of walls: those two come before walls opposite each other, which go by their distance. */
static double pairing_rank(const face_graph *graph, uint32_t a, uint32_t b) {
    FOR_BORDERS (edge, &graph->regions, a) {
        if (edge->other == b && edge->kind != EDGE_CONVEX) {
            return TOUCHING;
        }
    }
    const surface *first = &graph->faces[a].surface;
    const surface *second = &graph->faces[b].surface;
    bool are_opposite =
        first->kind == SURFACE_PLANE && second->kind == SURFACE_PLANE && dot(first->axis, second->axis) < 0;
    return faces_share_surface(graph, a, b) ? ONE_WALL
           : are_opposite                   ? fabs(surface_distance(first, second->origin))
                                            : INFINITY;
}

static void join_walls(part *p, wall_sets *w) {
    ranked_array pairs = {0};
    for (uint32_t pair = 0; pair < w->count * w->count; pair++) {
        double key = pair / w->count < pair % w->count
                         ? pairing_rank(p->graph, w->faces[pair / w->count], w->faces[pair % w->count])
                         : INFINITY;
        if (isfinite(key)) {
            PUSH(p->pool, pairs, (ranked){key, pair});
        }
    }
    sort_ranked(pairs.at, pairs.count);
    for (uint32_t i = 0; i < pairs.count; i++) {
        uint32_t a = pairs.at[i].index / w->count;
        uint32_t b = pairs.at[i].index % w->count;
        uint32_t first[MOST_FEATURE_FACES];
        uint32_t second[MOST_FEATURE_FACES];
        if (sets_find(w->sets, a) == sets_find(w->sets, b)) {
            continue;
        }
        if (pairs.at[i].key == TOUCHING ||
            groups_face_each_other(p->graph, first, list_set(w, a, first), second, list_set(w, b, second))) {
            sets_join(w->sets, a, b);
        }
    }
    pool_free(pairs.at);
}

static uint32_t concave_borders(const face_graph *graph, uint32_t f) {
    uint32_t count = 0;
    FOR_BORDERS (b, &graph->regions, f)
        count += b->kind == EDGE_CONCAVE;
    return graph->faces[f].surface.kind == SURFACE_PLANE ? count : 0;
}

/* Cuts of one depth that cross or meet leave one floor, which ties their walls into one group. */
static void match_on_shared_floor(part *p, const catalogue *patterns, const uint32_t *faces, uint32_t count) {
    uint32_t floor = faces[0];
    for (uint32_t i = 1; i < count; i++) {
        floor = concave_borders(p->graph, faces[i]) > concave_borders(p->graph, floor) ? faces[i] : floor;
    }
    if (concave_borders(p->graph, floor) < 2) {
        return;
    }
    wall_sets w = {.sets = sets_create(p->pool, count)};
    for (uint32_t i = 0; i < count; i++) {
        if (faces[i] != floor) {
            w.faces[w.count++] = faces[i];
        }
    }
    join_walls(p, &w);
    uint32_t cut[MOST_FEATURE_FACES];
    for (uint32_t size = w.count - 1; size > 0; size--) {
        for (uint32_t i = 0; i < w.count; i++) {
            if (sets_find(w.sets, i) != i || list_set(&w, i, cut) != size) {
                continue;
            }
            cut[size] = floor;
            const pattern *found = match_faces(p, patterns, cut, size + 1);
            if (found && found->is_closed && found->has_floor) {
                return; /* whatever else stands on the floor is an island */
            }
        }
    }
}

void features_find_cuts(part *p, const catalogue *patterns) {
    match_clusters(p, patterns);
    grouping groups = group_by_label(p->pool, p->group_of, p->graph->count, p->group_count);
    uint32_t faces[MOST_FEATURE_FACES];
    for (uint32_t g = 0; g < p->group_count; g++) {
        uint32_t count = list_unclaimed(p, &groups, g, faces);
        if (!match_faces(p, patterns, faces, count) && count > 2 && count < MOST_FEATURE_FACES) {
            match_on_shared_floor(p, patterns, faces, count);
        }
    }
}
