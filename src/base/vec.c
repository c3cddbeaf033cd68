#include "base/vec.h"

bounds bounds_of(const vec3 *points, uint32_t count) {
    bounds box = EMPTY_BOUNDS;
    for (uint32_t i = 0; i < count; i++) {
        bounds_add(&box, points[i]);
    }
    return box;
}

vec3 mean_of(const vec3 *points, uint32_t count) {
    vec3 sum = ZERO3;
    for (uint32_t i = 0; i < count; i++) {
        sum = add(sum, points[i]);
    }
    return count ? scale(sum, 1.0 / count) : sum;
}

vec3 polygon_normal(const vec3 *points, uint32_t count) {
    vec3 sum = ZERO3;
    for (uint32_t i = 2; i < count; i++) {
        sum = add(sum, cross(sub(points[i - 1], points[0]), sub(points[i], points[0])));
    }
    return sum;
}

double polygon_area(const vec2 *points, uint32_t count) {
    double sum = 0;
    for (uint32_t i = 2; i < count; i++) {
        sum += cross2(sub2(points[i - 1], points[0]), sub2(points[i], points[0]));
    }
    return sum / 2;
}

affine frame_about(vec3 origin, vec3 z) {
    z = norm(z) > 0 ? unit(z) : UNIT_Z;
    bool near_pole = fabs(z.x) < 1.0 / 64 && fabs(z.y) < 1.0 / 64;
    vec3 x = unit(cross(near_pole ? UNIT_Y : UNIT_Z, z));
    return (affine){x, cross(z, x), z, origin};
}

affine frame_from(vec3 origin, vec3 z, vec3 x_hint) {
    affine frame = frame_about(origin, z);
    vec3 x = reject(unit(x_hint), frame.z);
    if (norm(x) > 1e-6) {
        frame.x = unit(x);
        frame.y = cross(frame.z, frame.x);
    }
    return frame;
}

affine compose(const affine *outer, const affine *inner) {
    return (affine){map_vector(outer, inner->x), map_vector(outer, inner->y), map_vector(outer, inner->z),
                    map_point(outer, inner->origin)};
}

affine invert(const affine *m) {
    double factor = 1 / determinant(m);
    vec3 a = scale(cross(m->y, m->z), factor);
    vec3 b = scale(cross(m->z, m->x), factor);
    vec3 c = scale(cross(m->x, m->y), factor);
    affine inverse = {{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}, ZERO3};
    inverse.origin = negate(map_vector(&inverse, m->origin));
    return inverse;
}

affine scaling(vec3 factors) {
    return (affine){{factors.x, 0, 0}, {0, factors.y, 0}, {0, 0, factors.z}, ZERO3};
}

double largest_stretch(const affine *m) {
    return greater(norm(m->x), greater(norm(m->y), norm(m->z)));
}

bool keeps_angles(const affine *m, double slack) {
    double size = dot(m->x, m->x);
    double error = fabs(dot(m->y, m->y) - size) + fabs(dot(m->z, m->z) - size) + fabs(dot(m->x, m->y)) +
                   fabs(dot(m->y, m->z)) + fabs(dot(m->z, m->x));
    return size > 0 && error <= slack * size;
}

vec3 rotate_about(vec3 v, vec3 axis, double angle) {
    vec3 radial = reject(v, axis);
    return along(along(sub(v, radial), radial, cos(angle)), cross(axis, radial), sin(angle));
}

vec3 upward(vec3 direction) {
    const double level = 1e-4;
    double lead = fabs(direction.z) > level ? direction.z : fabs(direction.y) > level ? direction.y : direction.x;
    return lead < 0 ? negate(direction) : direction;
}
