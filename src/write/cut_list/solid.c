/* Restates a body as one swept profile less its round holes, and tests points against that. */
#include "write/cut_list/solid.h"

#include "model/outline.h"

#define FACET_DEPTH \
    0.08 /* of a radius: how far inside its circle a flat of the coarsest round mesh, of 8 sides, lies */
enum { MOST_PIECES = 256 }; /* edges and holes: each test of a point visits them all */

static void add_polygon(pool *owner, sweep *s, const vec2 *corners, uint32_t count) {
    outline loop = {NEW(owner, outline_corner, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        loop.at[i].point = corners[i];
    }
    PUSH(owner, s->loops, loop);
}

static sweep block_sweep(pool *owner, const affine *frame, vec3 size, bool is_wedge) {
    vec3 half = scale(size, 0.5);
    sweep s = {.kind = SWEEP_EXTRUSION,
               .frame = {frame->x, frame->z, negate(frame->y), along(frame->origin, frame->y, half.y)},
               .length = size.y};
    add_polygon(owner, &s, (vec2[]){{-half.x, half.z}, {-half.x, -half.z}, {half.x, -half.z}, {half.x, half.z}},
                is_wedge ? 3 : 4);
    return s;
}

static sweep rod_sweep(pool *owner, const affine *frame, double height, double radius, double inner_radius) {
    sweep s = {.kind = SWEEP_EXTRUSION, .frame = *frame, .length = height};
    PUSH(owner, s.loops, loop_circle(owner, (vec2){0, 0}, radius));
    if (inner_radius > 0) {
        PUSH(owner, s.loops, loop_circle(owner, (vec2){0, 0}, -inner_radius));
    }
    return s;
}

static sweep primitive_sweep(pool *owner, const shape *s) {
    sweep made = {.kind = SWEEP_REVOLUTION, .frame = s->frame, .length = s->height};
    vec2 *corners = s->kind == SHAPE_PRISM ? NEW(owner, vec2, s->sides) : NULL;
    switch (s->kind) {
    case SHAPE_BOX:
    case SHAPE_WEDGE:
        return block_sweep(owner, &s->frame, s->size, s->kind == SHAPE_WEDGE);
    case SHAPE_CYLINDER:
    case SHAPE_TUBE:
        return rod_sweep(owner, &s->frame, s->height, s->radius, s->kind == SHAPE_TUBE ? s->second_radius : 0);
    case SHAPE_PRISM:
        for (uint32_t i = 0; i < s->sides; i++) {
            corners[i] = polar(s->radius, TURN * i / s->sides);
        }
        made.kind = s->sides > 0 ? SWEEP_EXTRUSION : SWEEP_NONE;
        add_polygon(owner, &made, corners, s->sides);
        return made;
    case SHAPE_CONE:
        add_polygon(owner, &made, (vec2[]){{0, 0}, {s->radius, 0}, {s->second_radius, s->height}, {0, s->height}}, 4);
        return made;
    case SHAPE_SPHERE:
        PUSH(owner, made.loops, loop_circle(owner, (vec2){0, 0}, s->radius));
        return made;
    case SHAPE_TORUS:
        PUSH(owner, made.loops, loop_circle(owner, (vec2){s->radius, 0}, s->second_radius));
        return made;
    default:
        return (sweep){0};
    }
}

static sweep copied_sweep(pool *owner, const sweep *given, uint32_t bore_count) {
    uint64_t pieces = bore_count;
    for (uint32_t i = 0; i < given->loops.count; i++) {
        pieces += given->loops.at[i].count;
    }
    sweep copy = *given;
    copy.loops = (outline_array){0};
    for (uint32_t i = 0; i < given->loops.count && pieces <= MOST_PIECES; i++) {
        PUSH(owner, copy.loops, loop_seen_from(owner, &given->loops.at[i], (vec2){0, 0}, (vec2){1, 0}));
    }
    return copy.loops.count ? copy : (sweep){0};
}

static bool is_only_drilled(const shape *s) {
    bool is_drilled = s->unexplained_faces == 0 && s->features.count <= MOST_PIECES;
    for (uint32_t i = 0; i < s->features.count; i++) {
        const feature *f = &s->features.at[i];
        is_drilled &= f->style != HOLE_NONE && f->trims.count == 0 && f->blend_count == 0;
    }
    return is_drilled;
}

static solid drilled_solid(pool *owner, const shape *s) {
    solid made = {0};
    const stock *from = &s->stock;
    if (s->blank.count) {
        made.blank = s->blank.count == 1 ? copied_sweep(owner, s->blank.at, s->features.count) : made.blank;
    } else if (from->kind == SHAPE_BOX) {
        made.blank = block_sweep(owner, &from->frame, from->size, false);
    } else if (from->kind == SHAPE_CYLINDER) {
        made.blank = rod_sweep(owner, &from->frame, from->size.z, from->size.x / 2, 0);
        made.blank.frame.origin = along(from->frame.origin, from->frame.z, -from->size.z / 2);
    }
    for (uint32_t i = 0; i < s->features.count; i++) {
        const feature *f = &s->features.at[i];
        bore hole = {f->frame.origin, f->frame.z, 0};
        for (uint32_t k = 0; k < f->sections.count; k++) {
            hole.radius = greater(hole.radius, greater(f->sections.at[k].diameter, f->sections.at[k].end_diameter) / 2);
        }
        PUSH(owner, made.bores, hole);
    }
    return made;
}

static bounds extent_of(const sweep *s) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < s->loops.count; i++) {
        vec2 x = outline_extent(&s->loops.at[i], (vec2){1, 0});
        vec2 y = outline_extent(&s->loops.at[i], (vec2){0, 1});
        for (int k = 0; k < 8; k++) {
            vec2 across = {k & 1 ? x.y : x.x, k & 2 ? y.y : y.x};
            vec3 swept = {across.x, across.y, (k & 4 ? s->length : 0) + dot2(s->slopes[k / 4], across)};
            vec3 turned = {k & 1 ? x.y : -x.y, k & 4 ? x.y : -x.y, across.y};
            bounds_add(&box, s->kind == SWEEP_EXTRUSION ? swept : turned);
        }
    }
    return box;
}

solid solid_of(pool *owner, const shape *s) {
    solid made = {0};
    if (s->kind != SHAPE_OTHER) {
        made.blank = primitive_sweep(owner, s);
    } else if (s->cavity_count == 0 && s->sweep.kind != SWEEP_NONE) {
        made.blank = copied_sweep(owner, &s->sweep, 0);
    } else if (s->cavity_count == 0 && is_only_drilled(s)) {
        made = drilled_solid(owner, s);
    }
    made.extent = extent_of(&made.blank);
    return made;
}

/* A mesh's flats cut into a convex arc, and stand out of a hollow one. */
static bool is_deep_in(const outline_array *loops, vec2 p, double depth) {
    if (!loops_hold(loops->at, loops->count, p)) {
        return false;
    }
    for (const outline *loop = loops->at; loop < loops->at + loops->count; loop++) {
        for (uint32_t i = 0; i < loop->count; i++) {
            edge2 e = outline_edge(loop, i);
            double facet = e.bulge > 0 ? lesser(edge2_sagitta(e), FACET_DEPTH / edge2_curvature(e)) : 0;
            if (edge2_distance(e, p) <= depth + facet) {
                return false;
            }
        }
    }
    return true;
}

bool solid_holds(const solid *s, vec3 p, double depth) {
    for (uint32_t i = 0; i < s->bores.count; i++) {
        if (norm(reject(sub(p, s->bores.at[i].point), s->bores.at[i].axis)) <= s->bores.at[i].radius + depth) {
            return false;
        }
    }
    const sweep *blank = &s->blank;
    p = point_in(&blank->frame, p);
    vec2 across = flatten(p);
    if (blank->kind == SWEEP_EXTRUSION) {
        return p.z > dot2(blank->slopes[0], across) + depth * (1 + norm2(blank->slopes[0])) &&
               p.z < blank->length + dot2(blank->slopes[1], across) - depth * (1 + norm2(blank->slopes[1])) &&
               is_deep_in(&blank->loops, across, depth);
    }
    double radius = norm2(across);
    double angle = positive_angle(heading(across));
    return (blank->angle == 0 || radius * lesser(angle, blank->angle - angle) > depth) &&
           is_deep_in(&blank->loops, (vec2){radius, p.z}, depth) &&
           is_deep_in(&blank->loops, (vec2){radius / (1 - FACET_DEPTH), p.z}, depth);
}
