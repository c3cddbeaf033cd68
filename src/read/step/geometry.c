/* Reads curves and surfaces. An edge's vertices and a face's loops do the trimming, so a trimmed curve or surface is
   mostly just its basis, and curves in a surface's parameters are not needed. */
#include "read/step/geometry.h"

#include "read/step/points.h"
#include "read/step/splines.h"

/* The record that stands behind any that only wrap another as their first argument after the name. */
static const step_record *basis_of(step_file *file, const step_record *r, const char *const *wrappers, size_t count,
                                   bool *is_reversed) {
    for (int depth = 0; r; depth++) {
        const step_value *arguments = NULL;
        for (size_t i = 0; i < count && !arguments; i++) {
            arguments = step_part_named(r, wrappers[i]);
        }
        if (!arguments) {
            break;
        }
        if (depth == MOST_STEP_NESTING) {
            step_fail(file, r, "it is defined by itself, in a circle");
            return NULL;
        }
        *is_reversed ^= step_is(r, "TRIMMED_CURVE") && step_is_false(step_argument(r, 4));
        *is_reversed ^= step_is(r, "RECTANGULAR_TRIMMED_SURFACE") &&
                        step_is_false(step_argument(r, 6)) != step_is_false(step_argument(r, 7));
        r = step_follow(file, r, step_item(arguments, r->part_count == 1), NULL);
    }
    return r;
}

/* Reads a placement and the numbers that follow it. */
static bool read_placed(step_file *file, const step_record *r, uint32_t count, affine *frame, double sizes[2]) {
    bool is_read = step_placement(file, r, step_argument(r, 1), frame);
    for (uint32_t i = 0; i < count && is_read; i++) {
        is_read = step_number(file, r, step_argument(r, 2 + i), &sizes[i]);
    }
    return is_read;
}

static bool read_conic(step_file *file, const step_record *r, curve_kind kind, uint32_t count, curve *out) {
    double sizes[2] = {0};
    *out = (curve){.kind = kind, .start = kind == CURVE_ELLIPSE ? 0 : -PI, .end = kind == CURVE_ELLIPSE ? TURN : PI};
    bool is_read = read_placed(file, r, count, &out->frame, sizes);
    out->frame.x = scale(out->frame.x, sizes[0]);
    out->frame.y = scale(out->frame.y, sizes[count - 1]);
    return is_read;
}

static bool read_polyline(const step_geometry *g, const step_record *r, curve *out) {
    const step_value *list = step_argument(r, 1);
    uint32_t count = step_count(list);
    nurbs net = {.u = {1, count, NULL, false}, .points = NEW(g->pool, vec3, count)};
    double *knots = NEW(g->pool, double, (size_t)count + 2);
    for (uint32_t i = 0; i < count; i++) {
        knots[i + 1] = knots[i + 2] = i;
        if (!step_point(g->file, r, step_item(list, i), &net.points[i])) {
            return false;
        }
    }
    net.u.knots = knots;
    *out = curve_of_spline(net);
    return count >= 2 || step_fail(g->file, r, "it has fewer than two points");
}

static bool read_curve(const step_geometry *g, const step_record *r, curve *out, bool *is_known) {
    static const struct {
        const char *name;
        curve_kind kind;
        uint32_t sizes;
    } conics[] = {{"CIRCLE", CURVE_ELLIPSE, 1},
                  {"ELLIPSE", CURVE_ELLIPSE, 2},
                  {"HYPERBOLA", CURVE_HYPERBOLA, 2},
                  {"PARABOLA", CURVE_PARABOLA, 1}};
    *out = curve_line(ZERO3, UNIT_X);
    if (step_is(r, "LINE")) {
        return step_point(g->file, r, step_argument(r, 1), &out->frame.origin) &&
               step_vector(g->file, r, step_argument(r, 2), &out->frame.x);
    }
    for (size_t i = 0; i < COUNT_OF(conics); i++) {
        if (step_is(r, conics[i].name)) {
            return read_conic(g->file, r, conics[i].kind, conics[i].sizes, out);
        }
    }
    if (step_is_spline(r, false)) {
        nurbs net;
        bool is_read = step_read_spline(g->file, g->pool, r, false, &net);
        *out = is_read ? curve_of_spline(net) : *out;
        return is_read;
    }
    *is_known = step_is(r, "POLYLINE");
    return !*is_known || read_polyline(g, r, out);
}

/* A revolved arc has no vertices to end at. Each end is a parameter, a point, or both. */
static void trim_arc(const step_geometry *g, const step_record *r, curve *arc) {
    vec3 ends[2];
    for (uint32_t k = 0; k < 2; k++) {
        const step_value *end = step_item(step_argument(r, 2 + k), 0);
        if (end->kind == STEP_NUMBER) {
            ends[k] = curve_point(arc, end->number * g->radians);
        } else if (end->kind != STEP_REFERENCE || !step_point(g->file, r, end, &ends[k])) {
            return;
        }
    }
    curve_trim(g->pool, arc, ends[0], ends[1], false);
}

bool step_curve(const step_geometry *g, const step_record *from, const step_value *reference, curve *out,
                bool *is_known) {
    static const char *const wrappers[] = {"SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "TRIMMED_CURVE"};
    bool is_reversed = false;
    const step_record *r =
        basis_of(g->file, step_follow(g->file, from, reference, NULL), wrappers, COUNT_OF(wrappers), &is_reversed);
    *is_known = true;
    if (!r || !read_curve(g, r, out, is_known)) {
        return false;
    }
    *out = is_reversed ? curve_reversed(*out) : *out;
    if (out->kind == CURVE_ELLIPSE && step_is(step_find(g->file, reference), "TRIMMED_CURVE")) {
        trim_arc(g, step_find(g->file, reference), out);
    }
    return true;
}

/* In a revolution STEP's first parameter is the angle, so its normal is the other way round. */
static bool read_swept(const step_geometry *g, const step_record *r, step_face_surface *out) {
    curve *profile = NEW(g->pool, curve, 1);
    if (!step_curve(g, r, step_argument(r, 1), profile, &out->is_known)) {
        return false;
    }
    if (step_is(r, "SURFACE_OF_LINEAR_EXTRUSION")) {
        vec3 shift = ZERO3;
        bool is_read = step_vector(g->file, r, step_argument(r, 2), &shift);
        out->surface = parametric_extruded(profile, shift);
        out->surface.is_endless = true;
        return is_read;
    }
    affine axis;
    if (!step_placement(g->file, r, step_argument(r, 2), &axis)) {
        return false;
    }
    out->is_reversed ^= profile->start < profile->end;
    *profile = profile->start < profile->end ? *profile : curve_reversed(*profile);
    out->surface = parametric_revolved(profile, axis.origin, axis.z, 0, TURN);
    out->surface.is_endless = profile->kind == CURVE_LINE;
    return true;
}

static bool read_analytic(const step_geometry *g, const step_record *r, step_face_surface *out) {
    static const struct {
        const char *name;
        surface_kind kind;
        uint32_t sizes;
    } kinds[] = {{"PLANE", SURFACE_PLANE, 0},
                 {"CYLINDRICAL_SURFACE", SURFACE_CYLINDER, 1},
                 {"CONICAL_SURFACE", SURFACE_CONE, 2},
                 {"SPHERICAL_SURFACE", SURFACE_SPHERE, 1},
                 {"TOROIDAL_SURFACE", SURFACE_TORUS, 2},
                 {"DEGENERATE_TOROIDAL_SURFACE", SURFACE_TORUS, 2}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        affine frame;
        double sizes[2] = {0};
        if (!step_is(r, kinds[i].name)) {
            continue;
        }
        if (!read_placed(g->file, r, kinds[i].sizes, &frame, sizes)) {
            return false;
        }
        surface s = {.kind = kinds[i].kind, .radius = sizes[0], .minor = fabs(sizes[1])};
        s.radius = s.kind == SURFACE_CONE ? s.radius : fabs(s.radius);
        out->is_reversed ^= s.kind == SURFACE_TORUS && sizes[0] < 0;          /* as SolidWorks may write it */
        s.radius = step_is_false(step_argument(r, 4)) ? -s.radius : s.radius; /* the inner sheet of a torus */
        out->surface =
            is_ruled(&s) ? parametric_cone(&frame, s.radius, sizes[1] * g->radians) : parametric_analytic(&frame, s);
        return true;
    }
    out->is_known = false;
    return true;
}

bool step_surface(const step_geometry *g, const step_record *from, const step_value *reference,
                  step_face_surface *out) {
    static const char *const wrappers[] = {"RECTANGULAR_TRIMMED_SURFACE", "CURVE_BOUNDED_SURFACE"};
    *out = (step_face_surface){.is_known = true};
    const step_record *r =
        basis_of(g->file, step_follow(g->file, from, reference, NULL), wrappers, COUNT_OF(wrappers), &out->is_reversed);
    if (!r) {
        return false;
    }
    if (step_is(r, "SURFACE_OF_LINEAR_EXTRUSION") || step_is(r, "SURFACE_OF_REVOLUTION")) {
        return read_swept(g, r, out);
    }
    if (!step_is_spline(r, true)) {
        return read_analytic(g, r, out);
    }
    nurbs net;
    if (!step_read_spline(g->file, g->pool, r, true, &net)) {
        return false;
    }
    out->surface = parametric_of_spline(net);
    return true;
}
