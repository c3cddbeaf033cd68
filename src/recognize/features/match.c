#include "recognize/features/match.h"

#include "recognize/features/section.h"

#define LEAST_LIP 100                 /* times the tolerance: a shorter edge has no sure direction */
#define SURE_CROSSING 0.3             /* sine: walls that meet at this much give a sure axis */
#define LEAST_CROSSING (0.5 * DEGREE) /* and those that meet at less give none */

enum { MOST_AXES = 10 };

static bool in_range(double angle, angle_range range, double slack) {
    slack = range.low == range.high ? slack : 0; /* a range states its own limits */
    return angle >= range.low - slack && angle <= range.high + slack;
}

static bool has_alignment(const part *p, alignment wanted, vec3 direction, double slack) {
    return wanted == ALIGN_ANY || stock_is_square_to(p, direction, slack) == (wanted == ALIGN_SQUARE);
}

static bool wall_fits(const part *p, const wall *w, const wall_rule *rule) {
    if (w->is_arc || rule->is_arc) {
        return w->is_arc == rule->is_arc && in_range(w->arc, rule->arc, w->slack);
    }
    return has_alignment(p, rule->alignment, p->graph->faces[w->face].surface.axis,
                         face_angle_slack(p->graph, w->face));
}

static bool is_rounded_corner(const section *s, uint32_t index) {
    const wall *w = &s->walls[index];
    const wall *before = &s->walls[(index + s->wall_count - 1) % s->wall_count];
    const wall *after = &s->walls[(index + 1) % s->wall_count];
    return w->is_arc && w->arc > 0 && w->arc < PI - w->slack && !before->is_arc && !after->is_arc &&
           fabs(section_turn_between(s, before, w)) + fabs(section_turn_between(s, w, after)) <= 2 * w->slack;
}

/* A wall that replaces an edge lies between two sides of the stock, and a rounded one runs into its neighbours. */
static bool replaces_edge(const part *p, const section *s) {
    const wall *w = &s->walls[0];
    vec3 outward = vector_in(&p->stock.frame, map_flat(&s->frame, polar(1, w->heading + w->arc / 2 + PI / 2)));
    int smooth = 0;
    FOR_BORDERS (b, &p->graph->regions, w->face)
        smooth += b->kind == EDGE_SMOOTH && p->graph->faces[b->other].surface.kind == SURFACE_PLANE;
    if (w->is_arc) {
        return smooth >= 2;
    }
    int sides = 0;
    for (int k = 0; k < 3; k++) {
        sides += fabs(component(outward, k)) > w->slack && p->has_side[component(outward, k) > 0 ? k : k + 3];
    }
    return sides == 2 && stock_is_square_to(p, s->frame.z, w->slack);
}

/* Any two faces that meet in a valley look like a slot. A real one shows two of three signs: the valley is a real
   edge, a lip runs along it, and it is cut from the stock. */
static bool is_groove(const part *p, const section *s, const uint32_t walls[2]) {
    bool is_deep = fabs(signed_angle(s->walls[walls[0]].heading - s->walls[walls[1]].heading)) > SHARP_TURN;
    for (uint32_t i = 0; i < s->wall_count; i++) {
        FOR_BORDERS (b, &p->graph->regions, s->walls[i].face) {
            if (b->other == NONE || b->kind == EDGE_CONCAVE) {
                continue;
            }
            vec3 edge = edge_vector(p->graph->shell, b->edge);
            bool runs_along = norm(cross(edge, s->frame.z)) <= SAME_FIT * p->graph->tolerance &&
                              norm(edge) > lesser(LEAST_LIP * p->graph->tolerance, bounds_size(s->reach).z / 2);
            if (is_deep + runs_along + (p->is_stock[b->other] && p->stock.kind != SHAPE_OTHER) >= 2) {
                return true;
            }
        }
    }
    return false;
}

static bool chain_fits(const part *p, match *m, const uint32_t *kept, uint32_t start) {
    const pattern *rules = m->pattern;
    const section *s = m->section;
    uint32_t n = rules->wall_count;
    for (uint32_t i = 0; i < n; i++) {
        m->walls[i] = kept[(m->is_mirrored ? start + n - i : start + i) % n];
    }
    for (uint32_t i = 0; i < n; i++) {
        const wall *from = &s->walls[m->walls[m->is_mirrored ? (i + 1) % n : i]];
        const wall *to = &s->walls[m->walls[m->is_mirrored ? i : (i + 1) % n]];
        if (!wall_fits(p, &s->walls[m->walls[i]], &rules->walls[i])) {
            return false;
        }
        bool is_mouth = i + 1 == n && !rules->is_closed;
        if (is_mouth ? from->touches_next
                     : !in_range(section_turn_between(s, from, to), rules->walls[i].turn, from->slack + to->slack)) {
            return false;
        }
    }
    return !rules->replaces_edge || replaces_edge(p, s);
}

/* Walls that go all the way round a floor are a pocket, whatever stands in it. */
static bool may_have_islands(const section *s) {
    bool is_ring = true;
    for (uint32_t w = 0; w < s->wall_count; w++) {
        is_ring &= s->walls[w].touches_next;
    }
    return is_ring && s->has_floor;
}

/* Of the ways to lay the pattern on the walls, takes the one whose first wall is the longest. */
static bool try_pattern(part *p, const pattern *rules, const section *s, bool is_rounded) {
    match m = {.pattern = rules, .section = s};
    uint32_t kept[MOST_FEATURE_FACES];
    ranked starts[MOST_FEATURE_FACES];
    uint32_t count = 0;
    if (rules->has_floor != s->has_floor || rules->wall_count > s->wall_count || (s->blend_count && !is_rounded)) {
        return false;
    }
    for (uint32_t w = 0; w < s->wall_count; w++) {
        if (is_rounded && is_rounded_corner(s, w)) {
            m.corner_radius = greater(m.corner_radius, s->walls[w].radius);
        } else {
            starts[count] = (ranked){-norm2(sub2(s->walls[w].end, s->walls[w].start)), count};
            kept[count++] = w;
        }
    }
    if (count != rules->wall_count || !has_alignment(p, rules->axis_alignment, s->frame.z, s->walls[0].slack) ||
        (count == 2 && !s->has_floor && !is_groove(p, s, kept))) {
        return false;
    }
    sort_ranked(starts, count);
    for (uint32_t i = 0; i < 2 * count; i++) {
        feature found;
        m.is_mirrored = i % 2;
        if (!chain_fits(p, &m, kept, starts[i / 2].index) || !match_measure(p, &m, &found)) {
            continue;
        }
        if (!may_have_islands(s) && !features_is_clear(p, &found, s->faces, s->face_count)) {
            return false;
        }
        for (uint32_t k = 0; k < s->face_count; k++) {
            p->feature_of[s->faces[k]] = p->features.count;
        }
        PUSH(p->pool, p->features, found);
        return true;
    }
    return false;
}

static void add_axis(vec3 *axes, uint32_t *count, vec3 axis) {
    for (uint32_t k = 0; k < *count; k++) {
        if (dot(axes[k], axis) > cos(2 * DESIGN_ANGLE)) {
            return;
        }
    }
    if (*count < MOST_AXES) {
        axes[(*count)++] = axis;
    }
}

/* Each possible floor's normal, the largest first as it makes the shallowest cut; then the walls' direction. */
static uint32_t possible_axes(const part *p, const uint32_t *faces, uint32_t count, vec3 *axes) {
    const face *all = p->graph->faces;
    ranked order[MOST_FEATURE_FACES];
    for (uint32_t i = 0; i < count; i++) {
        order[i] = (ranked){-all[faces[i]].area, faces[i]};
    }
    sort_ranked(order, count);
    const surface *largest = &all[order[0].index].surface;
    vec3 common = largest->kind == SURFACE_CYLINDER ? largest->axis : ZERO3;
    for (uint32_t i = 1; i < count && norm(common) < SURE_CROSSING; i++) {
        const surface *other = &all[order[i].index].surface;
        vec3 direction = other->kind == SURFACE_CYLINDER ? other->axis : cross(largest->axis, other->axis);
        common = norm(direction) > greater(norm(common), LEAST_CROSSING) ? direction : common;
    }
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (all[order[i].index].surface.kind == SURFACE_PLANE) {
            add_axis(axes, &found, all[order[i].index].surface.axis);
        }
    }
    if (norm(common) > 0) {
        add_axis(axes, &found, upward(unit(common)));
    }
    for (int k = 0; k < 3 && norm(common) == 0; k++) {
        add_axis(axes, &found, upward(unit(reject(frame_axis(&p->stock.frame, k), largest->axis))));
    }
    return found;
}

const pattern *match_faces(part *p, const catalogue *patterns, const uint32_t *faces, uint32_t count) {
    if (count == 0 || count >= MOST_FEATURE_FACES || patterns->count == 0 || !groups_stands_out(p, faces, count) ||
        !features_are_sound(p, faces, count)) {
        return NULL;
    }
    vec3 axes[MOST_AXES];
    uint32_t axis_count = possible_axes(p, faces, count, axes);
    section *sections = pool_resize(p->pool, NULL, axis_count, sizeof *sections);
    uint32_t section_count = 0;
    for (uint32_t i = 0; i < axis_count; i++) {
        section_count += norm(axes[i]) > 0 && section_along(p, faces, count, axes[i], &sections[section_count]);
    }
    const pattern *found = NULL;
    for (uint32_t i = 0; i < 2 * patterns->count && !found;
         i++) { /* every pattern as it stands, then with rounded corners */
        const pattern *rules = &patterns->at[i % patterns->count];
        for (uint32_t k = 0; k < section_count && !found; k++) {
            found = try_pattern(p, rules, &sections[k], i >= patterns->count) ? rules : NULL;
        }
    }
    pool_free(sections);
    return found;
}
