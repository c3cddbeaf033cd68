/* Reads matrices and curves. */
#include "read/iges/geometry.h"

#define NO_ANGLE 1e-7        /* radians; an arc of less is a whole turn, and a start this much short of 0 is 0 */
#define LEAST_ELLIPTIC 1e-12 /* the discriminant, relative to its terms, from which a conic is an ellipse */

bool iges_matrix_at(iges_file *file, const iges_entity *from, double pointer, affine *out) {
    *out = IDENTITY;
    for (int depth = 0; pointer != 0; depth++) {
        const iges_entity *e = iges_follow(file, from, pointer);
        if (!e) {
            return false;
        }
        if (e->type != IGES_MATRIX) {
            return iges_fail(file, from, "the pointer to its matrix leads to something else");
        }
        if (depth == MOST_IGES_NESTING) {
            return iges_fail(file, e, "matrices point at each other in a circle, or beyond the limit of 64");
        }
        vec3 rows[3] = {vector_at(e, 0), vector_at(e, 4), vector_at(e, 8)};
        affine step = {{rows[0].x, rows[1].x, rows[2].x},
                       {rows[0].y, rows[1].y, rows[2].y},
                       {rows[0].z, rows[1].z, rows[2].z},
                       {value_at(e, 3), value_at(e, 7), value_at(e, 11)}};
        *out = compose(&step, out);
        from = e;
        pointer = e->matrix;
    }
    return true;
}

static vec2 flat_at(const iges_entity *e, size_t i) {
    return (vec2){value_at(e, i), value_at(e, i + 1)};
}

/* Anticlockwise from start to end, in the frame's own angle. The same start and end make a whole turn. */
static curve arc_through(affine frame, vec2 start, vec2 end) {
    affine inverse = invert(&frame);
    double from =
        positive_angle(heading(flatten(map_point(&inverse, (vec3){start.x, start.y, 0}))) + NO_ANGLE) - NO_ANGLE;
    double swept = positive_angle(heading(flatten(map_point(&inverse, (vec3){end.x, end.y, 0}))) - from);
    return (curve){
        .kind = CURVE_ELLIPSE, .frame = frame, .start = from, .end = from + (swept > NO_ANGLE ? swept : TURN)};
}

static curve read_arc(const iges_entity *e) {
    vec2 center = flat_at(e, 1);
    double radius = norm2(sub2(flat_at(e, 3), center));
    return arc_through((affine){{radius, 0, 0}, {0, radius, 0}, UNIT_Z, {center.x, center.y, value_at(e, 0)}},
                       flat_at(e, 3), flat_at(e, 5));
}

static curve spline_through(vec3 *points, uint32_t count, uint32_t degree, const double *knots) {
    return (curve){.kind = CURVE_NURBS,
                   .frame = IDENTITY,
                   .start = knots[0],
                   .end = knots[count],
                   .spline = {.u = {degree, count, knots, false}, .points = points}};
}

typedef struct {
    double a, b, c, d, e, f;
} conic;

static double conic_at(const conic *q, vec2 p) {
    return q->a * p.x * p.x + q->b * p.x * p.y + q->c * p.y * p.y + q->d * p.x + q->e * p.y + q->f;
}
static vec2 conic_gradient(const conic *q, vec2 p) {
    return (vec2){2 * q->a * p.x + q->b * p.y + q->d, q->b * p.x + 2 * q->c * p.y + q->e};
}
static vec2 lines_meet(vec2 n1, double d1, vec2 n2, double d2) {
    return scale2((vec2){d1 * n2.y - d2 * n1.y, n1.x * d2 - n2.x * d1}, 1 / cross2(n1, n2));
}

/* An arc of a parabola or hyperbola is one rational Bezier curve, with its middle point where the tangents meet. */
static curve read_conic(pool *owner, const iges_entity *e) {
    static const double knots[] = {0, 0, 0, 1, 1, 1};
    conic q = {value_at(e, 0), value_at(e, 1), value_at(e, 2), value_at(e, 3), value_at(e, 4), value_at(e, 5)};
    double z = value_at(e, 6);
    vec2 start = flat_at(e, 7);
    vec2 end = flat_at(e, 9);
    if (4 * q.a * q.c - q.b * q.b > LEAST_ELLIPTIC * (q.a * q.a + q.c * q.c)) {
        vec2 center = lines_meet((vec2){2 * q.a, q.b}, -q.d, (vec2){q.b, 2 * q.c}, -q.e);
        vec2 u = polar(1, q.b == 0 ? 0 : atan2(q.b, q.a - q.c) / 2);
        double bend = q.a * u.x * u.x + q.b * u.x * u.y + q.c * u.y * u.y;
        double first = sqrt(-conic_at(&q, center) / bend);
        double second = sqrt(-conic_at(&q, center) / (q.a + q.c - bend));
        return arc_through(
            (affine){{first * u.x, first * u.y, 0}, {-second * u.y, second * u.x, 0}, UNIT_Z, {center.x, center.y, z}},
            start, end);
    }
    vec2 apex = lines_meet(conic_gradient(&q, start), dot2(conic_gradient(&q, start), start), conic_gradient(&q, end),
                           dot2(conic_gradient(&q, end), end));
    const vec3 points[3] = {{start.x, start.y, z}, {apex.x, apex.y, z}, {end.x, end.y, z}};
    const double weights[3] = {1, sqrt(-conic_at(&q, scale2(add2(start, end), 0.5)) / conic_at(&q, apex)), 1};
    curve c = spline_through(pool_copy(owner, points, 3, sizeof *points), 3, 2, knots);
    c.spline.weights = pool_copy(owner, weights, 3, sizeof *weights);
    return c;
}

/* Type 106: points in pairs on one level, in triples, or in triples with a vector each. */
static bool read_point_list(iges_file *file, pool *owner, const iges_entity *e, curve *out) {
    bool is_flat = value_at(e, 0) == 1;
    size_t each = is_flat ? 2 : value_at(e, 0) == 2 ? 3 : 6;
    uint32_t count = 0;
    if (!iges_count(file, e, 1, each, &count)) {
        return false;
    }
    curve *lines = NEW(owner, curve, count);
    vec3 from = ZERO3;
    for (uint32_t i = 0; i < count; i++) {
        vec3 to = is_flat ? (vec3){value_at(e, 3 + each * i), value_at(e, 4 + each * i), value_at(e, 2)}
                          : vector_at(e, 2 + each * i);
        lines[i] = curve_line(from, to);
        from = to;
    }
    *out = (curve){
        .kind = CURVE_COMPOSITE, .frame = IDENTITY, .end = count - 1, .parts = lines + 1, .part_count = count - 1};
    return count >= 2 || iges_fail(file, e, "it has fewer than two points");
}

/* Type 112: cubic polynomials between break points, each turned into a Bezier segment. */
static bool read_cubics(iges_file *file, pool *owner, const iges_entity *e, curve *out) {
    uint32_t count = 0;
    if (!iges_count(file, e, 3, 13, &count) || count == 0) {
        return false;
    }
    vec3 *points = NEW(owner, vec3, 3 * (size_t)count + 1);
    double *knots = NEW(owner, double, 3 * (size_t)count + 5);
    for (size_t i = 0; i < 3 * (size_t)count + 5; i++) {
        knots[i] = value_at(e, 4 + (i == 0 ? 0 : i > 3 * (size_t)count ? count : (i - 1) / 3));
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = 5 + count + 12 * i;
        double length = value_at(e, 5 + i) - value_at(e, 4 + i);
        vec3 terms[4];
        for (size_t k = 0; k < 4; k++) {
            terms[k] = scale((vec3){value_at(e, at + k), value_at(e, at + 4 + k), value_at(e, at + 8 + k)},
                             pow(length, (double)k));
        }
        points[3 * i] = terms[0];
        points[3 * i + 1] = along(terms[0], terms[1], 1.0 / 3);
        points[3 * i + 2] = along(along(terms[0], terms[1], 2.0 / 3), terms[2], 1.0 / 3);
        points[3 * i + 3] = add(add(terms[0], terms[1]), add(terms[2], terms[3]));
    }
    *out = spline_through(points, 3 * count + 1, 3, knots);
    return nurbs_knots_are_sound(&out->spline.u) || iges_fail(file, e, "its break points do not rise");
}

bool iges_read_control_net(iges_file *file, pool *owner, const iges_entity *e, size_t *at, nurbs *out) {
    double points = (double)out->u.count * (out->v.count ? out->v.count : 1);
    size_t knot_count =
        (size_t)out->u.count + out->u.degree + 1 + (out->v.count ? (size_t)out->v.count + out->v.degree + 1 : 0);
    if ((double)*at + (double)knot_count + 4 * points > e->values.count) {
        return iges_fail(file, e, "it has fewer knots and control points than it claims");
    }
    size_t count = (size_t)points;
    double *numbers = NEW(owner, double, knot_count + count);
    for (size_t i = 0; i < knot_count + count; i++) {
        numbers[i] = value_at(e, (*at)++);
    }
    out->u.knots = numbers;
    out->v.knots = numbers + out->u.count + out->u.degree + 1;
    out->weights = numbers + knot_count;
    out->points = NEW(owner, vec3, count);
    for (size_t i = 0; i < count; i++, *at += 3) {
        out->points[i] = vector_at(e, *at);
    }
    return (nurbs_knots_are_sound(&out->u) && (out->v.count == 0 || nurbs_knots_are_sound(&out->v))) ||
           iges_fail(file, e, "its knots do not rise, or its degree is beyond the limit of 32");
}

static bool read_spline(iges_file *file, pool *owner, const iges_entity *e, curve *out) {
    size_t at = 6;
    *out = (curve){.kind = CURVE_NURBS, .frame = IDENTITY};
    knot_vector *u = &out->spline.u;
    if (!iges_count(file, e, 0, 1, &u->count) || !iges_count(file, e, 1, 1, &u->degree)) {
        return false;
    }
    u->count++;
    if (!iges_read_control_net(file, owner, e, &at, &out->spline)) {
        return false;
    }
    vec2 range = nurbs_select_range(u, value_at(e, 3) == 1, value_at(e, at), value_or(e, at + 1, INFINITY));
    out->start = range.x;
    out->end = range.y;
    return true;
}

static bool read_curve(iges_file *file, pool *owner, const iges_entity *e, int depth, curve *out);

static bool read_composite(iges_file *file, pool *owner, const iges_entity *e, int depth, curve *out) {
    uint32_t count = 0;
    if (depth == MOST_IGES_NESTING) {
        return iges_fail(file, e, "curves contain each other in a circle, or beyond the limit of 64");
    }
    if (!iges_count(file, e, 0, 1, &count)) {
        return false;
    }
    curve *parts = NEW(owner, curve, count);
    *out = (curve){.kind = CURVE_COMPOSITE, .frame = IDENTITY, .parts = parts};
    for (uint32_t i = 0; i < count; i++) {
        const iges_entity *part = iges_follow(file, e, value_at(e, 1 + i));
        curve *next = &parts[out->part_count];
        if (part && (part->type == IGES_POINT || part->type == IGES_CONNECT_POINT)) {
            continue; /* points */
        }
        if (!part || !read_curve(file, owner, part, depth + 1, next)) {
            return false;
        }
        out->end += next->end - next->start;
        out->part_count++;
    }
    return out->part_count > 0 || iges_fail(file, e, "it holds no curve");
}

static bool read_curve(iges_file *file, pool *owner, const iges_entity *e, int depth, curve *out) {
    bool is_read = true;
    switch (e->type) {
    case IGES_ARC:
        *out = read_arc(e);
        break;
    case IGES_COMPOSITE_CURVE:
        is_read = read_composite(file, owner, e, depth, out);
        break;
    case IGES_CONIC:
        *out = read_conic(owner, e);
        break;
    case IGES_POINT_LIST:
        is_read = read_point_list(file, owner, e, out);
        break;
    case IGES_LINE:
        *out = curve_line(vector_at(e, 0), vector_at(e, 3));
        break;
    case IGES_CUBIC_CURVE:
        is_read = read_cubics(file, owner, e, out);
        break;
    case IGES_SPLINE_CURVE:
        is_read = read_spline(file, owner, e, out);
        break;
    default:
        return iges_fail(file, e, "it stands for a curve, but is not a kind of curve that is read");
    }
    affine matrix;
    if (!is_read || !iges_own_matrix(file, e, &matrix)) {
        return false;
    }
    out->frame = compose(&matrix, &out->frame);
    return true;
}

bool iges_curve_at(iges_file *file, pool *owner, const iges_entity *from, double pointer, curve *out) {
    const iges_entity *e = iges_follow(file, from, pointer);
    return e && read_curve(file, owner, e, 0, out);
}
