/* Measures of closed loops of lines and arcs. */
#include "model/outline.h"

/* A smaller bulge is a line with noise. */
#define LEAST_BULGE 1e-9
/* In steps: an arc of a whole number of them gets no extra one from rounding. */
#define STEP_NOISE 1e-6

void outline_points(pool *owner, const outline *loop, double step, vec2_array *out) {
    for (uint32_t i = 0; i < loop->count; i++) {
        outline_corner from = loop->at[i];
        PUSH(owner, *out, from.point);
        if (fabs(from.bulge) < LEAST_BULGE) {
            continue;
        }
        vec2 chord = sub2(loop->at[(i + 1) % loop->count].point, from.point);
        vec2 to_center = add2(scale2(chord, 0.5), scale2((vec2){-chord.y, chord.x}, (1 / from.bulge - from.bulge) / 4));
        double swept = 4 * atan(from.bulge);
        int steps = (int)greater(4, ceil(fabs(swept) / step - STEP_NOISE));
        for (int k = 1; k < steps; k++) {
            vec2 radial = polar(-norm2(to_center), heading(to_center) + swept * k / steps);
            PUSH(owner, *out, add2(add2(from.point, to_center), radial));
        }
    }
}

double outline_area(const outline *loop) {
    double sum = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        sum += cross2(sub2(e.from, loop->at[0].point), sub2(e.to, loop->at[0].point)) / 2 + edge2_segment_area(e);
    }
    return sum;
}

double outline_perimeter(const outline *loop) {
    double sum = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        sum += edge2_length(outline_edge(loop, i));
    }
    return sum;
}

vec2 outline_extent(const outline *loop, vec2 direction) {
    if (outline_is_circle(loop)) {
        double middle = dot2(midpoint2(loop->at[0].point, loop->at[1].point), direction);
        double radius = distance2(loop->at[0].point, loop->at[1].point) / 2;
        return (vec2){middle - radius, middle + radius};
    }
    vec2 all = {INFINITY, -INFINITY};
    for (uint32_t i = 0; i < loop->count; i++) {
        vec2 own = edge2_extent(outline_edge(loop, i), direction);
        all = (vec2){lesser(all.x, own.x), greater(all.y, own.y)};
    }
    return all;
}

void outline_reverse(outline *loop) {
    for (uint32_t i = 0, k = loop->count; i < k--; i++) {
        double bulge = loop->at[i].bulge;
        double other = loop->at[k].bulge;
        loop->at[i].bulge = -other;
        loop->at[k].bulge = -bulge;
    }
    for (uint32_t i = 1, k = loop->count; i + 1 < k--; i++) {
        vec2 point = loop->at[i].point;
        loop->at[i].point = loop->at[k].point;
        loop->at[k].point = point;
    }
}
