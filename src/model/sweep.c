#include "model/sweep.h"

#include "model/outline.h"

const char *const SWEEP_NAMES[SWEEP_KINDS] = {NULL, "extrusion", "revolution"};

bool loops_hold(const outline *loops, uint32_t count, vec2 p) {
    bool is_inside = false;
    for (const outline *loop = loops; count > 0; loop++, count--) {
        for (uint32_t i = 0; i < loop->count; i++) {
            edge2 e = outline_edge(loop, i);
            double bow = fabs(e.bulge) * (fabs(e.to.x - e.from.x) + fabs(e.to.y - e.from.y)) / 2;
            if (p.y >= lesser(e.from.y, e.to.y) - bow && p.y <= greater(e.from.y, e.to.y) + bow) {
                is_inside ^= edge2_crosses_ray(e, p);
            }
        }
    }
    return is_inside;
}

bool loop_is_near(const outline *loop, vec2 p, double reach) {
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        vec2 half = scale2(sub2(e.to, e.from), 0.5);
        double bow = reach + fabs(e.bulge) * (fabs(half.x) + fabs(half.y)); /* a box round the edge rules most out */
        if (fabs(p.x - e.from.x - half.x) <= fabs(half.x) + bow &&
            fabs(p.y - e.from.y - half.y) <= fabs(half.y) + bow && edge2_distance(e, p) <= reach) {
            return true;
        }
    }
    return false;
}

outline loop_circle(pool *owner, vec2 center, double radius) {
    outline_corner *corners = NEW(owner, outline_corner, 2);
    corners[0] = (outline_corner){{center.x + fabs(radius), center.y}, radius < 0 ? -1 : 1};
    corners[1] = (outline_corner){{center.x - fabs(radius), center.y}, corners[0].bulge};
    return (outline){corners, 2, 2};
}

outline loop_seen_from(pool *owner, const outline *loop, vec2 origin, vec2 x_axis) {
    outline copy = {pool_copy(owner, loop->at, loop->count, sizeof *loop->at), loop->count, loop->count};
    for (uint32_t i = 0; i < copy.count; i++) {
        copy.at[i].point = in_axes2(sub2(copy.at[i].point, origin), x_axis);
    }
    return copy;
}

bool sweep_holds(const sweep *s, vec3 p) {
    p = point_in(&s->frame, p);
    vec2 across = flatten(p);
    if (s->kind == SWEEP_REVOLUTION) {
        return (s->angle == 0 || positive_angle(heading(across)) <= s->angle) &&
               loops_hold(s->loops.at, s->loops.count, (vec2){norm2(across), p.z});
    }
    return p.z >= dot2(s->slopes[0], across) && p.z <= s->length + dot2(s->slopes[1], across) &&
           loops_hold(s->loops.at, s->loops.count, across);
}
