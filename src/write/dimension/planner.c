#include "write/dimension/planner.h"

#include <stdio.h>

char *planner_format(char *buffer, const planner *p, double length) {
    double value = length * p->style->factor;
    double slack = clamp(p->target->uncertainty * p->style->factor, 2e-5 * value, 2e-3 * value);
    if (p->style->fractions) {
        return format_inches(buffer, value, p->style->fractions, slack);
    }
    if (p->style->precision >= 0) {
        return format_fixed(buffer, value, p->style->precision);
    }
    return format_real(buffer, tidy(value, slack));
}

affine planner_text_frame(vec3 anchor, vec3 direction, vec3 normal) {
    vec3 up = cross(normal, direction);
    bool is_level = fabs(normal.z) > 0.7;
    double upright = is_level ? (normal.z > 0 ? up.y : -up.y) - 0.01 * up.x : up.z + 0.01 * direction.z;
    return upright < 0 ? (affine){negate(direction), negate(up), normal, anchor}
                       : (affine){direction, up, normal, anchor};
}

void planner_add_merit(planner *p, double merit) {
    p->order[p->count - 1].key -= round(1000 * merit);
}

void planner_move_out(dimension *d, double units) {
    vec3 further = scale(unit(sub(d->line_to, d->to)), units * d->unit);
    d->line_from = d->kind == DIMENSION_LINEAR ? add(d->line_from, further) : d->line_from;
    d->line_to = add(d->line_to, further);
    d->text.origin = add(d->text.origin, further);
}

static dimension *add_place(planner *p, dimension_kind kind, const char *prefix, double value, double merit) {
    char buffer[NUMBER_SIZE];
    dimension *d = &p->first_tier[p->count];
    *d = (dimension){.kind = kind, .unit = p->unit, .value = value, .prefix = prefix};
    snprintf(d->label, sizeof d->label, "%s%s%s", prefix, planner_format(buffer, p, value), p->style->suffix);
    p->order[p->count] = (ranked){0, p->count};
    p->count++;
    planner_add_merit(p, merit);
    return d;
}

void planner_add_linear(planner *p, vec3 from, vec3 to, vec3 direction, vec3 outward, vec3 facing, const char *prefix) {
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
    d->text =
        planner_text_frame(along(midpoint(d->line_from, d->line_to), away, (TEXT_GAP + TEXT_HEIGHT / 2.0) * p->unit),
                           map_vector(frame, direction), normal);
}

dimension *planner_add_leader(planner *p, dimension_kind kind, const char *prefix, double value, const affine *plane,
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

affine planner_readable_plane(vec3 origin, vec3 normal) {
    affine plane = frame_about(origin, normal);
    return planner_text_frame(origin, fabs(normal.z) > 0.7 ? unit(reject(UNIT_X, plane.z)) : plane.x, plane.z);
}
