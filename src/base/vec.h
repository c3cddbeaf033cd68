/* Points, directions, frames, boxes and affine maps, all by value. Angles are radians. */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include "base/pool.h"

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846
#define TURN (2 * PI)
#define DEGREE (PI / 180)

/* No drawing comes near this, and powers of such coordinates still fit a double. */
#define LARGEST_COORDINATE 1e30

typedef struct {
    double x, y;
} vec2;
typedef struct {
    double x, y, z;
} vec3;
typedef ARRAY(vec2) vec2_array;
typedef ARRAY(vec3) vec3_array;

/* Maps p to origin + p.x * x + p.y * y + p.z * z. Called a frame when x, y and z are orthonormal. */
typedef struct {
    vec3 x, y, z, origin;
} affine;
typedef struct {
    vec3 low, high;
} bounds;

#define UNIT_X ((vec3){1, 0, 0})
#define UNIT_Y ((vec3){0, 1, 0})
#define UNIT_Z ((vec3){0, 0, 1})
#define ZERO3 ((vec3){0, 0, 0})
#define IDENTITY ((affine){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}})
#define EMPTY_BOUNDS ((bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline double lesser(double a, double b) {
    return b < a ? b : a;
}
static inline double greater(double a, double b) {
    return b > a ? b : a;
}
static inline double clamp(double value, double low, double high) {
    return lesser(high, greater(low, value));
}
static inline double square(double a) {
    return a * a;
}
/* Into [0, TURN), and into [-PI, PI]. */
static inline double positive_angle(double angle) {
    return angle - TURN * floor(angle / TURN);
}
static inline double signed_angle(double angle) {
    return angle - TURN * round(angle / TURN);
}

static inline vec2 add2(vec2 a, vec2 b) {
    return (vec2){a.x + b.x, a.y + b.y};
}
static inline vec2 sub2(vec2 a, vec2 b) {
    return (vec2){a.x - b.x, a.y - b.y};
}
static inline vec2 scale2(vec2 a, double s) {
    return (vec2){a.x * s, a.y * s};
}
static inline double dot2(vec2 a, vec2 b) {
    return a.x * b.x + a.y * b.y;
}
static inline double cross2(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}
static inline double norm2(vec2 a) {
    return sqrt(dot2(a, a));
}
static inline vec2 polar(double radius, double angle) {
    return (vec2){radius * cos(angle), radius * sin(angle)};
}
static inline double heading(vec2 a) {
    return atan2(a.y, a.x);
}

static inline vec3 add(vec3 a, vec3 b) {
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline vec3 sub(vec3 a, vec3 b) {
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline vec3 scale(vec3 a, double s) {
    return (vec3){a.x * s, a.y * s, a.z * s};
}
static inline vec3 negate(vec3 a) {
    return scale(a, -1);
}
static inline vec3 along(vec3 from, vec3 direction, double s) {
    return add(from, scale(direction, s));
}
static inline vec3 midpoint(vec3 a, vec3 b) {
    return scale(add(a, b), 0.5);
}
static inline double dot(vec3 a, vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline vec3 cross(vec3 a, vec3 b) {
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double norm(vec3 a) {
    return sqrt(dot(a, a));
}
static inline double distance(vec3 a, vec3 b) {
    return norm(sub(a, b));
}
static inline double component(vec3 a, int k) {
    return k == 0 ? a.x : k == 1 ? a.y : a.z;
}
static inline vec2 flatten(vec3 a) {
    return (vec2){a.x, a.y};
}
static inline bool is_sane(vec3 a) {
    return fabs(a.x) + fabs(a.y) + fabs(a.z) <= LARGEST_COORDINATE;
}

/* A zero vector stays zero. */
static inline vec3 unit(vec3 a) {
    double length = norm(a);
    return length > 0 ? scale(a, 1 / length) : a;
}

/* The part of `a` that is square to a unit axis. */
static inline vec3 reject(vec3 a, vec3 axis) {
    return along(a, axis, -dot(a, axis));
}
static inline double angle_between(vec3 a, vec3 b) {
    return atan2(norm(cross(a, b)), dot(a, b));
}

static inline vec3 map_vector(const affine *m, vec3 v) {
    return along(along(scale(m->x, v.x), m->y, v.y), m->z, v.z);
}
static inline vec3 map_point(const affine *m, vec3 p) {
    return add(map_vector(m, p), m->origin);
}
static inline vec3 map_flat(const affine *m, vec2 p) {
    return map_point(m, (vec3){p.x, p.y, 0});
}
static inline double determinant(const affine *m) {
    return dot(m->x, cross(m->y, m->z));
}
static inline vec3 frame_axis(const affine *m, int k) {
    return k == 0 ? m->x : k == 1 ? m->y : m->z;
}
static inline vec3 vector_in(const affine *frame, vec3 v) {
    return (vec3){dot(v, frame->x), dot(v, frame->y), dot(v, frame->z)};
}
static inline vec3 point_in(const affine *frame, vec3 p) {
    return vector_in(frame, sub(p, frame->origin));
}

static inline void bounds_add(bounds *box, vec3 p) {
    box->low = (vec3){lesser(box->low.x, p.x), lesser(box->low.y, p.y), lesser(box->low.z, p.z)};
    box->high = (vec3){greater(box->high.x, p.x), greater(box->high.y, p.y), greater(box->high.z, p.z)};
}
/* Either may be empty. */
static inline void bounds_enclose(bounds *box, bounds other) {
    box->low =
        (vec3){lesser(box->low.x, other.low.x), lesser(box->low.y, other.low.y), lesser(box->low.z, other.low.z)};
    box->high = (vec3){greater(box->high.x, other.high.x), greater(box->high.y, other.high.y),
                       greater(box->high.z, other.high.z)};
}
static inline vec3 bounds_size(bounds box) {
    return sub(box.high, box.low);
}
static inline vec3 bounds_center(bounds box) {
    return midpoint(box.low, box.high);
}
static inline bounds bounds_widen(bounds box, double by) {
    return (bounds){sub(box.low, (vec3){by, by, by}), add(box.high, (vec3){by, by, by})};
}
static inline bool bounds_meet(bounds a, bounds b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
           a.low.z <= b.high.z && b.low.z <= a.high.z;
}

bounds bounds_of(const vec3 *points, uint32_t count);
vec3 mean_of(const vec3 *points, uint32_t count);
/* Twice the area of a closed polygon, along its normal. */
vec3 polygon_normal(const vec3 *points, uint32_t count);
/* Positive when anticlockwise. */
double polygon_area(const vec2 *points, uint32_t count);

/* The frame that DXF's arbitrary axis algorithm gives a normal. */
affine frame_about(vec3 origin, vec3 z);
/* Right-handed, with x as near to `x_hint` as z allows. */
affine frame_from(vec3 origin, vec3 z, vec3 x_hint);
affine compose(const affine *outer, const affine *inner);
affine invert(const affine *m);
affine scaling(vec3 factors);
double largest_stretch(const affine *m);
/* Whether the map keeps angles, to within `slack` as a fraction of its scale. */
bool keeps_angles(const affine *m, double slack);
vec3 rotate_about(vec3 v, vec3 axis, double angle);
/* Of a line's two directions, the one that points up, or else north, or else east. */
vec3 upward(vec3 direction);

#endif
