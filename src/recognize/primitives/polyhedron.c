#include "recognize/primitives/polyhedron.h"

#include "base/linear.h"

#define COVER_SHARE 0.25   /* of a face: however small it is, this much uncovered is a gap */
#define MISSING_SHARE 0.01 /* of a face: with no more covered it is missing whole */

polyhedron polyhedron_on(const vec3 *points, uint32_t sides, vec3 rise, bool has_apex) {
    vec3 center = mean_of(points, sides);
    matrix3 spread = {{{0}}};
    for (uint32_t i = 0; i < sides; i++) {
        matrix3_add_outer(&spread, sub(points[i], center), sub(points[i], center));
    }
    matrix3_add_outer(&spread, rise, scale(rise, has_apex ? -0.5 : -0.5 * sides));
    vec3 axis = eigen_frame(spread, NULL).z;
    polyhedron p = {.frame = frame_about(center, dot(axis, rise) < 0 ? negate(axis) : axis),
                    .sides = sides,
                    .height = fabs(dot(axis, rise)),
                    .has_apex = has_apex};
    ranked order[MOST_SIDES];
    for (uint32_t i = 0; i < sides; i++) {
        order[i] = (ranked){heading(flatten(point_in(&p.frame, points[i]))), i};
    }
    sort_ranked(order, sides);
    for (uint32_t i = 0; i < sides; i++) {
        p.points[i] = flatten(point_in(&p.frame, points[order[i].index]));
    }
    return p;
}

static void turn_frame(polyhedron *p, vec2 x) {
    p->frame = frame_from(p->frame.origin, p->frame.z, map_vector(&p->frame, (vec3){x.x, x.y, 0}));
}

vec2 polyhedron_make_rectangle(polyhedron *p) {
    const vec2 *q = p->points;
    vec2 first = scale2(add2(sub2(q[1], q[0]), sub2(q[2], q[3])), 0.5);
    vec2 second = scale2(add2(sub2(q[3], q[0]), sub2(q[2], q[1])), 0.5);
    vec2 x = add2(scale2(first, norm2(first)),
                  scale2((vec2){second.y, -second.x}, norm2(second))); /* the longer side counts more */
    vec2 size = {dot2(first, x) / norm2(x), cross2(x, second) / norm2(x)};
    turn_frame(p, x);
    for (int i = 0; i < 4; i++) {
        p->points[i] = (vec2){i == 1 || i == 2 ? size.x / 2 : -size.x / 2, i >= 2 ? size.y / 2 : -size.y / 2};
    }
    return size;
}

double polyhedron_make_regular(polyhedron *p) {
    vec2 corner = {0, 0};
    for (uint32_t i = 0; i < p->sides; i++) {
        corner = add2(corner, polar(norm2(p->points[i]) / p->sides, heading(p->points[i]) - TURN * i / p->sides));
    }
    turn_frame(p, corner);
    for (uint32_t i = 0; i < p->sides; i++) {
        p->points[i] = polar(norm2(corner), TURN * i / p->sides);
    }
    return norm2(corner);
}

typedef struct {
    vec3 normal;
    double offset, area, perimeter, covered;
} flat_side;

static flat_side side_through(const vec3 *points, uint32_t count) {
    vec3 normal = polygon_normal(points, count);
    flat_side side = {.normal = unit(normal), .offset = dot(unit(normal), points[0]), .area = norm(normal) / 2};
    for (uint32_t i = 0; i < count; i++) {
        side.perimeter += distance(points[i], points[(i + 1) % count]);
    }
    return side;
}

/* The walls, then the base, then any top. */
static uint32_t list_sides(const polyhedron *p, const vec3 *lower, const vec3 *upper, flat_side *sides) {
    uint32_t n = p->sides;
    vec3 reversed[MOST_SIDES] = {0};
    for (uint32_t i = 0; i < n; i++) {
        sides[i] = side_through((vec3[]){lower[i], lower[(i + 1) % n], upper[(i + 1) % n], upper[i]}, 4);
        reversed[i] = lower[n - 1 - i];
    }
    sides[n] = side_through(reversed, n);
    sides[n + 1] = side_through(upper, n);
    return p->has_apex ? n + 1 : n + 2;
}

/* The side that holds a triangle, or NULL. Raises `deviation` to its worst corner. */
static flat_side *side_holding(const body *b, uint32_t t, flat_side *sides, uint32_t count, double *deviation) {
    const shell *s = b->shell;
    const vec3 corners[3] = {edge_start(s, 3 * t), edge_start(s, 3 * t + 1), edge_start(s, 3 * t + 2)};
    flat_side *best = NULL;
    double least = INFINITY;
    for (uint32_t k = 0; k < count; k++) {
        double worst = fabs(dot(corners[0], sides[k].normal) - sides[k].offset);
        if (worst > b->tolerance) {
            continue;
        }
        worst = greater(worst, fabs(dot(corners[1], sides[k].normal) - sides[k].offset));
        worst = greater(worst, fabs(dot(corners[2], sides[k].normal) - sides[k].offset));
        best = worst < least ? &sides[k] : best;
        least = lesser(least, worst);
    }
    if (!(least <= b->tolerance)) {
        return NULL;
    }
    *deviation = greater(*deviation, least);
    return best;
}

static bool corners_match(const body *b, const vec3 *lower, const vec3 *upper, uint32_t sides) {
    for (uint32_t i = 0; i < b->corner_count; i++) {
        bool is_near = false;
        for (uint32_t k = 0; k < sides; k++) {
            vec3 down = sub(b->corners[i], lower[k]);
            vec3 up = sub(b->corners[i], upper[k]);
            is_near |= lesser(dot(down, down), dot(up, up)) <= 3 * square(b->tolerance);
        }
        if (!is_near) {
            return false;
        }
    }
    return true;
}

bool polyhedron_matches(const body *b, const polyhedron *p, uint32_t may_lack, shape *out) {
    const shell *s = b->shell;
    vec3 lower[MOST_SIDES] = {0};
    vec3 upper[MOST_SIDES] = {0};
    for (uint32_t i = 0; i < p->sides; i++) {
        lower[i] = map_flat(&p->frame, p->points[i]);
        upper[i] = along(p->has_apex ? p->frame.origin : lower[i], p->frame.z, p->height);
    }
    if (!(p->height > b->tolerance) || !corners_match(b, lower, upper, p->sides)) {
        return false;
    }
    flat_side sides[MOST_SIDES + 2];
    uint32_t count = list_sides(p, lower, upper, sides);
    /* In place of its missing face, a mesh on nothing but the corners may have a twisted one. */
    bool may_stray = !s->is_closed && s->point_count == b->corner_count && may_lack == 1 && !p->has_apex;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        flat_side *side = side_holding(b, t, sides, count, &out->deviation);
        if (side) {
            side->covered += norm(triangle_vector(s->points, s->triangles[t])) / 2;
        } else if (!may_stray) {
            return false;
        }
    }
    uint32_t lacking = 0;
    for (uint32_t k = 0; k < count; k++) {
        out->area += sides[k].area;
        if (fabs(sides[k].covered - sides[k].area) <=
            lesser(ON_SURFACE * b->tolerance * sides[k].perimeter, COVER_SHARE * sides[k].area)) {
            continue;
        }
        bool is_optional =
            k >= p->sides || (p->sides == 4 && may_lack == 1 && !p->has_apex); /* any face of a box is an end */
        if (!is_optional || ++lacking > may_lack || (sides[k].covered > MISSING_SHARE * sides[k].area && !may_stray)) {
            return false;
        }
    }
    out->frame = p->frame;
    out->volume = sides[p->sides].area * p->height / (p->has_apex ? 3 : 1);
    return true;
}
