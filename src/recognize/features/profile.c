/* The outline of what a matched cut removed, and its sizes. */
#include "recognize/features/section.h"

#define MEETING_SLACK 1e-3 /* of the size at hand: walls that are carried on to meet carry their noise with them */
#define LEAST_WALLED 0.6   /* of a closed loop, that must still have walls */

typedef struct {
    const part *part;
    const match *match;
    const section *section;
    uint32_t first, count; /* the run of the section's walls that the match covers */
    outline loop;
    uint32_t corners;
} tracer;

static const wall *wall_at(const tracer *t, uint32_t i) {
    return &t->section->walls[(t->first + i) % t->count];
}

static vec2 junction(const wall *from, const wall *to) {
    if (from->is_arc || to->is_arc) {
        return from->is_arc ? from->end : to->start;
    }
    vec2 first = polar(1, from->heading);
    vec2 second = polar(1, to->heading);
    double sine = cross2(first, second);
    return fabs(sine) < 1e-9 ? from->end
                             : add2(from->end, scale2(first, cross2(sub2(to->start, from->end), second) / sine));
}

/* Where a wall's free end, carried on, meets the rectangle round the cut. */
static vec2 carried_on(const tracer *t, const wall *w, bool is_end) {
    vec2 at = is_end ? w->end : w->start;
    vec2 direction = polar(is_end ? 1 : -1, w->heading);
    bounds box = t->section->reach;
    double reach = w->is_arc ? 0 : INFINITY;
    if (fabs(direction.x) > w->slack) {
        reach = lesser(reach, ((direction.x > 0 ? box.high.x : box.low.x) - at.x) / direction.x);
    }
    if (fabs(direction.y) > w->slack) {
        reach = lesser(reach, ((direction.y > 0 ? box.high.y : box.low.y) - at.y) / direction.y);
    }
    return add2(at, scale2(direction, greater(0, reach)));
}

static bool is_inside_stock(const tracer *t, vec2 at) {
    const section *s = t->section;
    for (int end = 0; end < 3; end++) {
        vec3 p = point_in(&t->part->stock.frame,
                          map_point(&s->frame, (vec3){at.x, at.y, s->reach.low.z + bounds_size(s->reach).z * end / 2}));
        bounds block = {scale(t->part->stock.size, -0.5), scale(t->part->stock.size, 0.5)};
        if (bounds_meet(bounds_widen(block, CLEAR_OF_NOISE * t->part->graph->tolerance), (bounds){p, p})) {
            return true;
        }
    }
    return false;
}

/* Two walls that do not touch must still meet inside the stock, ahead of one and before the other. */
static bool trace_walls(tracer *t) {
    bool is_closed = t->match->pattern->is_closed;
    for (uint32_t i = 0; i < t->count; i++) {
        const wall *w = wall_at(t, i);
        const wall *before = wall_at(t, i + t->count - 1);
        vec2 at = i > 0 || is_closed ? junction(before, w) : carried_on(t, w, false);
        if ((i > 0 || is_closed) && !before->touches_next) {
            double slack = MEETING_SLACK * t->part->graph->shell->diagonal;
            bool is_between = dot2(sub2(at, before->end), polar(1, before->heading + before->arc)) > -slack &&
                              dot2(sub2(w->start, at), polar(1, w->heading)) > -slack;
            if (!is_between || !is_inside_stock(t, at)) {
                return false;
            }
        }
        PUSH(t->part->pool, t->loop, (outline_corner){at, tan(w->arc / 4)});
    }
    if (!is_closed) {
        PUSH(t->part->pool, t->loop, (outline_corner){carried_on(t, wall_at(t, t->count - 1), true), 0});
        t->corners = features_close_mouth(t->part, t->section->reach, &t->loop);
    }
    return true;
}

/* Other cuts may take corners away, but walls that are mostly missing were never one loop. */
static bool is_mostly_walled(const tracer *t) {
    double walled = 0;
    double whole = 0;
    for (uint32_t i = 0; i < t->count; i++) {
        walled += norm2(sub2(wall_at(t, i)->end, wall_at(t, i)->start));
        whole += norm2(sub2(t->loop.at[(i + 1) % t->count].point, t->loop.at[i].point));
    }
    return walled >= LEAST_WALLED * whole;
}

/* The extent of the outline along a direction. */
static double extent_along(const tracer *t, double angle) {
    vec2 direction = polar(1, angle);
    double low = INFINITY;
    double high = -INFINITY;
    for (uint32_t i = 0; i < t->loop.count; i++) {
        low = lesser(low, dot2(t->loop.at[i].point, direction));
        high = greater(high, dot2(t->loop.at[i].point, direction));
    }
    for (uint32_t i = 0; i < t->count; i++) {
        const wall *w = wall_at(t, i);
        double first = w->heading - PI / 2;
        if (w->arc > 0 && positive_angle(angle - first) <= w->arc) {
            high = greater(high, dot2(w->center, direction) + w->radius);
        }
        if (w->arc > 0 && positive_angle(angle + PI - first) <= w->arc) {
            low = lesser(low, dot2(w->center, direction) - w->radius);
        }
    }
    return high - low;
}

/* The direction in the section that a size runs along. */
static double direction_of(const tracer *t, const size_rule *rule) {
    if (rule->how == MEASURE_STOCK) {
        return (extent_along(t, 0) >= extent_along(t, PI / 2)) == (rule->wall == 1) ? 0 : PI / 2;
    }
    double angle = 0;
    if (rule->wall == NONE) {
        angle = heading(sub2(t->loop.at[t->count].point, t->loop.at[0].point));
    } else {
        const wall *w = &t->section->walls[t->match->walls[rule->wall]];
        angle = w->heading + w->arc / 2;
    }
    return rule->how == MEASURE_ACROSS ? angle + PI / 2 : angle;
}

static double measure_size(const tracer *t, const size_rule *rule) {
    const match *m = t->match;
    if (rule->how == MEASURE_AXIS) {
        return bounds_size(t->section->reach).z;
    }
    if (rule->how <= MEASURE_STOCK) {
        return extent_along(t, direction_of(t, rule));
    }
    const wall *w = &t->section->walls[m->walls[rule->wall]];
    if (rule->how != MEASURE_ANGLE) {
        return rule->how == MEASURE_RADIUS ? w->radius : 2 * w->radius;
    }
    const wall *next = &t->section->walls[m->walls[(rule->wall + 1) % m->pattern->wall_count]];
    return 180 -
           (m->is_mirrored ? section_turn_between(t->section, next, w) : section_turn_between(t->section, w, next)) /
               DEGREE;
}

static void add_sizes(const tracer *t, feature *out, double *x_angle) {
    const pattern *rules = t->match->pattern;
    for (uint32_t i = 0; i < rules->size_count; i++) {
        const size_rule *rule = &rules->sizes[i];
        feature_set_size(out, rule->key, measure_size(t, rule));
        if (rule->how == MEASURE_AXIS) {
            out->spans[2] = rule->key;
        }
        if (rule->how == MEASURE_AXIS || rule->how > MEASURE_STOCK) {
            continue;
        }
        *x_angle = out->spans[0] ? *x_angle : direction_of(t, rule);
        if (!out->spans[0]) {
            out->spans[0] = rule->key;
        } else if (fabs(cos(direction_of(t, rule) - *x_angle)) < 1e-6) {
            out->spans[1] = rule->key;
        }
    }
    if (t->match->corner_radius > 0) {
        feature_set_size(out, SIZE_CORNER_RADIUS, t->match->corner_radius);
    }
}

bool match_measure(const part *p, const match *m, feature *out) {
    const section *s = m->section;
    tracer t = {.part = p,
                .match = m,
                .section = s,
                .first = m->walls[m->is_mirrored ? m->pattern->wall_count - 1 : 0],
                .count = s->wall_count};
    if (t.count == 0 || !trace_walls(&t) || (m->pattern->is_closed && !is_mostly_walled(&t)) ||
        (m->pattern->corners != NONE && m->pattern->corners != t.corners) || !(outline_area(&t.loop) > 0)) {
        return false;
    }
    *out = (feature){.pattern = m->pattern->name,
                     .is_from_pattern = true,
                     .face_count = s->face_count,
                     .blend_count = s->blend_count,
                     .has_floor = s->has_floor,
                     .replaces_edge = m->pattern->replaces_edge,
                     .open_edges = t.loop.count - t.count};
    vec2 centroid = features_centroid(p->pool, &t.loop);
    double x_angle = 0;
    add_sizes(&t, out, &x_angle);
    vec3 center = map_point(&s->frame, (vec3){centroid.x, centroid.y, bounds_center(s->reach).z});
    out->frame = frame_from(center, s->frame.z, map_flat(&s->frame, polar(1, x_angle)));
    out->profile = t.loop;
    for (uint32_t i = 0; i < t.loop.count; i++) {
        out->profile.at[i].point = flatten(point_in(&out->frame, map_flat(&s->frame, t.loop.at[i].point)));
    }
    out->run = bounds_size(s->reach).z;
    return true;
}
