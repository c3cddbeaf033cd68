/* SPLINE, as a chain of arcs: from its control points, or else as the cubic spline through its fit points that
   AutoCAD draws, on chord lengths and with free ends unless tangents are given (de Boor, "A Practical Guide to
   Splines", chapter 4). */
#include "read/brep/nurbs.h"
#include "read/dxf/curves.h"
#include "read/dxf/entity.h"

/* Of the knots' range: a knot that falls back by less was only rounded. */
#define KNOT_NOISE 1e-9
/* Of its size: control points this near to one line leave the spline's plane open. */
#define STRAIGHT_FRACTION 1e-9

enum { CLOSED = 1 };
enum { RELAXATIONS = 50 };                        /* each at least halves the error of the slopes */
enum { MOST_ARCS_A_SPAN = 64, SPARE_ARCS = 512 }; /* a sound span takes up to about 20 */

typedef struct {
    vec3_array controls, fits;
    real_array knots, weights;
} spline_lists;

static void read_spline_tag(drawing *d, entity *e, void *user) {
    spline_lists *lists = user;
    int code = d->tags.code;
    if (code == 40 || code == 41) {
        real_array *list = code == 40 ? &lists->knots : &lists->weights;
        PUSH(d->scratch, *list, field(e, code));
    } else if (code >= 10 && code < 40 && code % 10 < 2) {
        vec3_array *points = code % 10 ? &lists->fits : &lists->controls;
        if (code < 20 || points->count == 0) {
            PUSH(d->scratch, *points, ZERO3);
        }
        *(code < 20 ? &LAST(*points).x : code < 30 ? &LAST(*points).y : &LAST(*points).z) = field(e, code);
    }
}

/* Writers give splines any normal, or none, so the points decide where they can. */
static vec3 normal_of(const vec3_array *points, double size, vec3 stated) {
    vec3 longest = ZERO3;
    vec3 normal = ZERO3;
    for (uint32_t i = 1; i < points->count; i++) {
        vec3 offset = sub(points->at[i], points->at[0]);
        longest = dot(offset, offset) > dot(longest, longest) ? offset : longest;
    }
    for (uint32_t i = 1; i < points->count; i++) {
        vec3 spanned = cross(unit(longest), sub(points->at[i], points->at[0]));
        normal = dot(spanned, spanned) > dot(normal, normal) ? spanned : normal;
    }
    return norm(normal) > STRAIGHT_FRACTION * size ? unit(normal) : stated;
}

static smooth_curve start_curve(drawing *d, const vec3_array *points) {
    double size = norm(bounds_size(bounds_of(points->at, points->count)));
    d->curve.normal = normal_of(points, size, d->curve.normal);
    for (uint32_t i = 0; i < points->count; i++) {
        dxf_note_digits(d, points->at[i]);
    }
    return (smooth_curve){.size = size};
}

/* Makes the knots even if there are none, and evens out their rounding. */
static void mend_knots(pool *owner, real_array *knots, uint32_t degree, uint32_t count) {
    if (knots->count == 0) {
        RESERVE(owner, *knots, (size_t)count + degree + 1);
        for (; knots->count <= count + degree; knots->count++) {
            knots->at[knots->count] = clamp(knots->count, degree, count);
        }
    }
    double noise = KNOT_NOISE * fabs(LAST(*knots) - knots->at[0]);
    for (uint32_t i = 1; i < knots->count; i++) {
        knots->at[i] = fabs(knots->at[i] - knots->at[i - 1]) <= noise ? knots->at[i - 1] : knots->at[i];
    }
}

static vec3 spline_point(const void *spline, double parameter) {
    return nurbs_point(spline, parameter, 0);
}

static bool has_too_many_arcs(const drawing *d, uint32_t spans) {
    return d->curve.points.count > (uint64_t)MOST_ARCS_A_SPAN * spans + SPARE_ARCS;
}

/* Each of the two returns the fault, or NULL. */
static const char *follow_controls(drawing *d, const entity *e, spline_lists *lists) {
    uint32_t count = lists->controls.count;
    double degree = field_or(e, 71, 3);
    if (degree < 1 || degree > MOST_DEGREE || degree >= count) {
        return "its degree must be from 1 to 32, and less than its number of control points";
    }
    mend_knots(d->scratch, &lists->knots, (uint32_t)degree, count);
    nurbs spline = {.u = {.degree = (uint32_t)degree, .count = count, .knots = lists->knots.at},
                    .points = lists->controls.at,
                    .weights = lists->weights.count == count ? lists->weights.at : NULL};
    if (lists->knots.count != count + spline.u.degree + 1 || !nurbs_knots_are_sound(&spline.u)) {
        return "its knots must rise, and number its control points plus its degree plus 1";
    }
    for (uint32_t i = 0; i < lists->weights.count; i++) {
        if (lists->weights.count == count ? lists->weights.at[i] <= 0 : lists->weights.at[i] != 1) {
            return "it must have one positive weight for each control point";
        }
    }
    smooth_curve smooth = start_curve(d, &lists->controls);
    smooth = (smooth_curve){spline_point, &spline, smooth.size};
    for (uint32_t i = spline.u.degree; i < count; i++) {
        if (lists->knots.at[i] < lists->knots.at[i + 1]) {
            flat_curve_follow(d->pool, &d->curve, &smooth, lists->knots.at[i], lists->knots.at[i + 1]);
        }
        if (has_too_many_arcs(d, i)) {
            return "its knots or weights are so wild that it takes more than the limit of 64 arcs a span";
        }
    }
    return NULL;
}

/* The slope at each point, by Gauss-Seidel, which takes a closed spline as easily as an open one. */
static vec3 *slopes_through(pool *owner, const vec3_array *points, bool is_closed, const vec3 *end_tangents) {
    const vec3 *p = points->at;
    uint32_t last = points->count - 1;
    vec3 *slopes = NEW(owner, vec3, points->count);
    for (uint64_t step = 0; step < (uint64_t)RELAXATIONS * points->count; step++) {
        uint32_t i = (uint32_t)(step % points->count);
        const uint32_t neighbours[2] = {i           ? i - 1
                                        : is_closed ? last - 1
                                                    : NONE,
                                        i < last    ? i + 1
                                        : is_closed ? 1
                                                    : NONE};
        vec3 sum = ZERO3;
        double weight = 0;
        for (int k = 0; k < 2; k++) {
            if (neighbours[k] != NONE) {
                vec3 chord = scale(sub(p[neighbours[k]], p[i]), k ? 1 : -1);
                sum = along(sum, sub(scale(unit(chord), 3), slopes[neighbours[k]]), 1 / norm(chord));
                weight += 2 / norm(chord);
            }
        }
        bool is_given = (i == 0 || i == last) && norm(end_tangents[i != 0]) > 0;
        slopes[i] = is_given ? unit(end_tangents[i != 0]) : scale(sum, 1 / weight);
    }
    return slopes;
}

static const char *follow_fit_points(drawing *d, const entity *e, const vec3_array *fits) {
    bool is_closed = whole_field(e, 70) & CLOSED;
    vec3_array points = {0};
    for (uint32_t i = 0; i < fits->count + (is_closed && fits->count); i++) {
        if (i == 0 || distance(fits->at[i % fits->count], LAST(points)) > 0) {
            PUSH(d->scratch, points, fits->at[i % fits->count]);
        }
    }
    if (points.count < 2) {
        return fits->count ? NULL : "it has neither control points nor fit points";
    }
    const vec3 *slopes =
        slopes_through(d->scratch, &points, is_closed, (const vec3[]){point_field(e, 12), point_field(e, 13)});
    double size = start_curve(d, &points).size;
    for (uint32_t i = 0; i + 1 < points.count; i++) {
        const vec3 *p = points.at + i;
        double third = distance(p[0], p[1]) / 3;
        vec3 controls[4] = {p[0], along(p[0], slopes[i], third), along(p[1], slopes[i + 1], -third), p[1]};
        nurbs cubic = {.u = {.degree = 3, .count = 4, .knots = (const double[]){0, 0, 0, 0, 1, 1, 1, 1}},
                       .points = controls};
        flat_curve_follow(d->pool, &d->curve, &(smooth_curve){spline_point, &cubic, size}, 0, 1);
    }
    return NULL;
}

void dxf_read_spline(drawing *d, entity *e) {
    spline_lists lists = {0};
    e->may_be_unwanted = true;
    dxf_read_entity(d, e, d->sink->take_curve ? read_spline_tag : NULL, &lists);
    if (!dxf_wants_curve(d, e)) {
        return;
    }
    const char *fault = lists.controls.count ? follow_controls(d, e, &lists) : follow_fit_points(d, e, &lists.fits);
    if (fault) {
        log_error(d->tags.log, e->place, "SPLINE is skipped: %s", fault);
    } else {
        dxf_deliver_curve(d, e);
    }
}
