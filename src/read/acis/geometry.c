#include "read/acis/geometry.h"

static void divide_ellipse(cursor *c, vec3 start, vec3 end, bool is_reversed, vec3_array *out) {
    vec3 center = next_vector(c);
    vec3 normal = scale(unit(next_vector(c)), is_reversed ? -1 : 1);
    vec3 major = next_vector(c);
    curve arc = {.kind = CURVE_ELLIPSE, .frame = {major, scale(cross(normal, major), next_number(c)), normal, center}};
    if (!(fabs(determinant(&arc.frame)) > 0)) {
        return;
    }
    affine inverse = invert(&arc.frame);
    arc.start = heading(flatten(map_point(&inverse, start)));
    double swept = positive_angle(heading(flatten(map_point(&inverse, end))) - arc.start);
    arc.end = arc.start + (swept > 1e-9 ? swept : TURN);
    curve_divide(c->file->pool, &arc, NULL, out);
}

/* Moves to the B-spline that every intcurve carries as its approximation, through any `ref`. */
static bool find_spline(cursor *c, bool *is_rational) {
    const acis_file *file = c->file;
    const token *tokens = file->tokens.at;
    if (c->at + 2 < c->end && is_word(&tokens[c->at + 1], "ref") && tokens[c->at + 2].kind == TOKEN_NUMBER) {
        double index = tokens[c->at + 2].value;
        if (!(index >= 0 && index < file->subtypes.count)) {
            return false;
        }
        c->at = file->subtypes.at[(uint32_t)index];
        c->end = file->tokens.count;
    }
    for (uint32_t last = c->at + 6; c->at < c->end && c->at < last; c->at++) {
        *is_rational = is_word(&tokens[c->at], "nurbs");
        if (*is_rational || is_word(&tokens[c->at], "nubs")) {
            return ++c->at < c->end;
        }
    }
    return false;
}

static bool read_numbers(cursor *c, double *numbers, uint32_t count) {
    for (uint32_t i = 0; i < count; i++, c->at++) {
        if (c->at >= c->end || c->file->tokens.at[c->at].kind != TOKEN_NUMBER) {
            return false;
        }
        numbers[i] = c->file->tokens.at[c->at].value;
    }
    return true;
}

/* Degree, closure, and knots with their multiplicities, of which the two at the ends are one short. */
static bool read_spline(cursor *c, bool is_rational, nurbs *out) {
    pool *owner = c->file->pool;
    double numbers[4] = {0};
    real_array knots = {0};
    bool has_degree = read_numbers(c, numbers, 1) && numbers[0] >= 1 && numbers[0] <= MOST_DEGREE;
    c->at++;
    if (!has_degree || !read_numbers(c, numbers + 1, 1) || !(numbers[1] >= 2 && numbers[1] <= c->end - c->at)) {
        return false;
    }
    uint32_t degree = (uint32_t)numbers[0];
    uint32_t distinct = (uint32_t)numbers[1];
    for (uint32_t i = 0; i < distinct; i++) {
        if (!read_numbers(c, numbers, 2) || !(numbers[1] >= 1 && numbers[1] <= degree + 1)) {
            return false;
        }
        for (uint32_t k = 0; k < (uint32_t)numbers[1] + (i == 0 || i + 1 == distinct); k++) {
            PUSH(owner, knots, numbers[0]);
        }
    }
    out->u = (knot_vector){degree, knots.count > degree ? knots.count - degree - 1 : 0, knots.at, false};
    double *weights = NEW(owner, double, out->u.count);
    out->points = NEW(owner, vec3, out->u.count);
    out->weights = is_rational ? weights : NULL;
    for (uint32_t i = 0; i < out->u.count; i++) {
        if (!read_numbers(c, numbers, is_rational ? 4 : 3)) {
            return false;
        }
        out->points[i] = (vec3){numbers[0], numbers[1], numbers[2]};
        weights[i] = numbers[3];
    }
    return knots_are_sound(&out->u);
}

static uint32_t nearest_index(const vec3_array *points, vec3 p) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < points->count; i++) {
        best = distance(points->at[i], p) < distance(points->at[best], p) ? i : best;
    }
    return best;
}

/* The edge may be any part of the curve, and a closed curve may start in the middle of it. */
static void divide_spline(cursor *c, vec3 start, vec3 end, bool is_reversed, vec3_array *out) {
    pool *owner = c->file->pool;
    curve whole = {.kind = CURVE_NURBS, .frame = IDENTITY};
    bool is_rational = false;
    is_reversed = is_reversed != next_flag(c);
    if (!find_spline(c, &is_rational) || !read_spline(c, is_rational, &whole.spline)) {
        return;
    }
    whole.start = whole.spline.u.knots[whole.spline.u.degree];
    whole.end = whole.spline.u.knots[whole.spline.u.count];
    vec3_array points = {0};
    curve_divide(owner, &whole, NULL, &points);
    bool is_closed =
        points.count > 2 && distance(points.at[0], LAST(points)) < 0.01 * distance(points.at[0], points.at[1]);
    points.count -= is_closed;
    uint32_t at = nearest_index(&points, start);
    uint32_t last = nearest_index(&points, end);
    bool goes_round = is_closed && distance(start, end) == 0;
    is_reversed = is_closed ? is_reversed : last < at;
    PUSH(owner, *out, start);
    for (; at != last || goes_round; goes_round = false) {
        at = (at + (is_reversed ? points.count - 1 : 1)) % points.count;
        PUSH(owner, *out, points.at[at]);
    }
    pool_free(points.at);
}

void divide_edge(acis_file *file, uint32_t curve_record, vec3 start, vec3 end, bool is_reversed, vec3_array *out) {
    cursor c = curve_record == NONE ? (cursor){file, NONE, 0, 0} : open_record(file, curve_record, "curve");
    uint32_t first = out->count;
    if (record_is(&c, "ellipse")) {
        divide_ellipse(&c, start, end, is_reversed, out);
    }
    if (record_is(&c, "intcurve")) {
        divide_spline(&c, start, end, is_reversed, out);
    }
    while (out->count < first + 2) {
        PUSH(file->pool, *out, end);
    }
    out->at[first] = start;
    LAST(*out) = end;
}

static chart read_cone(cursor *c, vec3 center, bool *points_in) {
    vec3 axis = next_vector(c);
    vec3 major = next_vector(c);
    affine frame = frame_from(center, axis, major);
    frame.y = scale(frame.y, next_number(c));
    skip_range(c);
    double sine = next_number(c);
    double cosine = next_number(c);
    *points_in = cosine < 0;
    vec2 lean = polar(1, atan(sine / cosine));
    return chart_of_surface(
        &frame,
        (surface){.kind = fabs(sine) < 1e-12 ? SURFACE_CYLINDER : SURFACE_CONE, .radius = norm(major), .lean = lean});
}

bool read_surface(acis_file *file, uint32_t record, chart *out, bool *points_in) {
    cursor c = open_record(file, record, "surface");
    bool is_sphere = record_is(&c, "sphere");
    bool is_torus = record_is(&c, "torus");
    if (!is_sphere && !is_torus && !record_is(&c, "cone") && !record_is(&c, "plane")) {
        return false;
    }
    vec3 center = next_vector(&c);
    if (record_is(&c, "cone")) {
        *out = read_cone(&c, center, points_in);
        return true;
    }
    affine frame = frame_about(center, is_sphere ? UNIT_Z : next_vector(&c));
    double radius = is_sphere || is_torus ? next_number(&c) : 0;
    double minor = is_torus ? next_number(&c) : 0;
    *points_in = (is_torus ? minor : radius) < 0;
    *out = chart_of_surface(&frame, (surface){.kind = is_sphere  ? SURFACE_SPHERE
                                                      : is_torus ? SURFACE_TORUS
                                                                 : SURFACE_PLANE,
                                              .radius = is_torus ? radius : fabs(radius),
                                              .minor = fabs(minor)});
    return true;
}
