/* Where two cuts meet, the edge is convex. So the faces that concave edges join belong to one cut, and the
   pieces of a cut that another has split lie on the same surfaces and still face each other. */
#include "recognize/features/part.h"

#define KEY_WINDOW 0.01 /* of the diagonal: faces on one surface have keys at least this near */

enum { MOST_COMPARED = 48 };

/* A flat face's own plane, or the one that touches the middle of a hollow arc. False for any other face. */
static bool facing_plane(const face *f, affine *plane) {
    const surface *s = &f->surface;
    if (s->kind == SURFACE_CYLINDER && f->is_hollow) {
        vec3 radial = rotate_about(f->arc_start, s->axis, f->arc / 2);
        *plane = frame_about(along(face_axis_point(f, f->low), radial, s->radius), negate(radial));
        return true;
    }
    *plane = frame_about(s->origin, s->axis);
    return s->kind == SURFACE_PLANE;
}

static bool is_in_front(const face_graph *graph, const uint32_t *faces, uint32_t count, const uint32_t *others,
                        uint32_t other_count) {
    for (uint32_t i = 0; i < count; i++) {
        affine frame;
        if (!facing_plane(&graph->faces[faces[i]], &frame)) {
            continue;
        }
        for (uint32_t k = 0; k < other_count; k++) {
            bounds box = EMPTY_BOUNDS;
            face_extend_bounds(graph, others[k], &frame, &box);
            if (box.low.z < -SAME_FIT * graph->tolerance - face_angle_slack(graph, faces[i]) * norm(box.low)) {
                return false;
            }
        }
    }
    return true;
}

bool groups_face_each_other(const face_graph *graph, const uint32_t *faces, uint32_t count, const uint32_t *others,
                            uint32_t other_count) {
    return is_in_front(graph, faces, count, others, other_count) &&
           is_in_front(graph, others, other_count, faces, count);
}

bool groups_stands_out(const part *p, const uint32_t *faces, uint32_t count) {
    const shell *s = p->graph->shell;
    for (uint32_t i = 0; i < count; i++) {
        FOR_BORDERS (b, &p->graph->regions, faces[i]) {
            if (b->other == NONE) {
                continue;
            }
            if (p->is_stock[b->other] && p->stock.kind != SHAPE_OTHER && b->kind == EDGE_SMOOTH) {
                return true;
            }
            if (is_sharp(s, b)) {
                return true;
            }
        }
    }
    return false;
}

/* One number that is nearly the same for faces on one surface, and seldom for others. */
static double surface_key(const surface *s, double size) {
    const vec3 skew = SKEW_DIRECTION;
    if (s->kind == SURFACE_PLANE) {
        return dot(s->origin, s->axis) + size * dot(s->axis, skew);
    }
    return dot(reject(s->origin, s->axis), skew) + s->radius;
}

void groups_for_same_surface(const part *p, const index_array *faces, void (*visit)(void *user, uint32_t a, uint32_t b),
                             void *user) {
    double size = p->graph->shell->diagonal;
    ranked *order = NEW(p->pool, ranked, faces->count);
    for (uint32_t i = 0; i < faces->count; i++) {
        order[i] = (ranked){surface_key(&p->graph->faces[faces->at[i]].surface, size), faces->at[i]};
    }
    sort_ranked(order, faces->count);
    for (uint32_t i = 0; i < faces->count; i++) {
        for (uint32_t k = i + 1;
             k < faces->count && k <= i + MOST_COMPARED && order[k].key - order[i].key < KEY_WINDOW * size; k++) {
            if (faces_share_surface(p->graph, order[i].index, order[k].index)) {
                visit(user, order[i].index, order[k].index);
            }
        }
    }
    pool_free(order);
}

typedef struct {
    const part *part;
    uint32_t *sets;
    uint32_t *next; /* round a ring of the faces of each set */
} grouper;

static void join(grouper *g, uint32_t a, uint32_t b) {
    if (sets_find(g->sets, a) == sets_find(g->sets, b)) {
        return;
    }
    uint32_t after = g->next[a];
    g->next[a] = g->next[b];
    g->next[b] = after;
    sets_join(g->sets, a, b);
}

/* Returns 0 when there are too many for a feature. */
static uint32_t list_set(const grouper *g, uint32_t first, uint32_t *faces) {
    uint32_t count = 0;
    for (uint32_t f = first; count < MOST_FEATURE_FACES; f = g->next[f]) {
        faces[count++] = f;
        if (g->next[f] == first) {
            return count;
        }
    }
    return 0;
}

static void join_if_one_cut(void *user, uint32_t a, uint32_t b) {
    grouper *g = user;
    if (sets_find(g->sets, a) == sets_find(g->sets, b)) {
        return;
    }
    uint32_t first[MOST_FEATURE_FACES];
    uint32_t second[MOST_FEATURE_FACES];
    uint32_t first_count = list_set(g, a, first);
    uint32_t second_count = list_set(g, b, second);
    if (first_count && second_count &&
        groups_face_each_other(g->part->graph, first, first_count, second, second_count)) {
        join(g, a, b);
    }
}

void features_find_groups(part *p) {
    const face_graph *graph = p->graph;
    grouper g = {p, sets_create(p->pool, graph->count), sets_create(p->pool, graph->count)};
    index_array candidates = {0};
    for (uint32_t f = 0; f < graph->count; f++) {
        if (!is_unclaimed(p, f)) {
            continue;
        }
        const face *it = &graph->faces[f];
        FOR_BORDERS (b, &graph->regions, f) {
            if (is_unclaimed(p, b->other) && (b->kind == EDGE_CONCAVE || (b->kind == EDGE_SMOOTH && it->is_hollow))) {
                join(&g, f, b->other);
            }
        }
        if (it->surface.kind == SURFACE_PLANE || (it->surface.kind == SURFACE_CYLINDER && it->arc < TURN)) {
            PUSH(p->pool, candidates, f);
        }
    }
    groups_for_same_surface(p, &candidates, join_if_one_cut, &g);
    p->group_count = sets_to_labels(g.sets, graph->count);
    p->group_of = g.sets;
}
