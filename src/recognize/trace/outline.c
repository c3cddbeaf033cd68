/* From the many steps of a contour to one line or arc for each wall. */
#include "model/outline.h"
#include "recognize/trace/contour.h"

#define LONGEST_ARC (1.5 * PI) /* a longer one is split, since its bulge would magnify the noise in its ends */

flat_step contour_flat_step(const face_graph *graph, const contour_step *step, const affine *frame) {
    flat_step flat = {.point = flatten(point_in(frame, step->point)), .wall = NONE};
    if (step->wall == NONE) {
        return flat;
    }
    const face *wall = &graph->faces[step->wall];
    const surface *s = &wall->surface;
    flat.is_round =
        is_curved(s) && (s->kind == SURFACE_SPHERE ||
                         norm(cross(s->axis, frame->z)) <= DESIGN_ANGLE + face_angle_slack(graph, step->wall));
    if (flat.is_round) {
        flat.center = flatten(point_in(
            frame, s->kind == SURFACE_SPHERE ? s->origin : face_axis_point(wall, surface_height(s, step->point))));
        flat.radius = s->kind == SURFACE_CYLINDER ? s->radius : 0;
    }
    bool is_straight = s->kind == SURFACE_PLANE;
    flat.wall = flat.is_round || is_straight ? step->wall : NONE;
    return flat;
}

static double turn_about(vec2 center, vec2 from, vec2 to) {
    return atan2(cross2(sub2(from, center), sub2(to, center)), dot2(sub2(from, center), sub2(to, center)));
}

static outline whole_circle(pool *owner, const flat_step *steps, uint32_t count) {
    double radius = steps[0].radius;
    double area = 0;
    for (uint32_t i = 0; i < count; i++) {
        radius = steps[0].radius > 0 ? radius : greater(radius, distance2(steps[i].point, steps[0].center));
        area += cross2(sub2(steps[i].point, steps[0].center),
                       sub2(steps[i + 1 < count ? i + 1 : 0].point, steps[0].center));
    }
    return loop_circle(owner, steps[0].center, copysign(radius, area));
}

static bool starts_edge(const flat_step *steps, uint32_t count, uint32_t i) {
    return steps[i].wall == NONE || steps[i].wall != steps[(i + count - 1) % count].wall;
}

static void add_corner(pool *owner, outline *loop, index_array *walls, vec2 point, uint32_t wall) {
    PUSH(owner, *loop, (outline_corner){point, 0});
    if (walls) {
        PUSH(owner, *walls, wall);
    }
}

outline outline_of_steps(pool *owner, const flat_step *steps, uint32_t count, index_array *walls) {
    uint32_t start = 0;
    while (start < count && !starts_edge(steps, count, start)) {
        start++;
    }
    if (start == count && count > 0 && steps[0].is_round) {
        for (int half = 0; half < 2 && walls; half++) {
            PUSH(owner, *walls, steps[0].wall);
        }
        return whole_circle(owner, steps, count);
    }
    outline loop = {0};
    double swept = 0;
    for (uint32_t n = 0; n < count; n++) {
        uint32_t i = (start + n) % count;
        const flat_step *step = &steps[i];
        if (start == count || starts_edge(steps, count, i)) {
            add_corner(owner, &loop, walls, step->point, step->wall);
            swept = 0;
        } else if (fabs(swept) > LONGEST_ARC) {
            vec2 radial = sub2(step->point, step->center);
            add_corner(owner, &loop, walls,
                       step->radius > 0 ? add2(step->center, scale2(unit2(radial), step->radius)) : step->point,
                       step->wall);
            swept = 0;
        }
        if (step->is_round) {
            swept += turn_about(step->center, step->point, steps[(i + 1) % count].point);
            LAST(loop).bulge = tan(swept / 4);
        }
    }
    return loop;
}

outline contour_outline(pool *owner, const face_graph *graph, const contour *path, const affine *frame,
                        index_array *walls) {
    flat_step *steps = pool_resize(owner, NULL, path->count, sizeof *steps);
    for (uint32_t i = 0; i < path->count; i++) {
        const contour_step *step = &path->at[i];
        if (i > 0 && step->wall == step[-1].wall) {
            steps[i] = steps[i - 1];
            steps[i].point = flatten(point_in(frame, step->point));
        } else {
            steps[i] = contour_flat_step(graph, step, frame);
        }
    }
    outline loop = outline_of_steps(owner, steps, path->count, walls);
    pool_free(steps);
    return loop;
}
