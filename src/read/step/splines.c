/* A simple record has its name, the degrees and points, some flags, and the knots, in one list. A complex one has
   them in the parts of each supertype. The uniform and Bezier forms list no knots. */
#include "read/step/splines.h"

#include "read/step/points.h"

typedef enum { KNOTS_LISTED, KNOTS_QUASI_UNIFORM, KNOTS_UNIFORM, KNOTS_BEZIER, KNOT_FORMS } knot_form;

static const char *const FORM_NAMES[KNOT_FORMS][2] = {{"B_SPLINE_CURVE_WITH_KNOTS", "B_SPLINE_SURFACE_WITH_KNOTS"},
                                                      {"QUASI_UNIFORM_CURVE", "QUASI_UNIFORM_SURFACE"},
                                                      {"UNIFORM_CURVE", "UNIFORM_SURFACE"},
                                                      {"BEZIER_CURVE", "BEZIER_SURFACE"}};
enum { CURVE_ARGUMENTS = 5, SURFACE_ARGUMENTS = 7 }; /* of B_SPLINE_CURVE and B_SPLINE_SURFACE themselves */

static knot_form form_of(const step_record *r, bool is_surface) {
    knot_form form = KNOTS_LISTED;
    while (form < KNOT_FORMS && !step_is(r, FORM_NAMES[form][is_surface])) {
        form++;
    }
    return form;
}

bool step_is_spline(const step_record *r, bool is_surface) {
    return form_of(r, is_surface) != KNOT_FORMS;
}

static bool read_listed_knots(const step_value *multiplicities, const step_value *values, double *knots,
                              uint32_t count) {
    uint32_t filled = 0;
    for (uint32_t i = 0; i < step_count(values); i++) {
        const step_value *times = step_item(multiplicities, i);
        const step_value *knot = step_item(values, i);
        if (times->kind != STEP_NUMBER || knot->kind != STEP_NUMBER ||
            !(times->number >= 0 && times->number <= count - filled)) {
            return false;
        }
        for (uint32_t k = 0; k < (uint32_t)times->number; k++) {
            knots[filled++] = knot->number;
        }
    }
    return filled == count;
}

static bool read_knots(pool *owner, knot_form form, const step_value *degree, const step_value *multiplicities,
                       const step_value *values, knot_vector *out) {
    if (degree->kind != STEP_NUMBER ||
        !(degree->number >= 1 && degree->number <= MOST_DEGREE && degree->number < out->count)) {
        return false;
    }
    out->degree = (uint32_t)degree->number;
    uint32_t count = out->count + out->degree + 1;
    double *knots = NEW(owner, double, count);
    out->knots = knots;
    for (uint32_t i = 0; i < count && form != KNOTS_LISTED; i++) {
        double uniform = (double)i - out->degree;
        double clamped = clamp(uniform, 0, out->count - out->degree);
        knots[i] = form == KNOTS_UNIFORM ? uniform : form == KNOTS_BEZIER ? ceil(clamped / out->degree) : clamped;
    }
    return (form != KNOTS_LISTED || read_listed_knots(multiplicities, values, knots, count)) &&
           nurbs_knots_are_sound(out);
}

/* A surface lists a row of points for each u. */
static bool read_net(step_file *file, pool *owner, const step_record *r, const step_value *points,
                     const step_value *weights, nurbs *out) {
    bool is_surface = out->v.count > 0;
    for (uint32_t i = 0; i < out->u.count && is_surface; i++) {
        if (step_count(step_item(points, i)) != out->v.count) {
            return step_fail(file, r, "its rows of control points differ in length");
        }
    }
    uint32_t count = nurbs_point_count(out);
    double *numbers = weights ? NEW(owner, double, count) : NULL;
    out->points = NEW(owner, vec3, count);
    out->weights = numbers;
    for (uint32_t at = 0; at < count; at++) {
        const step_value *point = step_item(points, at % out->u.count);
        const step_value *weight = step_item(step_item(weights, 0), at % out->u.count);
        if (!step_point(file, r, is_surface ? step_item(point, at / out->u.count) : point, &out->points[at]) ||
            (weights &&
             !step_number(file, r, is_surface ? step_item(weight, at / out->u.count) : weight, &numbers[at]))) {
            return false;
        }
    }
    return true;
}

bool step_read_spline(step_file *file, pool *owner, const step_record *r, bool is_surface, nurbs *out) {
    knot_form form = form_of(r, is_surface);
    bool is_simple = r->part_count == 1;
    const step_value *knots = step_part_named(r, FORM_NAMES[form % KNOT_FORMS][is_surface]);
    const step_value *net = is_simple ? knots : step_part_named(r, is_surface ? "B_SPLINE_SURFACE" : "B_SPLINE_CURVE");
    uint32_t directions = is_surface ? 2 : 1;
    uint32_t net_at = is_simple;
    uint32_t knots_at = !is_simple ? 0 : 1 + (is_surface ? SURFACE_ARGUMENTS : CURVE_ARGUMENTS);
    const step_value *points = step_item(net, net_at + directions);
    *out = (nurbs){.u.count = step_count(points), .v.count = is_surface ? step_count(step_item(points, 0)) : 0};
    for (uint32_t k = 0; k < directions; k++) {
        if (!read_knots(owner, form, step_item(net, net_at + k), step_item(knots, knots_at + k),
                        step_item(knots, knots_at + directions + k), k ? &out->v : &out->u)) {
            return step_fail(file, r,
                             "its knots do not rise or match its points, or its degree is beyond the limit of %d",
                             MOST_DEGREE);
        }
    }
    return read_net(file, owner, r, points,
                    step_part_named(r, is_surface ? "RATIONAL_B_SPLINE_SURFACE" : "RATIONAL_B_SPLINE_CURVE"), out);
}
