/* The dimensions of each type, and the places for each. All are worked out in the frame of the body's box. */
#include "write/dimension/planner.h"

#include <stdio.h>

enum { AT_BASE = 1, AT_TOP = 2, AT_EITHER_END = AT_BASE | AT_TOP };
enum { TIERS = 3 };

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
            planner_add_linear(p, sub(middle, reach), add(middle, reach), axis_vector(k, 1), outward, facing, "");
        }
    }
}

/* In the planes through the axis of a round body. The points may be inset from the box, as at a cone's tip. */
static void along_axis(planner *p, int k, double first_reach, double second_reach) {
    for (int i = 0; i < 4; i++) {
        vec3 outward = axis_vector(k + 1 + i % 2, i & 2 ? -1 : 1);
        vec3 end = axis_vector(k, component(p->half, k));
        planner_add_linear(p, along(negate(end), outward, first_reach), along(end, outward, second_reach),
                           axis_vector(k, 1), outward, ZERO3, "");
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
            planner_add_linear(p, along(center, direction, -radius), along(center, direction, radius), direction,
                               outward, is_flat_end ? axis_vector(2, side) : ZERO3, DIAMETER_SIGN);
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
        planner_add_linear(p, (vec3){a.x, a.y, z}, (vec3){b.x, b.y, z}, direction, cross(direction, UNIT_Z),
                           is_on_top ? UNIT_Z : ZERO3, "");
    }
}

/* A sphere's own, or that of a torus's tube in a plane through the axis. */
static void lead_to_radius(planner *p, bool is_sphere) {
    const dim_target *s = p->target;
    for (int i = 0; i < 4 && is_sphere; i++) {
        planner_add_leader(p, DIMENSION_RADIUS, "SR", s->radius, &s->box.frame, s->radius,
                           polar(1, (45 + 90 * i) * DEGREE));
    }
    for (int i = 0; i < 8; i++) {
        vec3 outward = map_vector(&s->box.frame, axis_vector(i % 2, i & 2 ? -1 : 1));
        vec3 normal = cross(s->box.frame.z, outward);
        affine plane =
            planner_readable_plane(along(s->box.frame.origin, outward, is_sphere ? 0 : p->half.x - s->second_radius),
                                   scale(normal, dot(normal, VIEWER) < 0 ? -1 : 1));
        vec3 away = unit(along(outward, s->box.frame.z, i & 4 ? -0.9 : 0.9));
        double radius = is_sphere ? s->radius : s->second_radius;
        planner_add_leader(p, DIMENSION_RADIUS, is_sphere ? "SR" : "R", radius, &plane, radius,
                           flatten(vector_in(&plane, away)));
    }
}

double dimension_unit(const dim_target *s) {
    return greater(s->box.size.x, greater(s->box.size.y, s->box.size.z)) / 100;
}

uint32_t dimension_count(const dim_target *s) {
    return MOST_DIMENSIONS + s->holes.count + s->flat.groups.count + (s->bar ? BAR_NOTES : 0);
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
    case DIM_FLAT_LENGTH:
    case DIM_FLAT_WIDTH:
    case DIM_FLAT_DIAMETER:
        flat_plan_size(p, what == DIM_FLAT_WIDTH, what == DIM_FLAT_DIAMETER ? DIAMETER_SIGN : "");
        break;
    case DIM_CORNER_RADIUS:
        flat_plan_corner_radius(p);
        break;
    default:
        break;
    }
}

static void plan_callout(planner *p, uint32_t index) {
    const dim_target *s = p->target;
    if (index < s->flat.groups.count) {
        flat_plan_cutouts(p, &s->flat.groups.at[index]);
    } else if (index < s->holes.count) {
        callouts_plan_hole(p, &s->holes.at[index]);
    } else if (index == s->holes.count) {
        callouts_plan_section(p);
    } else {
        callouts_plan_end(p, (int)(index - s->holes.count - 1));
    }
}

void dim_list_places(pool *owner, const dim_target *s, uint32_t index, const label_style *style,
                     dimension_array *places) {
    planner p = {.target = s, .style = style, .half = scale(s->box.size, 0.5), .label.pool = owner};
    p.unit = style->text_height > 0 ? style->text_height / TEXT_HEIGHT : dimension_unit(s);
    if (index < MOST_DIMENSIONS) {
        plan(&p, s->type->dimensions[index]);
    } else {
        plan_callout(&p, index - MOST_DIMENSIONS);
    }
    for (uint32_t i = 0; i < p.count && p.label.length; i++) {
        snprintf(p.first_tier[i].label, LABEL_SIZE, "%s", p.label.at);
    }
    pool_free(p.label.at);
    sort_ranked(p.order, p.count);
    places->count = 0;
    for (uint32_t i = 0; i < TIERS * p.count; i++) {
        dimension d = p.first_tier[p.order[i % p.count].index];
        uint32_t tier = i / p.count;
        planner_move_out(&d, tier * LINE_DISTANCE);
        PUSH(owner, *places, d);
    }
}
