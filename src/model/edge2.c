/* Lines and arcs. An arc is the image of [0, 1] under a Moebius map, u / (u + (1 - u) w) times the chord, where w is
   the unit complex number of half the swept angle (Schwerdtfeger, "Geometry of Complex Numbers", 1962). */
#include "model/edge2.h"

/* Below this the closed form of a segment's area cancels, and its series is exact to a double. */
#define SERIES_BULGE 1e-4

/* The cosine and sine of half the swept angle. */
static vec2 half_sweep(double bulge) {
    return scale2((vec2){1 - bulge * bulge, 2 * bulge}, 1 / (1 + bulge * bulge));
}

/* A quarter of the swept angle. Most arcs are the halves of circles. */
static double quarter_sweep(double bulge) {
    return fabs(bulge) == 1 ? bulge * PI / 4 : atan(bulge);
}

edge2 edge2_through(vec2 from, vec2 via, vec2 to) {
    vec2 first = sub2(via, from);
    vec2 second = sub2(to, via);
    double divisor = sqrt(dot2(first, first) * dot2(second, second)) + dot2(first, second);
    return (edge2){from, to, divisor > 0 ? cross2(first, second) / divisor : 0};
}

double edge2_length(edge2 e) {
    double chord = distance2(e.from, e.to);
    return e.bulge == 0 ? chord : chord * (1 + e.bulge * e.bulge) * quarter_sweep(e.bulge) / e.bulge;
}

double edge2_segment_area(edge2 e) {
    vec2 chord = sub2(e.to, e.from);
    if (fabs(e.bulge) < SERIES_BULGE) {
        return dot2(chord, chord) * e.bulge * (1 + e.bulge * e.bulge / 5) / 3;
    }
    vec2 w = half_sweep(e.bulge);
    return dot2(chord, chord) * (2 * quarter_sweep(e.bulge) - w.x * w.y) / (4 * w.y * w.y);
}

double edge2_curvature(edge2 e) {
    double chord = distance2(e.from, e.to);
    return chord > 0 ? 2 * half_sweep(e.bulge).y / chord : 0;
}

vec2 edge2_tangent(edge2 e) {
    return in_axes2(sub2(e.to, e.from), half_sweep(e.bulge));
}

static vec2 denominator(edge2 e, double u) {
    return add2((vec2){u, 0}, scale2(half_sweep(e.bulge), 1 - u));
}

vec2 edge2_point(edge2 e, double parameter) {
    vec2 d = denominator(e, parameter);
    return add2(e.from, scale2(in_axes2(sub2(e.to, e.from), d), parameter / dot2(d, d)));
}

double edge2_parameter(edge2 e, vec2 p) {
    double behind = distance2(p, e.from);
    return behind > 0 ? behind / (behind + distance2(p, e.to)) : 0;
}

edge2 edge2_part(edge2 e, double from_parameter, double to_parameter) {
    edge2 part = {edge2_point(e, from_parameter), edge2_point(e, to_parameter), 0};
    return e.bulge == 0 ? part : edge2_through(part.from, edge2_point(e, (from_parameter + to_parameter) / 2), part.to);
}

/* An arc of up to half a turn holds what is past its start and short of its end; a longer one, what is either. */
static bool spans(edge2 e, bool is_past_start, bool is_short_of_end) {
    return fabs(e.bulge) <= 1 ? is_past_start && is_short_of_end : is_past_start || is_short_of_end;
}

static bool is_beside(edge2 e, vec2 p) {
    vec2 chord = sub2(e.to, e.from);
    vec2 w = half_sweep(e.bulge);
    return spans(e, dot2(sub2(p, e.from), in_axes2(chord, w)) > 0, dot2(sub2(p, e.to), from_axes2(chord, w)) < 0);
}

/* Zero on the edge's whole circle or line, and near it the distance to its right times the chord. */
static double power_of(edge2 e, vec2 p) {
    vec2 w = half_sweep(e.bulge);
    return w.y * dot2(sub2(p, e.from), sub2(p, e.to)) - w.x * cross2(sub2(e.to, e.from), sub2(p, e.from));
}

vec2 edge2_nearest(edge2 e, vec2 p) {
    vec2 chord = sub2(e.to, e.from);
    vec2 w = half_sweep(e.bulge);
    vec2 gradient = sub2(scale2(sub2(p, midpoint2(e.from, e.to)), 2 * w.y), scale2(left_of2(chord), w.x));
    double slope = norm2(gradient);
    if (slope == 0 || !is_beside(e, p)) {
        return distance2(p, e.from) <= distance2(p, e.to) ? e.from : e.to;
    }
    return sub2(p, scale2(gradient, 2 * power_of(e, p) / (slope * (slope + norm2(chord)))));
}

vec2 edge2_extent(edge2 e, vec2 direction) {
    double start = dot2(e.from, direction);
    double end = dot2(e.to, direction);
    vec2 extent = {lesser(start, end), greater(start, end)};
    if (e.bulge == 0) {
        return extent;
    }
    vec2 chord = sub2(e.to, e.from);
    vec2 w = half_sweep(e.bulge);
    double leaving = dot2(in_axes2(chord, w), direction);
    double arriving = dot2(from_axes2(chord, w), direction);
    bool has_peak = spans(e, leaving > 0, arriving < 0);
    bool has_trough = spans(e, leaving<0, arriving> 0);
    if (has_peak || has_trough) {
        double length = norm2(chord);
        double half_radius = length / fabs(4 * w.y);
        double middle = dot2(edge2_middle(e), direction);
        vec2 outward = scale2(left_of2(chord), (e.bulge > 0 ? -1 : 1) / length);
        vec2 to_peak = sub2(outward, direction);
        vec2 to_trough = add2(outward, direction);
        extent.x = has_trough ? lesser(extent.x, middle - half_radius * dot2(to_trough, to_trough)) : extent.x;
        extent.y = has_peak ? greater(extent.y, middle + half_radius * dot2(to_peak, to_peak)) : extent.y;
    }
    return extent;
}

/* Along `e`, the power of `other` times the squared denominator is a quadratic, which three values fix. */
int edge2_crossings(edge2 e, edge2 other, double parameters[2]) {
    vec2 halfway = denominator(e, 0.5);
    double c = power_of(other, e.from);
    double end = power_of(other, e.to);
    double a = 2 * (c + end) - 4 * power_of(other, edge2_middle(e)) * dot2(halfway, halfway);
    double b = end - c - a;
    double discriminant = b * b - 4 * a * c;
    if (!(discriminant > 0)) {
        return 0;
    }
    double q = -(b + copysign(sqrt(discriminant), b)) / 2;
    const double roots[2] = {c / q, a != 0 ? q / a : -1};
    int count = 0;
    for (int k = 0; k < 2; k++) {
        if (roots[k] >= 0 && roots[k] <= 1 && is_beside(other, edge2_point(e, roots[k]))) {
            parameters[count++] = roots[k];
        }
    }
    return count;
}

/* The chord's crossing, and one more when p is between the chord and the arc. A point on the chord counts as just
   above it, in both. */
bool edge2_crosses_ray(edge2 e, vec2 p) {
    vec2 chord = sub2(e.to, e.from);
    double side = cross2(chord, sub2(p, e.from));
    side = side != 0 ? side : chord.x != 0 ? chord.x : -chord.y;
    bool crosses_chord = (e.from.y > p.y) != (e.to.y > p.y) && (side > 0) == (chord.y > 0);
    return crosses_chord != (side * e.bulge < 0 && power_of(e, p) * e.bulge < 0);
}
