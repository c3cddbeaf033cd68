/* The dimensions of each type, and the places for each. All are worked out in the frame of the body's box. */
#include "base/number.h"
#include "base/order.h"
#include "base/text.h"
#include "write/dimension/dimension.h"

#include <stdio.h>

/* Where a drawing is mostly seen from: above, in front, and a little to the right. */
#define VIEWER ((vec3){0.35, -0.6, 0.72})
#define DIAMETER_SIGN "%%c"
enum { AT_BASE = 1, AT_TOP = 2, AT_EITHER_END = AT_BASE | AT_TOP };
enum { TIERS = 3, MOST_PLACES = 16 };

static const double LEADER_DEGREES[] = {45, 135, 225, 315, -15, 15, 165, 195};

typedef struct {
    const dim_target *target;
    const label_style *style;
    vec3 half;
    double unit;
    dimension first_tier[MOST_PLACES];
    ranked order[MOST_PLACES];
    uint32_t count;
} planner;

static char *format_label(char *buffer, const planner *p, double length) {
    double value = length * p->style->factor;
    if (p->style->precision >= 0) {
        return format_fixed(buffer, value, p->style->precision);
    }
    return format_real(buffer,
                       tidy(value, clamp(p->target->uncertainty * p->style->factor, 2e-5 * value, 2e-3 * value)));
}

/* Text reads from left to right, or from the bottom up. */
static affine text_frame(vec3 anchor, vec3 direction, vec3 normal) {
    vec3 up = cross(normal, direction);
    bool is_level = fabs(normal.z) > 0.7;
    double upright = is_level ? (normal.z > 0 ? up.y : -up.y) - 0.01 * up.x : up.z + 0.01 * direction.z;
    return upright < 0 ? (affine){negate(direction), negate(up), normal, anchor}
                       : (affine){direction, up, normal, anchor};
}

static dimension *add_place(planner *p, dimension_kind kind, const char *prefix, double value, double merit) {
    char buffer[NUMBER_SIZE];
    dimension *d = &p->first_tier[p->count];
    *d = (dimension){.kind = kind, .unit = p->unit, .value = value, .prefix = prefix};
    snprintf(d->label, sizeof d->label, "%s%s%s", prefix, format_label(buffer, p, value), p->style->suffix);
    p->order[p->count] = (ranked){-round(1000 * merit), p->count};
    p->count++;
    return d;
}

/* Between two points, along `direction`, with its line beyond the box on the side `outward`. `facing` is the side
   that it must be read from, or zero for the viewer's. */
static void add_linear(planner *p, vec3 from, vec3 to, vec3 direction, vec3 outward, vec3 facing, const char *prefix) {
    const affine *frame = &p->target->box.frame;
    bool is_square = fabs(outward.x) + fabs(outward.y) + fabs(outward.z) < 1 + 1e-9;
    double reach = is_square ? fabs(dot(outward, p->half)) : greater(dot(from, outward), dot(to, outward));
    vec3 normal = map_vector(frame, cross(direction, outward));
    normal = scale(normal, dot(normal, norm(facing) > 0 ? map_vector(frame, facing) : VIEWER) < 0 ? -1 : 1);
    vec3 away = map_vector(frame, outward);
    /* To stand clear of the body as it is seen, what is level goes behind it, and what is upright to its left. */
    double merit = 2 * dot(normal, VIEWER) + 0.5 * (fabs(normal.z) > 0.7 ? -dot(away, VIEWER) : 0.4 * away.z - away.x);
    dimension *d = add_place(p, DIMENSION_LINEAR, prefix, fabs(dot(sub(to, from), direction)), merit);
    d->from = map_point(frame, from);
    d->to = map_point(frame, to);
    d->line_from = along(d->from, away, reach - dot(from, outward) + LINE_DISTANCE * p->unit);
    d->line_to = along(d->to, away, reach - dot(to, outward) + LINE_DISTANCE * p->unit);
    d->text = text_frame(along(midpoint(d->line_from, d->line_to), away, (TEXT_GAP + TEXT_HEIGHT / 2.0) * p->unit),
                         map_vector(frame, direction), normal);
}

static vec3 axis_vector(int k, double length) {
    return (vec3){k % 3 == 0 ? length : 0, k % 3 == 1 ? length : 0, k % 3 == 2 ? length : 0};
}

static bool has_corner(const dim_target *s, vec3 corner) {
    return !(s->type->absent_corners >> (4 * (corner.z >= 0) + 2 * (corner.y >= 0) + (corner.x >= 0)) & 1);
}

/* Each of the four edges along axis k, in the plane of each of its two faces. */
static void along_box_edges(planner *p, int k) {
    for (int i = 0; i < 8; i++) {
        int out = k + 1 + i % 2;
        int up = k + 2 - i % 2;
        vec3 outward = axis_vector(out, i & 2 ? -1 : 1);
        vec3 facing = axis_vector(up, i & 4 ? -1 : 1);
        vec3 middle = along(scale(outward, component(p->half, out % 3)), facing, component(p->half, up % 3));
        vec3 reach = axis_vector(k, component(p->half, k));
        if (has_corner(p->target, sub(middle, reach)) && has_corner(p->target, add(middle, reach))) {
            add_linear(p, sub(middle, reach), add(middle, reach), axis_vector(k, 1), outward, facing, "");
        }
    }
}

/* In the planes through the axis of a round body. The points may be inset from the box, as at a cone's tip. */
static void along_axis(planner *p, int k, double first_reach, double second_reach) {
    for (int i = 0; i < 4; i++) {
        vec3 outward = axis_vector(k + 1 + i % 2, i & 2 ? -1 : 1);
        vec3 end = axis_vector(k, component(p->half, k));
        add_linear(p, along(negate(end), outward, first_reach), along(end, outward, second_reach), axis_vector(k, 1),
                   outward, ZERO3, "");
    }
}

/* A diameter at one of `ends`, or with `is_midway` half way up.
   It is drawn beside the circle in its own plane, or beyond the end in a plane through the axis. */
static void across_circle(planner *p, double radius, int ends, bool is_midway) {
    for (int i = 0; i < 12 && radius > 0; i++) {
        double side = i & 2 ? 1 : -1;
        vec3 center = {0, 0, is_midway ? 0 : side * p->half.z};
        vec3 direction = axis_vector(i % 2, 1);
        vec3 outward = i < 4 ? axis_vector(2, side) : axis_vector(1 - i % 2, i < 8 ? 1 : -1);
        bool is_flat_end = i >= 4 && ends == AT_EITHER_END && !is_midway;
        if (ends & (i & 2 ? AT_TOP : AT_BASE)) {
            add_linear(p, along(center, direction, -radius), along(center, direction, radius), direction, outward,
                       is_flat_end ? axis_vector(2, side) : ZERO3, DIAMETER_SIGN);
        }
    }
}

static void along_base_sides(planner *p, bool is_on_top) {
    const dim_target *s = p->target;
    for (uint32_t i = 0; i < s->sides; i++) {
        vec2 a = polar(s->radius, TURN * i / s->sides);
        vec2 b = polar(s->radius, TURN * (i + 1) / s->sides);
        double z = is_on_top ? p->half.z : -p->half.z;
        vec3 direction = unit((vec3){b.x - a.x, b.y - a.y, 0});
        add_linear(p, (vec3){a.x, a.y, z}, (vec3){b.x, b.y, z}, direction, cross(direction, UNIT_Z),
                   is_on_top ? UNIT_Z : ZERO3, "");
    }
}

/* A leader from a circle, in the world. The label stands at its far end. */
static dimension *add_leader(planner *p, dimension_kind kind, const char *prefix, double value, const affine *plane,
                             double radius, vec2 way) {
    vec3 away = map_vector(plane, (vec3){way.x, way.y, 0});
    dimension *d = add_place(p, kind, prefix, value, dot(plane->z, VIEWER) + 0.1 * way.x + 0.05 * way.y);
    d->from = plane->origin;
    d->to = d->line_from = along(plane->origin, away, radius);
    d->line_to = along(d->to, away, LINE_DISTANCE * p->unit);
    d->alignment = way.x > 0 ? -1 : 1;
    d->text = (affine){plane->x, plane->y, plane->z, along(d->line_to, plane->x, -d->alignment * TEXT_GAP * p->unit)};
    return d;
}

static affine readable_plane(vec3 origin, vec3 normal) {
    affine plane = frame_about(origin, normal);
    return text_frame(origin, fabs(normal.z) > 0.7 ? unit(reject(UNIT_X, plane.z)) : plane.x, plane.z);
}

/* A sphere's own, or that of a torus's tube in a plane through the axis. */
static void lead_to_radius(planner *p, bool is_sphere) {
    const dim_target *s = p->target;
    for (int i = 0; i < 4 && is_sphere; i++) {
        add_leader(p, DIMENSION_RADIUS, "SR", s->radius, &s->box.frame, s->radius, polar(1, (45 + 90 * i) * DEGREE));
    }
    for (int i = 0; i < 8; i++) {
        vec3 outward = map_vector(&s->box.frame, axis_vector(i % 2, i & 2 ? -1 : 1));
        vec3 normal = cross(s->box.frame.z, outward);
        affine plane = readable_plane(along(s->box.frame.origin, outward, is_sphere ? 0 : p->half.x - s->second_radius),
                                      scale(normal, dot(normal, VIEWER) < 0 ? -1 : 1));
        vec3 away = unit(along(outward, s->box.frame.z, i & 4 ? -0.9 : 0.9));
        double radius = is_sphere ? s->radius : s->second_radius;
        add_leader(p, DIMENSION_RADIUS, is_sphere ? "SR" : "R", radius, &plane, radius,
                   flatten(vector_in(&plane, away)));
    }
}

/* Among many holes, or for a small one, the callout is smaller than the body's other dimensions. */
static void call_out(planner *p, const hole_mark *hole) {
    affine plane = readable_plane(hole->mouth, hole->axis);
    p->unit = clamp(hole->diameter / 8, p->target->holes.count > 20 ? 0 : 0.6 * p->unit, p->unit);
    char depth[NUMBER_SIZE];
    char mouth[NUMBER_SIZE];
    for (size_t i = 0; i < COUNT_OF(LEADER_DEGREES); i++) {
        dimension *d = add_leader(p, DIMENSION_CALLOUT, DIAMETER_SIGN, hole->diameter, &plane, hole->mouth_diameter / 2,
                                  polar(1, LEADER_DEGREES[i] * DEGREE));
        size_t used = strlen(d->label);
        used += (size_t)snprintf(d->label + used, sizeof d->label - used, hole->is_through ? " THRU" : " DEEP %.24s",
                                 format_label(depth, p, hole->depth));
        if (hole->mouth_diameter > hole->diameter && used < sizeof d->label) {
            snprintf(d->label + used, sizeof d->label - used, " %s %s%.24s", hole->is_countersunk ? "CSK" : "CBORE",
                     DIAMETER_SIGN, format_label(mouth, p, hole->mouth_diameter));
        }
    }
}

uint32_t dimension_count(const dim_target *s) {
    return MOST_DIMENSIONS + s->holes.count;
}

static void plan(planner *p, measurement what) {
    const dim_target *s = p->target;
    switch (what) {
    case DIM_EDGE_X:
    case DIM_EDGE_Y:
    case DIM_EDGE_Z:
        if (what != DIM_EDGE_Z || s->box.size.z > 2 * s->uncertainty) {
            along_box_edges(p, (int)(what - DIM_EDGE_X));
        }
        break;
    case DIM_SPAN_X:
    case DIM_SPAN_Y:
    case DIM_SPAN_Z:
        along_axis(p, (int)(what - DIM_SPAN_X), 0, 0);
        break;
    case DIM_WALL_HEIGHT:
    case DIM_TAPER_HEIGHT:
    case DIM_APEX_HEIGHT:
        along_axis(p, 2, s->radius,
                   what == DIM_WALL_HEIGHT    ? s->radius
                   : what == DIM_TAPER_HEIGHT ? s->second_radius
                                              : 0);
        break;
    case DIM_END_DIAMETER:
    case DIM_BASE_DIAMETER:
        across_circle(p, s->radius, what == DIM_END_DIAMETER ? AT_EITHER_END : AT_BASE, false);
        break;
    case DIM_BORE_DIAMETER:
    case DIM_TOP_DIAMETER:
        across_circle(p, s->second_radius, what == DIM_BORE_DIAMETER ? AT_EITHER_END : AT_TOP, false);
        break;
    case DIM_RING_DIAMETER:
        across_circle(p, p->half.x, AT_EITHER_END, true);
        break;
    case DIM_BASE_SIDE:
    case DIM_TOP_SIDE:
        along_base_sides(p, what == DIM_TOP_SIDE);
        break;
    case DIM_BALL_RADIUS:
    case DIM_TUBE_RADIUS:
        lead_to_radius(p, what == DIM_BALL_RADIUS);
        break;
    default:
        break;
    }
}

void list_places(pool *owner, const dim_target *s, uint32_t index, const label_style *style, dimension_array *places) {
    vec3 size = s->box.size;
    planner p = {
        .target = s, .style = style, .half = scale(size, 0.5), .unit = greater(size.x, greater(size.y, size.z)) / 100};
    if (index < MOST_DIMENSIONS) {
        plan(&p, s->type->dimensions[index]);
    } else {
        call_out(&p, &s->holes.at[index - MOST_DIMENSIONS]);
    }
    sort_ranked(p.order, p.count);
    places->count = 0;
    for (uint32_t i = 0; i < TIERS * p.count; i++) {
        dimension d = p.first_tier[p.order[i % p.count].index];
        uint32_t tier = i / p.count;
        vec3 further = scale(unit(sub(d.line_to, d.to)), tier * LINE_DISTANCE * d.unit);
        d.line_from = d.kind == DIMENSION_LINEAR ? add(d.line_from, further) : d.line_from;
        d.line_to = add(d.line_to, further);
        d.text.origin = add(d.text.origin, further);
        PUSH(owner, *places, d);
    }
}
