#include "recognize/features/section.h"

#define ALONG_AXIS 0.9 /* cosine: an edge between two walls, and not one along a rim */

typedef enum { ROLE_WALL, ROLE_FLOOR, ROLE_BLEND, ROLE_NONE } role;

static role role_of(const face_graph *graph, uint32_t index, vec3 axis) {
    const face *f = &graph->faces[index];
    double slack = face_angle_slack(graph, index) + DESIGN_ANGLE;
    bool is_along = norm(cross(f->surface.axis, axis)) <= slack;
    if (f->surface.kind == SURFACE_PLANE) {
        return fabs(dot(f->surface.axis, axis)) <= slack    ? ROLE_WALL
               : is_along && dot(f->surface.axis, axis) > 0 ? ROLE_FLOOR
                                                            : ROLE_NONE;
    }
    if (f->surface.kind == SURFACE_CYLINDER && is_along) {
        return ROLE_WALL;
    }
    return f->is_hollow && f->surface.kind != SURFACE_CONE ? ROLE_BLEND : ROLE_NONE;
}

static wall arc_wall(const face_graph *graph, uint32_t index, const affine *frame) {
    const face *f = &graph->faces[index];
    wall w = {.face = index,
              .is_arc = true,
              .radius = f->surface.radius,
              .arc = f->is_hollow ? f->arc : -f->arc,
              .slack = TANGENT_ANGLE + greater(lesser(f->step, 24 * DEGREE), 2 * face_tangent_slack(graph, index))};
    w.center = flatten(point_in(frame, face_axis_point(f, (f->low + f->high) / 2)));
    double first = heading(flatten(vector_in(frame, f->arc_start)));
    first -= dot(f->surface.axis, frame->z) > 0 ? 0 : f->arc;
    first += f->is_hollow ? 0 : f->arc;
    w.start = add2(w.center, polar(w.radius, first));
    w.end = add2(w.center, polar(w.radius, first + w.arc));
    w.heading = first + copysign(PI / 2, w.arc);
    return w;
}

static wall flat_wall(const face_graph *graph, uint32_t index, const affine *frame) {
    const surface *plane = &graph->faces[index].surface;
    vec2 normal = flatten(vector_in(frame, plane->axis));
    vec2 at = flatten(point_in(frame, plane->origin));
    return (wall){.face = index,
                  .start = at,
                  .end = at,
                  .heading = heading((vec2){normal.y, -normal.x}),
                  .slack = DESIGN_ANGLE + face_angle_slack(graph, index)};
}

static bool has_convex_edge(const face_graph *graph, const section *s) {
    for (uint32_t i = 0; i < s->face_count; i++) {
        FOR_BORDERS (b, &graph->regions, s->faces[i]) {
            for (uint32_t k = 0; k < i && b->kind == EDGE_CONVEX; k++) {
                if (s->faces[k] == b->other) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* Sorts the faces into walls, largest first, and leaves each face's wall in `wall_of`. */
static bool list_walls(const part *p, section *s, uint32_t *wall_of) {
    const face_graph *graph = p->graph;
    ranked order[MOST_FEATURE_FACES];
    for (uint32_t i = 0; i < s->face_count; i++) {
        order[i] = (ranked){-graph->faces[s->faces[i]].area, i};
    }
    sort_ranked(order, s->face_count);
    bool has_ridge =
        has_convex_edge(graph, s); /* then two walls on one plane, as in a T-slot, are not one split wall */
    uint32_t floor = NONE;
    for (uint32_t i = 0; i < s->face_count; i++) {
        uint32_t f = s->faces[order[i].index];
        role use = role_of(graph, f, s->frame.z);
        if (use == ROLE_NONE || (use == ROLE_FLOOR && floor != NONE && !faces_share_surface(graph, floor, f))) {
            return false;
        }
        floor = use == ROLE_FLOOR && floor == NONE ? f : floor;
        s->blend_count += use == ROLE_BLEND;
        uint32_t w = 0;
        while (w < s->wall_count && (has_ridge || !faces_share_surface(graph, s->walls[w].face, f))) {
            w++;
        }
        if (use == ROLE_WALL && w == s->wall_count) {
            s->walls[s->wall_count++] = graph->faces[f].surface.kind == SURFACE_PLANE ? flat_wall(graph, f, &s->frame)
                                                                                      : arc_wall(graph, f, &s->frame);
        }
        wall_of[order[i].index] = use == ROLE_WALL ? w : NONE;
    }
    s->has_floor = floor != NONE;
    return s->wall_count > 0 && (s->has_floor || s->blend_count == 0);
}

/* Seen from the air a face's boundary runs anticlockwise, so the edge at a wall's end runs down the axis. */
static void link_walls(const part *p, section *s, const uint32_t *wall_of, uint32_t *next) {
    const face_graph *graph = p->graph;
    s->is_convex = true;
    for (uint32_t w = 0; w < s->wall_count; w++) {
        next[w] = NONE;
    }
    for (uint32_t i = 0; i < s->face_count; i++) {
        if (wall_of[i] == NONE) {
            continue;
        }
        FOR_BORDERS (b, &graph->regions, s->faces[i]) {
            if (dot(unit(edge_vector(graph->shell, b->edge)), s->frame.z) > -ALONG_AXIS) {
                continue;
            }
            for (uint32_t k = 0; k < s->face_count; k++) {
                if (s->faces[k] != b->other || wall_of[k] == NONE || wall_of[k] == wall_of[i]) {
                    continue;
                }
                next[wall_of[i]] = wall_of[k];
                s->is_convex &= b->kind != EDGE_CONVEX;
            }
        }
        s->is_convex &= s->walls[wall_of[i]].arc >= 0;
    }
}

/* A convex cut's walls follow each other by direction, even where another cut has taken an edge away. */
static bool order_walls(section *s, const uint32_t *next) {
    uint32_t count = s->wall_count;
    ranked order[MOST_FEATURE_FACES];
    for (uint32_t w = 0; w < count; w++) {
        order[w] = (ranked){positive_angle(s->walls[w].heading + s->walls[w].arc / 2), w};
    }
    sort_ranked(order, count);
    if (!s->is_convex) {
        bool follows[MOST_FEATURE_FACES] = {false};
        uint32_t w = 0;
        for (uint32_t i = 0; i < count; i++) {
            follows[next[i] == NONE ? count % MOST_FEATURE_FACES : next[i]] = true;
        }
        for (uint32_t i = 0; i < count; i++) {
            w = follows[i] ? w : i;
        }
        bool used[MOST_FEATURE_FACES] = {false};
        for (uint32_t i = 0; i < count; i++, w = next[w]) {
            if (w == NONE || used[w]) {
                return false;
            }
            used[w] = true;
            order[i].index = w;
        }
    }
    wall unordered[MOST_FEATURE_FACES];
    memcpy(unordered, s->walls, count * sizeof *unordered);
    for (uint32_t i = 0; i < count; i++) {
        s->walls[i] = unordered[order[i].index];
        s->walls[i].touches_next = next[order[i].index] == order[(i + 1) % count].index;
    }
    return true;
}

/* A floor that two cuts share reaches behind the walls of each. */
static bool is_within_walls(const part *p, const section *s, vec2 at) {
    for (uint32_t i = 0; i < s->wall_count && s->is_convex; i++) {
        const wall *w = &s->walls[i];
        vec2 offset = sub2(at, w->start);
        if (!w->is_arc &&
            cross2(polar(1, w->heading), offset) < -SAME_FIT * p->graph->tolerance - w->slack * norm2(offset)) {
            return false;
        }
    }
    return true;
}

static void stretch_wall(wall *w, vec2 at) {
    vec2 direction = polar(1, w->heading);
    w->start = add2(w->start, scale2(direction, lesser(0, dot2(sub2(at, w->start), direction))));
    w->end = add2(w->end, scale2(direction, greater(0, dot2(sub2(at, w->end), direction))));
}

static void measure_reach(const part *p, section *s, const uint32_t *wall_of) {
    const face_graph *graph = p->graph;
    s->reach = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < s->face_count; i++) {
        FOR_MEMBERS (e, &graph->regions.boundary, s->faces[i]) {
            vec3 at = point_in(&s->frame, edge_start(graph->shell, *e));
            if (!is_within_walls(p, s, flatten(at))) {
                continue;
            }
            bounds_add(&s->reach, at);
            if (wall_of[i] != NONE && !s->walls[wall_of[i]].is_arc) {
                stretch_wall(&s->walls[wall_of[i]], flatten(at));
            }
        }
        if (wall_of[i] != NONE) {
            features_reach_over_rim(p, s->faces[i], &s->frame, &s->reach);
        }
    }
}

bool section_along(const part *p, const uint32_t *faces, uint32_t count, vec3 axis, section *out) {
    const affine *block = &p->stock.frame;
    vec3 facing = vector_in(block, axis);
    vec3 x = fabs(facing.x) <= lesser(fabs(facing.y), fabs(facing.z)) ? block->x
             : fabs(facing.y) <= fabs(facing.z)                       ? block->y
                                                                      : block->z;
    out->faces = faces;
    out->face_count = count;
    out->frame = frame_from(ZERO3, axis, x);
    out->wall_count = 0;
    out->blend_count = 0;
    uint32_t wall_of[MOST_FEATURE_FACES] = {0};
    uint32_t next[MOST_FEATURE_FACES] = {0};
    if (!list_walls(p, out, wall_of)) {
        return false;
    }
    link_walls(p, out, wall_of, next);
    measure_reach(p, out, wall_of);
    return out->reach.high.z > out->reach.low.z && order_walls(out, next);
}

double section_turn_between(const section *s, const wall *from, const wall *to) {
    double turn = signed_angle(to->heading - from->heading - from->arc);
    return s->is_convex && turn < -from->slack - to->slack ? turn + TURN : turn;
}
