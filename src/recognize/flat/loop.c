/* Names a loop as bodies are named: each kind is proposed from a few measurements, and then verified on every edge. */
#include "recognize/flat/loop.h"

#include "base/linear.h"
#include "model/outline.h"
#include "recognize/flat/least_rectangle.h"
#include "recognize/flat/refit.h"

/* However coarse the tolerance, no part of a named loop is farther off than this share of its width. */
#define MOST_DEVIATION 0.02
/* Lines that turn by less than this, in radians, are one side. */
#define STRAIGHT_TURN 0.005
/* An axis this near to Y, or a length this near to the width, is so but for the noise of arithmetic. */
#define ARITHMETIC_NOISE 1e-9
/* A loop on a shape's edge goes round it when it encloses this share of it; a ring of 16 lines has 97%. */
#define LEAST_COVER 0.9

enum { FEWEST_ELLIPSE_POINTS = 8 }; /* any five points lie on some conic */

/* A rectangle with rounded corners, of which a circle and a slot are cases, or else an ellipse. */
typedef struct {
    vec2 center, x_axis, half;
    double radius;
    bool is_ellipse;
} ideal_loop;

const char *loop_kind_name(loop_kind kind) {
    static const char *const names[LOOP_KINDS] = {"rectangle", "circle", "slot", "polygon", "ellipse", "outline"};
    return names[kind];
}

static vec2 local_point(const ideal_loop *ideal, vec2 p) {
    return in_axes2(sub2(p, ideal->center), ideal->x_axis);
}

/* For an ellipse, to first order (Sampson, 1982). */
static double distance_from(const ideal_loop *ideal, vec2 p) {
    p = local_point(ideal, p);
    if (ideal->is_ellipse) {
        vec2 round = {p.x / ideal->half.x, p.y / ideal->half.y};
        double slope = norm2((vec2){round.x / ideal->half.x, round.y / ideal->half.y});
        return slope > 0 ? fabs(norm2(round) - 1) * norm2(round) / slope : ideal->half.y;
    }
    vec2 q = {fabs(p.x) - ideal->half.x + ideal->radius, fabs(p.y) - ideal->half.y + ideal->radius};
    return fabs((q.x > 0 && q.y > 0 ? norm2(q) : greater(q.x, q.y)) - ideal->radius);
}

/* A line's length, over the radius of the bends. An ellipse is first made round. */
static double relative_chord(const ideal_loop *ideal, edge2 e) {
    vec2 chord = in_axes2(sub2(e.to, e.from), ideal->x_axis);
    vec2 radii = ideal->is_ellipse ? ideal->half : (vec2){ideal->radius, ideal->radius};
    return radii.x > 0 && e.bulge == 0 ? norm2((vec2){chord.x / radii.x, chord.y / radii.y}) : INFINITY;
}

/* Whether chords of about this length make up half of the bends or more. If not, the longest is a flat. */
static bool is_faceted(const ideal_loop *ideal, const outline *loop, double longest) {
    double sum = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        double chord = relative_chord(ideal, outline_edge(loop, i));
        sum += chord <= longest && chord > longest / 2 ? chord : 0;
    }
    return longest <= LONGEST_ROUND_CHORD && sum >= PI;
}

static double area_of(const ideal_loop *ideal) {
    double quarter = ideal->half.x * ideal->half.y;
    return ideal->is_ellipse ? PI * quarter : 4 * quarter - (4 - PI) * square(ideal->radius);
}

static bool verify(const ideal_loop *ideal, const outline *loop, double tolerance, double *deviation) {
    tolerance = lesser(tolerance, MOST_DEVIATION * 2 * lesser(ideal->half.x, ideal->half.y));
    double longest_chord = 0;
    *deviation = 0;
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        double worst = distance_from(ideal, e.from);
        double middle = distance_from(ideal, edge2_middle(e));
        if (e.bulge != 0) {
            worst = greater(greater(worst, middle), greater(distance_from(ideal, edge2_point(e, 0.25)),
                                                            distance_from(ideal, edge2_point(e, 0.75))));
        } else if (middle > tolerance) {
            longest_chord = greater(longest_chord, relative_chord(ideal, e));
        }
        if (!(worst <= tolerance)) {
            return false;
        }
        *deviation = greater(*deviation, worst);
    }
    return (longest_chord == 0 || is_faceted(ideal, loop, longest_chord)) &&
           fabs(outline_area(loop)) > LEAST_COVER * area_of(ideal);
}

/* Point 2i is corner i, and point 2i + 1 the middle of its edge. False for the middle of a line, which may be a chord.
 */
static inline bool sample_point(const outline *loop, uint32_t index, vec2 *p) {
    edge2 e = outline_edge(loop, index / 2);
    *p = index % 2 ? edge2_middle(e) : e.from;
    return index % 2 == 0 || e.bulge != 0;
}

static ideal_loop box_along(const outline *loop, vec2 x_axis) {
    vec2 x = outline_extent(loop, x_axis);
    vec2 y = outline_extent(loop, left_of2(x_axis));
    return (ideal_loop){.center = from_axes2((vec2){(x.x + x.y) / 2, (y.x + y.y) / 2}, x_axis),
                        .x_axis = x_axis,
                        .half = {(x.y - x.x) / 2, (y.y - y.x) / 2}};
}

static vec2 mean_point(const outline *loop, uint32_t *count) {
    vec2 sum = {0, 0};
    vec2 p;
    *count = 0;
    for (uint32_t i = 0; i < 2 * loop->count; i++) {
        if (sample_point(loop, i, &p)) {
            sum = add2(sum, sub2(p, loop->at[0].point));
            ++*count;
        }
    }
    return add2(loop->at[0].point, scale2(sum, 1.0 / *count));
}

/* The algebraic fit of Kasa (1976), which is unbiased on a whole circle. */
static ideal_loop propose_circle(const outline *loop) {
    uint32_t count = 0;
    vec2 mean = mean_point(loop, &count);
    vec2 squares = {0, 0};
    vec2 moment = {0, 0};
    double product = 0;
    vec2 p;
    for (uint32_t i = 0; i < 2 * loop->count; i++) {
        if (sample_point(loop, i, &p)) {
            p = sub2(p, mean);
            squares = add2(squares, (vec2){p.x * p.x, p.y * p.y});
            product += p.x * p.y;
            moment = add2(moment, scale2(p, dot2(p, p) / 2));
        }
    }
    vec2 shift = scale2((vec2){moment.x * squares.y - moment.y * product, moment.y * squares.x - moment.x * product},
                        1 / (squares.x * squares.y - product * product));
    double radius = sqrt((squares.x + squares.y) / count + dot2(shift, shift));
    return (ideal_loop){add2(mean, shift), {1, 0}, {radius, radius}, radius, false};
}

/* The direction of the longest straight side, however many lines it is drawn with; zero if there is none. */
static vec2 longest_side(const outline *loop) {
    vec2 longest_line = {0, 0};
    vec2 longest = {0, 0};
    vec2 side = {0, 0};
    for (uint32_t i = 0; i < loop->count; i++) {
        edge2 e = outline_edge(loop, i);
        vec2 line = fabs(e.bulge) < STRAIGHT_TURN / 4 ? sub2(e.to, e.from) : (vec2){0, 0};
        side = fabs(cross2(side, line)) < STRAIGHT_TURN * dot2(side, line) ? add2(side, line) : line;
        longest = dot2(side, side) > dot2(longest, longest) ? side : longest;
        longest_line = dot2(line, line) > dot2(longest_line, longest_line) ? line : longest_line;
    }
    return unit2(2 * norm2(longest_line) > norm2(longest) ? longest_line : longest);
}

/* Chords may stop short of a slot's tips, so each end is found from the point nearest to it. */
static ideal_loop propose_slot(const outline *loop, ideal_loop box) {
    vec2 tips[2] = {{0, 0}, {0, 0}};
    vec2 p;
    for (uint32_t i = 0; i < 2 * loop->count; i++) {
        if (sample_point(loop, i, &p)) {
            p = local_point(&box, p);
            tips[0] = p.x < tips[0].x ? p : tips[0];
            tips[1] = p.x > tips[1].x ? p : tips[1];
        }
    }
    box.radius = box.half.y;
    double low = tips[0].x + sqrt(greater(0, square(box.radius) - square(tips[0].y)));
    double high = tips[1].x - sqrt(greater(0, square(box.radius) - square(tips[1].y)));
    box.center = add2(box.center, scale2(box.x_axis, (low + high) / 2));
    box.half.x = greater(0, high - low) / 2 + box.radius;
    return box;
}

/* The radius of the corner arc through the point that is deepest inside the box. */
static ideal_loop propose_rounded(const outline *loop, ideal_loop box) {
    vec2 deepest = {0, 0};
    vec2 p;
    for (uint32_t i = 0; i < 2 * loop->count; i++) {
        if (sample_point(loop, i, &p)) {
            p = local_point(&box, p);
            vec2 depth = {box.half.x - fabs(p.x), box.half.y - fabs(p.y)};
            deepest = lesser(depth.x, depth.y) > lesser(deepest.x, deepest.y) ? depth : deepest;
        }
    }
    box.radius = lesser(deepest.x + deepest.y + sqrt(2 * deepest.x * deepest.y), lesser(box.half.x, box.half.y));
    return box;
}

/* Least squares on a x^2 + b xy + c y^2 + d x + e y = 1, about the mean. */
static bool propose_ellipse(const outline *loop, ideal_loop *ellipse) {
    uint32_t count = 0;
    vec2 mean = mean_point(loop, &count);
    double size = distance2(loop->at[0].point, mean);
    least_squares problem = {.size = 5};
    vec2 p;
    for (uint32_t i = 0; i < 2 * loop->count; i++) {
        if (sample_point(loop, i, &p)) {
            p = scale2(sub2(p, mean), 1 / size);
            least_squares_add(&problem, (const double[]){p.x * p.x, p.x * p.y, p.y * p.y, p.x, p.y}, 1);
        }
    }
    double k[MOST_UNKNOWNS];
    least_squares_solve(&problem, 0, k);
    double discriminant = 4 * k[0] * k[2] - k[1] * k[1];
    if (count < FEWEST_ELLIPSE_POINTS || !(discriminant > 0 && k[0] > 0)) {
        return false;
    }
    vec2 center = scale2((vec2){k[1] * k[4] - 2 * k[2] * k[3], k[1] * k[3] - 2 * k[0] * k[4]}, 1 / discriminant);
    double level = 1 - (k[3] * center.x + k[4] * center.y) / 2;
    double spread = hypot(k[0] - k[2], k[1]);
    vec2 half = {sqrt(2 * level / (k[0] + k[2] - spread)), sqrt(2 * level / (k[0] + k[2] + spread))};
    *ellipse = (ideal_loop){add2(mean, scale2(center, size)), polar(1, atan2(-k[1], k[2] - k[0]) / 2),
                            scale2(half, size), 0, true};
    return true;
}

/* Turns it so that x runs along the length; of a square, along the side that is nearer to X. */
static ideal_loop lengthwise(ideal_loop ideal) {
    bool is_square = fabs(ideal.half.x - ideal.half.y) <= ARITHMETIC_NOISE * ideal.half.x;
    if (is_square ? fabs(ideal.x_axis.y) > fabs(ideal.x_axis.x) : ideal.half.y > ideal.half.x) {
        ideal.x_axis = left_of2(ideal.x_axis);
    }
    ideal.half = (vec2){greater(ideal.half.x, ideal.half.y), lesser(ideal.half.x, ideal.half.y)};
    double lead = fabs(ideal.x_axis.x) > ARITHMETIC_NOISE ? ideal.x_axis.x : ideal.x_axis.y;
    ideal.x_axis = scale2(ideal.x_axis, lead < 0 ? -1 : 1);
    return ideal;
}

static loop_shape shape_from(loop_kind kind, ideal_loop ideal, double deviation) {
    ideal = lengthwise(ideal);
    return (loop_shape){.kind = kind,
                        .center = ideal.center,
                        .x_axis = ideal.x_axis,
                        .length = 2 * ideal.half.x,
                        .width = 2 * ideal.half.y,
                        .radius = kind == LOOP_CIRCLE ? ideal.radius : 0,
                        .corner_radius = kind == LOOP_RECTANGLE ? ideal.radius : 0,
                        .deviation = deviation};
}

static bool name_if_fits(loop_kind kind, ideal_loop ideal, const outline *loop, double tolerance, loop_shape *out) {
    double deviation = 0;
    bool fits = verify(&ideal, loop, tolerance, &deviation);
    if (fits) {
        *out = shape_from(kind, ideal, deviation);
    }
    return fits;
}

static bool name_by_sides(const outline *loop, double tolerance, loop_shape *out) {
    vec2 side = longest_side(loop);
    if (norm2(side) == 0) {
        return false;
    }
    ideal_loop box = lengthwise(box_along(loop, side));
    if (name_if_fits(LOOP_SLOT, propose_slot(loop, box), loop, tolerance, out)) {
        return true;
    }
    ideal_loop rounded = propose_rounded(loop, box);
    bool is_rounded = rounded.radius > tolerance && name_if_fits(LOOP_RECTANGLE, rounded, loop, tolerance, out);
    loop_shape sharp;
    if (rounded.radius * (1 - sqrt(0.5)) > tolerance && is_rounded) {
        return true; /* the corners are too deep to be sharp ones */
    }
    if (name_if_fits(LOOP_RECTANGLE, box, loop, tolerance, &sharp) &&
        (!is_rounded || sharp.deviation <= out->deviation)) {
        *out = sharp;
        return true;
    }
    return is_rounded;
}

/* Makes a polygon of `shape` if the corners are those of a regular one. */
static void name_polygon(const outline *corners, double tolerance, loop_shape *shape) {
    uint32_t n = 0;
    vec2 center = mean_point(corners, &n);
    if (n != corners->count || n < 3 || n == 4 || n >= LOOP_ROUND_SIDES) {
        return;
    }
    double step = copysign(TURN / n, outline_area(corners));
    vec2 first = {0, 0};
    for (uint32_t i = 0; i < n; i++) {
        first = add2(first, in_axes2(sub2(corners->at[i].point, center), polar(1.0 / n, step * i)));
    }
    double worst = 0;
    for (uint32_t i = 0; i < n; i++) {
        worst = greater(worst, distance2(sub2(corners->at[i].point, center), from_axes2(first, polar(1, step * i))));
    }
    if (worst <= tolerance) {
        *shape =
            (loop_shape){LOOP_POLYGON, center, shape->x_axis, shape->length, shape->width, norm2(first), 0, n, worst};
    }
}

loop_shape loop_recognize(pool *scratch, const outline *loop, double tolerance) {
    loop_shape shape = {.kind = LOOP_OUTLINE, .x_axis = {1, 0}};
    if (outline_is_circle(loop)) {
        double radius = distance2(loop->at[0].point, loop->at[1].point) / 2;
        return shape_from(
            LOOP_CIRCLE,
            (ideal_loop){midpoint2(loop->at[0].point, loop->at[1].point), {1, 0}, {radius, radius}, radius, false}, 0);
    }
    ideal_loop ellipse;
    if (loop->count == 0 || name_if_fits(LOOP_CIRCLE, propose_circle(loop), loop, tolerance, &shape) ||
        name_by_sides(loop, tolerance, &shape) ||
        (propose_ellipse(loop, &ellipse) && name_if_fits(LOOP_ELLIPSE, ellipse, loop, tolerance, &shape))) {
        return shape;
    }
    shape = shape_from(LOOP_OUTLINE, box_along(loop, least_rectangle_axis(scratch, loop)), 0);
    tolerance = lesser(tolerance, MOST_DEVIATION * shape.width);
    outline corners = refit_edges(scratch, loop, tolerance, false);
    name_polygon(&corners, tolerance, &shape);
    pool_free(corners.at);
    return shape;
}

/* Corners of a rectangle whose corners have this radius, less the sides that it leaves no length. */
static outline rounded_rectangle(pool *owner, vec2 half, double radius) {
    const double quarter_bulge = sqrt(2) - 1;
    outline loop = {pool_resize(owner, NULL, 8, sizeof *loop.at), 0, 8};
    for (int side = 0; side < 2; side++) {
        double sign = side ? -1 : 1;
        vec2 inner = {sign * (half.x - radius), sign * (half.y - radius)};
        vec2 outer = scale2(half, sign);
        if (radius < half.x) {
            PUSH(owner, loop, (outline_corner){{-inner.x, -outer.y}, 0});
        }
        if (radius > 0) {
            PUSH(owner, loop, (outline_corner){{inner.x, -outer.y}, radius < half.y ? quarter_bulge : 1});
        }
        if (radius < half.y) {
            PUSH(owner, loop, (outline_corner){{outer.x, -inner.y}, 0});
        }
        if (radius > 0 && radius < half.y) {
            PUSH(owner, loop, (outline_corner){{outer.x, inner.y}, quarter_bulge});
        }
    }
    return loop;
}

outline loop_profile(pool *owner, const outline *loop, const loop_shape *named, double tolerance) {
    vec2 half = {named->length / 2, named->width / 2};
    bool is_true = (named->kind == LOOP_RECTANGLE || named->kind == LOOP_SLOT) && named->deviation <= tolerance;
    if (is_true || named->kind == LOOP_CIRCLE) {
        return rounded_rectangle(owner, half, named->kind == LOOP_RECTANGLE ? named->corner_radius : half.y);
    }
    outline profile =
        named->kind == LOOP_POLYGON ? refit_edges(owner, loop, tolerance, false) : loop_refit(owner, loop, tolerance);
    for (uint32_t i = 0; i < profile.count; i++) {
        profile.at[i].point = in_axes2(sub2(profile.at[i].point, named->center), named->x_axis);
    }
    if (outline_area(&profile) < 0) {
        outline_reverse(&profile);
    }
    return profile;
}
