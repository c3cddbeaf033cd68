/* An ellipsoid: a quadric fitted to the vertices, which must become a sphere when its axes are made equal. */
#include "base/linear.h"
#include "recognize/primitives/kind.h"
#include "recognize/segment/fit.h"

enum { LEAST_POINTS = 20 };

/* Fits x'Ax + 2b'x = 1, in coordinates where the body is about as wide every way. */
static bool fit_quadric(const shell *s, affine *frame, vec3 *radii) {
    affine principal = principal_frame(s->points, s->point_count);
    bounds box = EMPTY_BOUNDS;
    for (uint32_t v = 0; v < s->point_count; v++) {
        bounds_add(&box, point_in(&principal, s->points[v]));
    }
    vec3 size = bounds_size(box);
    least_squares problem = {.size = 9};
    for (uint32_t i = 0; i < fitted_count(s->point_count); i++) {
        vec3 p = point_in(&principal, s->points[fitted_index(i, s->point_count)]);
        p = (vec3){p.x / size.x, p.y / size.y, p.z / size.z};
        least_squares_add(&problem,
                          (double[]){p.x * p.x, p.y * p.y, p.z * p.z, 2 * p.x * p.y, 2 * p.x * p.z, 2 * p.y * p.z,
                                     2 * p.x, 2 * p.y, 2 * p.z},
                          1);
    }
    double q[9];
    least_squares_solve(&problem, 0, q);
    double xy = q[3] / (size.x * size.y);
    double xz = q[4] / (size.x * size.z);
    double yz = q[5] / (size.y * size.z);
    vec3 values;
    affine axes = eigen_frame((matrix3){{{-q[0] / square(size.x), -xy, -xz},
                                         {-xy, -q[1] / square(size.y), -yz},
                                         {-xz, -yz, -q[2] / square(size.z)}}},
                              &values);
    if (!(values.x < 0)) {
        return false;
    }
    vec3 linear = vector_in(&axes, (vec3){q[6] / size.x, q[7] / size.y, q[8] / size.z});
    vec3 center = {linear.x / values.x, linear.y / values.y, linear.z / values.z};
    double level = dot(linear, center) - 1;
    *radii = (vec3){sqrt(level / values.x), sqrt(level / values.y), sqrt(level / values.z)};
    axes.origin = map_vector(&axes, center);
    *frame = compose(&principal, &axes);
    return true;
}

/* By the midpoint rule over one octant, in steps of equal area on the unit sphere. */
static double ellipsoid_area(vec3 r) {
    const int steps = 96;
    double sum = 0;
    for (int j = 0; j < steps; j++) {
        vec2 around = polar(1, PI / 2 * (j + 0.5) / steps);
        double across = square(r.y * r.z * around.x) + square(r.x * r.z * around.y);
        for (int i = 0; i < steps; i++) {
            sum += sqrt(across + square((i + 0.5) / steps) * (square(r.x * r.y) - across));
        }
    }
    return 4 * PI * sum / (steps * steps);
}

static bool recognize_ellipsoid(body *b, shape *out) {
    const shell *s = b->shell;
    if (!s->is_closed || s->genus || shell_has_straight_patch(s) || s->point_count < LEAST_POINTS ||
        !fit_quadric(s, &out->frame, &out->size)) {
        return false;
    }
    vec3 r = out->size;
    shell ball = *s;
    ball.points = NEW(b->pool, vec3, s->point_count);
    ball.area = 0;
    for (uint32_t v = 0; v < s->point_count; v++) {
        vec3 p = point_in(&out->frame, s->points[v]);
        p = ball.points[v] = (vec3){p.x / r.x, p.y / r.y, p.z / r.z};
        out->deviation = greater(out->deviation, fabs(norm(p) - 1) / norm((vec3){p.x / r.x, p.y / r.y, p.z / r.z}));
        if (!(out->deviation <= b->tolerance)) {
            return false;
        }
    }
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        ball.area += norm(triangle_vector(ball.points, s->triangles[t])) / 2;
    }
    ball.volume = s->volume / (r.x * r.y * r.z);
    shape sphere = {0};
    if (!kind_type(SHAPE_SPHERE)
             ->recognize_early(&(body){.pool = b->pool, .shell = &ball, .tolerance = b->tolerance / r.z}, &sphere)) {
        return false;
    }
    out->kind = SHAPE_ELLIPSOID;
    out->volume = 4 * PI / 3 * r.x * r.y * r.z;
    out->area = ellipsoid_area(r);
    return true;
}

static void ellipsoid_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    kind_sorted_sizes(scale(s->size, 2), sizes);
}

static bounds ellipsoid_extent(const shape *s) {
    return (bounds){negate(s->size), s->size};
}

const shape_type KIND_ELLIPSOID = {
    .recognize = recognize_ellipsoid,
    .keys = {KEY("center", ORIGIN), KEY("radii", SIZE), KEY("axes", AXES)},
    .cut_sizes = ellipsoid_sizes,
    .extent = ellipsoid_extent,
    .dimensions = {DIM_SPAN_X, DIM_SPAN_Y, DIM_SPAN_Z},
    .scad = "scale([{radii.x:radius_1}, {radii.y:radius_2}, {radii.z:radius_3}]) sphere(r = 1);",
};
