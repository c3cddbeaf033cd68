/* The dimensions of a flat part, all in its own plane. */
#include "model/edge2.h"
#include "write/dimension/planner.h"

#define LONG_LEADER 30  /* units: rather than have a longer leader, a label stands on the part */
#define STEEP_SLOPE 2   /* of a leader, where 45 degrees will not do */
#define CLEAR_OF_PART 4 /* units from the part's rectangle to the end of a leader that leaves it */

static vec2 diagonal(int corner) {
    return (vec2){corner & 1 ? -sqrt(0.5) : sqrt(0.5), corner & 2 ? -sqrt(0.5) : sqrt(0.5)};
}

static vec3 level(vec2 a) {
    return (vec3){a.x, a.y, 0};
}

/* The side with the shorter extension lines is the better. */
void flat_plan_size(planner *p, int k, const char *prefix) {
    for (int side = 0; side < 2; side++) {
        const vec2 *ends = p->target->flat.ends[k][side];
        vec3 outward = scale(k ? UNIT_X : UNIT_Y, side ? 1 : -1);
        double reach = fabs(dot(outward, p->half));
        planner_add_linear(p, level(ends[0]), level(ends[1]), k ? UNIT_Y : UNIT_X, outward, ZERO3, prefix);
        planner_add_merit(p, reach > 0 ? dot(level(add2(ends[0], ends[1])), outward) / reach : 0);
    }
}

/* Labels read along that side of the part which is nearer to level. */
static affine label_plane(const planner *p) {
    const affine *frame = &p->target->box.frame;
    vec3 normal = scale(frame->z, dot(frame->z, VIEWER) < 0 ? -1 : 1);
    vec3 right = planner_readable_plane(ZERO3, normal).x;
    bool is_along = fabs(dot(frame->x, right)) >= fabs(dot(frame->y, right));
    return planner_text_frame(frame->origin, is_along ? frame->x : frame->y, normal);
}

/* To a circle about `center`. That and `way` are in the part's frame. */
static dimension *lead_to(planner *p, dimension_kind kind, const char *prefix, double value, vec2 center, double radius,
                          vec2 way) {
    const affine *frame = &p->target->box.frame;
    affine plane = label_plane(p);
    plane.origin = map_flat(frame, center);
    return planner_add_leader(p, kind, prefix, value, &plane, radius,
                              flatten(vector_in(&plane, map_vector(frame, level(way)))));
}

void flat_plan_corner_radius(planner *p) {
    double radius = p->target->second_radius;
    for (int corner = 0; corner < 4 && radius > 0; corner++) {
        vec2 way = diagonal(corner);
        vec2 center = {copysign(p->half.x - radius, way.x), copysign(p->half.y - radius, way.y)};
        lead_to(p, DIMENSION_RADIUS, "R", radius, center, radius, way);
    }
}

static void describe_group(text *out, const planner *p, const cutout_group *group) {
    char buffer[NUMBER_SIZE];
    if (group->count > 1) {
        text_format(out, "%ux ", group->count);
    }
    text_add(out, group->kind == SHAPE_CIRCLE ? DIAMETER_SIGN : group->kind == SHAPE_SLOT ? "SLOT " : "RECT ");
    text_add(out, planner_format(buffer, p, group->size.x));
    if (group->kind != SHAPE_CIRCLE) {
        text_format(out, " x %s", planner_format(buffer, p, group->size.y));
    }
    if (group->kind == SHAPE_RECTANGLE && group->radius > 0) {
        text_format(out, " R%s", planner_format(buffer, p, group->radius));
    }
    text_add(out, p->style->suffix);
}

/* A circle and a slot are rectangles with corners as round as can be. This is the centre of the corner that faces
 * `way`. */
static vec2 corner_center(const cutout_group *group, int sample, vec2 way) {
    vec2 x_axis = group->samples[sample].x_axis;
    vec2 local = in_axes2(way, x_axis);
    vec2 inset = {copysign(group->size.x / 2 - group->radius, local.x),
                  copysign(group->size.y / 2 - group->radius, local.y)};
    return add2(group->samples[sample].center, from_axes2(inset, x_axis));
}

static void lead_to_cutout(planner *p, const cutout_group *group, int sample, vec2 way, bool is_beyond) {
    vec2 center = corner_center(group, sample, way);
    vec2 tip = add2(center, scale2(way, group->radius));
    dimension *d = lead_to(p, group->kind == SHAPE_CIRCLE ? DIMENSION_CALLOUT : DIMENSION_NOTE, DIAMETER_SIGN,
                           group->size.x, center, group->radius, way);
    vec2 clear = {p->half.x + CLEAR_OF_PART * p->unit, p->half.y + CLEAR_OF_PART * p->unit};
    double to_clear = lesser((copysign(clear.x, way.x) - tip.x) / way.x, (copysign(clear.y, way.y) - tip.y) / way.y);
    double length = greater(LINE_DISTANCE, to_clear / p->unit);
    planner_move_out(d, is_beyond ? length - LINE_DISTANCE : 0);
    planner_add_merit(p, is_beyond ? -length / LONG_LEADER : -1);
}

static bool is_new_sample(const cutout_group *group, int sample) {
    for (int k = 0; k < sample; k++) {
        if (distance2(group->samples[k].center, group->samples[sample].center) == 0) {
            return false;
        }
    }
    return true;
}

/* Each sample is led to from each corner: from beyond the part at two slopes, and where the part's curves are known,
   from close by. */
void flat_plan_cutouts(planner *p, const cutout_group *group) {
    describe_group(&p->label, p, group);
    for (int i = 0; i < 4 * GROUP_SAMPLES; i++) {
        vec2 way = diagonal(i % 4);
        if (!is_new_sample(group, i / 4)) {
            continue;
        }
        lead_to_cutout(p, group, i / 4, way, true);
        lead_to_cutout(p, group, i / 4, unit2((vec2){way.x, STEEP_SLOPE * way.y}), true);
        if (p->target->flat.obstacles.count) {
            lead_to_cutout(p, group, i / 4, way, false);
        }
    }
}
