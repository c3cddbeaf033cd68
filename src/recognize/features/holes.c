/* A hole is a stack of hollow faces on one axis, with the flat rings and the floor between them. */
#include "recognize/features/part.h"

#include "base/text.h"

#define CLOSING_REACH 0.8 /* of the bore's radius: a face that comes this near the axis closes it */

#define LEAST_ARC (0.72 * TURN) /* of a bore that another cut has opened along its side */

typedef struct {
    part *part;
    const face_graph *graph;
    uint32_t *sets;
    double *arc;           /* of each face, with that of the other pieces of its cylinder beside it */
    uint32_t *searched_by; /* for each face, the first face of the last stack that looked for its bottom there */
} stacker;

static bool is_bore(const stacker *s, uint32_t f) {
    if (!is_unclaimed(s->part, f)) {
        return false;
    }
    const face *it = &s->graph->faces[f];
    return is_curved(&it->surface) && (it->is_hollow || it->surface.kind == SURFACE_TORUS) && s->arc[f] >= LEAST_ARC;
}

static bool shares_axis(const stacker *s, uint32_t f, uint32_t other) {
    const surface *own = &s->graph->faces[f].surface;
    return own->kind != SURFACE_SPHERE && face_is_coaxial(s->graph, other, own->origin, own->axis);
}

/* Whether both pieces of a cylinder open into the same other cut, on the sides that face each other. */
static bool opens_into_same_cut(const stacker *s, uint32_t a, uint32_t b) {
    const part *p = s->part;
    FOR_BORDERS (first, &s->graph->regions, a) {
        if (first->kind != EDGE_CONVEX || !is_unclaimed(p, first->other)) {
            continue;
        }
        const face *wall = &s->graph->faces[first->other];
        vec3 at = edge_start(s->graph->shell, first->edge);
        FOR_BORDERS (second, &s->graph->regions, b) {
            if (second->kind != EDGE_CONVEX || p->group_of[second->other] != p->group_of[first->other]) {
                continue;
            }
            vec3 across = sub(edge_start(s->graph->shell, second->edge), at);
            if (wall->is_hollow || (wall->surface.kind == SURFACE_PLANE && dot(wall->surface.axis, across) > 0)) {
                return true;
            }
        }
    }
    return false;
}

/* Two bores in line may be two holes, with metal between them. */
static bool has_air_between(const stacker *s, const face *first, const face *second) {
    affine frame = frame_about(first->surface.origin, first->surface.axis);
    double from = point_in(&frame, face_axis_point(second, second->low)).z;
    double to = point_in(&frame, face_axis_point(second, second->high)).z;
    outline bore = loop_circle(s->part->pool, (vec2){0, 0}, first->surface.radius);
    bool is_above = lesser(from, to) > first->low;
    double low = is_above ? (first->low + first->high) / 2 : (from + to) / 2;
    double high = is_above ? (from + to) / 2 : (first->low + first->high) / 2;
    return !rays_hit_within(&s->part->rays, &frame, &bore, 1, low, high, NULL);
}

static void join_pieces(void *user, uint32_t a, uint32_t b) {
    stacker *s = user;
    const face *first = &s->graph->faces[a];
    const face *second = &s->graph->faces[b];
    double apart = fabs(surface_height(&first->surface, face_axis_point(second, (second->low + second->high) / 2)) -
                        (first->low + first->high) / 2);
    bool side_by_side =
        2 * apart < first->high - first->low + second->high - second->low - CLEAR_OF_NOISE * s->graph->tolerance;
    if (side_by_side) {
        s->arc[a] += second->arc;
        s->arc[b] += first->arc;
    }
    if (side_by_side || (opens_into_same_cut(s, a, b) && has_air_between(s, first, second))) {
        sets_join(s->sets, a, b);
    }
}

static bool is_blended(const face *f, const border *b) {
    return b->kind == EDGE_CONCAVE || (b->kind == EDGE_SMOOTH && f->is_hollow);
}

/* A flat ring joins the bore that it is the floor of, and then the coaxial bores that start in it. */
static void join_stacks(stacker *s, uint32_t *bore_above) {
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t f = 0; f < s->graph->count; f++) {
            if (!is_bore(s, f)) {
                continue;
            }
            FOR_BORDERS (b, &s->graph->regions, f) {
                if (!is_unclaimed(s->part, b->other) || !shares_axis(s, f, b->other)) {
                    continue;
                }
                bool is_flat = s->graph->faces[b->other].surface.kind == SURFACE_PLANE;
                if (is_flat && is_blended(&s->graph->faces[f], b) && bore_above[b->other] == NONE) {
                    bore_above[b->other] = f;
                }
                bool joins = is_flat ? bore_above[b->other] != NONE && shares_axis(s, f, bore_above[b->other])
                                     : is_bore(s, b->other);
                if (joins) {
                    sets_join(s->sets, f, b->other);
                }
            }
        }
    }
}

typedef struct {
    uint32_t face;
    double low, high;
} bore_stretch;

typedef struct {
    const uint32_t *faces;
    uint32_t count;
    surface axis;                  /* points out of the mouth */
    ARRAY(bore_stretch) stretches; /* the curved faces, from the mouth inward */
    ranked_array order;
} stack;

static void list_stretches(const stacker *s, stack *k) {
    k->stretches.count = k->order.count = 0;
    affine frame = frame_about(k->axis.origin, k->axis.axis);
    for (uint32_t i = 0; i < k->count; i++) {
        const face *f = &s->graph->faces[k->faces[i]];
        if (is_curved(&f->surface)) {
            PUSH(s->part->pool, k->order,
                 (ranked){-point_in(&frame, face_axis_point(f, (f->low + f->high) / 2)).z, k->faces[i]});
        }
    }
    sort_ranked(k->order.at, k->order.count);
    for (uint32_t i = 0; i < k->order.count; i++) {
        const face *f = &s->graph->faces[k->order.at[i].index];
        double middle = -k->order.at[i].key;
        PUSH(s->part->pool, k->stretches,
             (bore_stretch){k->order.at[i].index, middle - (f->high - f->low) / 2, middle + (f->high - f->low) / 2});
    }
}

static double diameter_at(const stacker *s, const stack *k, const bore_stretch *it, double height) {
    const surface *wall = &s->graph->faces[it->face].surface;
    return 2 * greater(0, cone_radius_at(wall, surface_height(wall, along(k->axis.origin, k->axis.axis, height))));
}

/* Whether the faces beyond a gentle edge close in on the axis, as at a blended bottom, or flare out to an exit. */
static bool closes_in(const stacker *s, const stack *k, uint32_t first, double radius) {
    const shell *whole = s->graph->shell;
    index_array found = {0};
    PUSH(s->part->pool, found, first);
    bool is_closing = false;
    for (uint32_t i = 0; i < found.count && !is_closing; i++) {
        uint32_t f = found.at[i];
        if (!is_unclaimed(s->part, f) || s->sets[f] == s->sets[k->faces[0]] || s->searched_by[f] == k->faces[0]) {
            continue;
        }
        s->searched_by[f] = k->faces[0];
        double nearest = INFINITY;
        FOR_MEMBERS (t, &s->graph->regions.triangles, f) {
            nearest =
                lesser(nearest, meridian_of(&k->axis, triangle_center(whole->points, whole->triangles[*t]), NULL).x);
        }
        is_closing = nearest < CLOSING_REACH * radius;
        FOR_BORDERS (b, &s->graph->regions, f) {
            if (nearest < radius) {
                PUSH(s->part->pool, found, b->other);
            }
        }
    }
    pool_free(found.at);
    return is_closing;
}

/* What closes the stack's inner end, if anything. */
static hole_end find_bottom(const stacker *s, const stack *k) {
    if (!k->stretches.at) {
        return END_OPEN;
    }
    const bore_stretch *last = &LAST(k->stretches);
    const face *wall = &s->graph->faces[last->face];
    hole_end bottom = wall->surface.kind == SURFACE_SPHERE ? END_SPHERICAL
                      : wall->surface.kind == SURFACE_CONE ? END_CONICAL
                                                           : END_OPEN;
    bool has_exit = false;
    FOR_BORDERS (b, &s->graph->regions, last->face) {
        const shell *whole = s->graph->shell;
        if (surface_height(&k->axis, midpoint(edge_start(whole, b->edge), edge_end(whole, b->edge))) >
            (last->low + last->high) / 2) {
            continue;
        }
        if (is_blended(wall, b) && s->graph->faces[b->other].surface.kind == SURFACE_PLANE &&
            shares_axis(s, last->face, b->other)) {
            return END_FLAT;
        }
        if (b->other != NONE &&
            (is_sharp(whole, b) ? b->kind == EDGE_CONCAVE : closes_in(s, k, b->other, wall->near))) {
            return END_OTHER;
        }
        has_exit = true;
    }
    return has_exit ? END_OPEN : bottom;
}

static void turn_round(const stacker *s, stack *k) {
    k->axis.axis = negate(k->axis.axis);
    list_stretches(s, k);
}

/* The mouth is the open end, or of two the wider. */
static hole_end find_mouth(const stacker *s, stack *k) {
    list_stretches(s, k);
    hole_end bottom = find_bottom(s, k);
    if (bottom || !k->stretches.at) {
        return bottom;
    }
    double mouth = s->graph->faces[k->stretches.at[0].face].far;
    double other = s->graph->faces[LAST(k->stretches).face].far;
    turn_round(s, k);
    bottom = find_bottom(s, k);
    if (!bottom && other <= mouth + SAME_FIT * s->graph->tolerance) {
        turn_round(s, k);
    }
    return bottom;
}

static void list_sections(const stacker *s, const stack *k, uint32_t count, feature *hole) {
    if (!k->stretches.at) {
        return;
    }
    double slack = CLEAR_OF_NOISE * s->graph->tolerance;
    double top = k->stretches.at[0].high;
    for (uint32_t i = 0; i < count; i++) {
        const bore_stretch *it = &k->stretches.at[i];
        if (!is_ruled(&s->graph->faces[it->face].surface)) {
            continue; /* a blend goes with the section next to it */
        }
        double low =
            i + 1 < count && !is_ruled(&s->graph->faces[it[1].face].surface) && s->graph->faces[it[1].face].is_hollow
                ? it[1].low
                : it->low;
        hole_section next = {diameter_at(s, k, it, it->high), diameter_at(s, k, it, it->low), top - low};
        hole_section *last = hole->sections.count ? &LAST(hole->sections) : NULL;
        if (last && fabs(last->diameter - next.diameter) + fabs(last->end_diameter - next.end_diameter) <= slack) {
            last->depth += greater(0, next.depth);
        } else if (next.depth > 0) {
            PUSH(s->part->pool, hole->sections, next);
        }
        top = lesser(top, low);
    }
}

static hole_style style_of(const feature *hole, double slack) {
    const hole_section *first = &hole->sections.at[0];
    uint32_t cylinders = 0;
    for (uint32_t i = 0; i < hole->sections.count; i++) {
        cylinders += fabs(first[i].diameter - first[i].end_diameter) <= slack;
    }
    if (cylinders == 0) {
        return HOLE_TAPERED;
    }
    if (cylinders == 1) {
        return hole->sections.count == 1 ? HOLE_PLAIN : HOLE_COUNTERSUNK;
    }
    return cylinders == 2 && first->diameter > LAST(hole->sections).diameter ? HOLE_COUNTERBORED : HOLE_STEPPED;
}

/* The boss that stands in the middle of a plain hole's floor and is as high as the hole is deep, or NONE. */
static uint32_t find_post(const stacker *s, const stack *k, const feature *hole) {
    for (uint32_t i = 0; i < k->count && hole->sections.count == 1; i++) {
        FOR_BORDERS (b, &s->graph->regions, k->faces[i]) {
            uint32_t index = b->kind == EDGE_CONCAVE ? s->part->feature_of[b->other] : NONE;
            const feature *post = index == NONE ? NULL : &s->part->features.at[index];
            if (post && equal(post->pattern, ROUND_BOSS) &&
                distance(post->frame.origin, hole->frame.origin) <= CLEAR_OF_NOISE * s->graph->tolerance) {
                return index;
            }
        }
    }
    return NONE;
}

/* The bore is the narrowest cylinder, or the narrow end of a hole that is all taper. */
static double bore_diameter(const feature *hole, double slack) {
    double cylinder = INFINITY;
    double taper = INFINITY;
    for (uint32_t i = 0; i < hole->sections.count; i++) {
        const hole_section *it = &hole->sections.at[i];
        cylinder = fabs(it->diameter - it->end_diameter) <= slack ? lesser(cylinder, it->diameter) : cylinder;
        taper = lesser(taper, it->end_diameter > slack ? lesser(it->diameter, it->end_diameter) : it->diameter);
    }
    return isfinite(cylinder) ? cylinder : taper;
}

/* A bore that turns a corner is the inside of a bent pipe, and no drill made it. */
static bool runs_into_bend(const stacker *s, const stack *k) {
    for (uint32_t i = 0; i < k->count; i++) {
        const surface *own = &s->graph->faces[k->faces[i]].surface;
        FOR_BORDERS (b, &s->graph->regions, k->faces[i]) {
            const surface *next = b->kind == EDGE_SMOOTH ? &s->graph->faces[b->other].surface : own;
            if (own->kind == SURFACE_CYLINDER && next->kind == SURFACE_TORUS &&
                fabs(dot(next->axis, own->axis)) < MOST_NOISE_ANGLE &&
                fabs(next->minor - own->radius) <= CLEAR_OF_NOISE * s->graph->tolerance) {
                return true;
            }
        }
    }
    return false;
}

/* A cone with no bore is a hole only where it opens in the outside. At the bottom of a socket it is the drill's point.
 */
static bool is_tapered_hole(const stacker *s, const stack *k, const feature *hole) {
    const part *p = s->part;
    bool opens_outside = hole->end == END_OPEN;
    FOR_BORDERS (b, &s->graph->regions, k->stretches.at[0].face)
        opens_outside |=
            b->other != NONE && (p->is_stock[b->other] || p->use[b->other] ||
                                 s->graph->faces[b->other].area > s->graph->faces[k->stretches.at[0].face].area);
    return opens_outside && groups_stands_out(p, k->faces, k->count) && features_are_sound(p, k->faces, k->count);
}

static void add_hole(stacker *s, stack *k) {
    part *p = s->part;
    feature hole = {.end = find_mouth(s, k), .face_count = k->count};
    bool has_tip = k->stretches.count > 1 && (hole.end == END_CONICAL || hole.end == END_SPHERICAL);
    list_sections(s, k, k->stretches.count - has_tip, &hole);
    hole.style = hole.sections.count ? style_of(&hole, s->graph->tolerance) : HOLE_NONE;
    if (hole.style == HOLE_NONE || runs_into_bend(s, k) ||
        (hole.style == HOLE_TAPERED && !is_tapered_hole(s, k, &hole))) {
        return;
    }
    for (uint32_t i = 0; i + has_tip < k->stretches.count; i++) {
        hole.blend_count += !is_ruled(&s->graph->faces[k->stretches.at[i].face].surface);
    }
    double top = k->stretches.at[0].high;
    const bore_stretch *last = &k->stretches.at[k->stretches.count - 1 - has_tip];
    hole.pattern = hole.end ? "blind_hole" : "through_hole";
    hole.has_floor = hole.end != END_OPEN;
    hole.frame = frame_about(along(k->axis.origin, k->axis.axis, (top + last->low) / 2), k->axis.axis);
    feature_set_size(&hole, SIZE_DIAMETER, bore_diameter(&hole, s->graph->tolerance));
    feature_set_size(&hole, SIZE_DEPTH, top - last->low);
    if (has_tip) {
        const surface *tip = &s->graph->faces[last[1].face].surface;
        double end = tip->kind == SURFACE_SPHERE ? surface_height(&k->axis, tip->origin) - tip->radius : last[1].low;
        feature_set_size(&hole, SIZE_BOTTOM_DEPTH, last->low - end);
    }
    uint32_t index = find_post(s, k, &hole);
    if (index != NONE) {
        feature_set_size(&hole, SIZE_INNER_DIAMETER, p->features.at[index].sizes[SIZE_DIAMETER]);
        hole.face_count += p->features.at[index].face_count - 1; /* the top of the post is stock */
        hole.pattern = "ring_groove";
        hole.style = HOLE_NONE;
        hole.end = END_OPEN;
        hole.sections.count = 0;
        p->features.at[index] = hole;
    } else {
        index = p->features.count;
        PUSH(p->pool, p->features, hole);
    }
    for (uint32_t i = 0; i < k->count; i++) {
        p->feature_of[k->faces[i]] = index;
    }
}

void features_find_holes(part *p) {
    const face_graph *graph = p->graph;
    stacker s = {p, graph, sets_create(p->pool, graph->count), NEW(p->pool, double, graph->count),
                 pool_indices(p->pool, graph->count)};
    index_array cylinders = {0};
    for (uint32_t f = 0; f < graph->count; f++) {
        s.arc[f] = graph->faces[f].arc;
        if (graph->faces[f].surface.kind == SURFACE_CYLINDER && graph->faces[f].is_hollow && is_unclaimed(p, f)) {
            PUSH(p->pool, cylinders, f);
        }
    }
    groups_for_same_surface(p, &cylinders, join_pieces, &s);
    join_stacks(&s, pool_indices(p->pool, graph->count));
    uint32_t count = sets_to_labels(s.sets, graph->count);
    grouping stacks = group_by_label(p->pool, s.sets, graph->count, count);
    stack k = {0};
    for (uint32_t i = 0; i < count; i++) {
        const face *guide = NULL;
        FOR_MEMBERS (f, &stacks, i) {
            const face *it = &graph->faces[*f];
            guide = is_bore(&s, *f) && is_ruled(&it->surface) && (!guide || it->area > guide->area) ? it : guide;
        }
        if (!guide) {
            continue;
        }
        k.faces = group_members(&stacks, i);
        k.count = group_size(&stacks, i);
        k.axis = (surface){.origin = guide->surface.origin, .axis = upward(guide->surface.axis)};
        add_hole(&s, &k);
    }
}
