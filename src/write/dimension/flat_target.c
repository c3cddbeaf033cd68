/* What dimensioning keeps of a flat part: where its outline ends, its equal cut-outs, and what labels must avoid. */
#include "base/order.h"
#include "model/outline.h"
#include "model/tolerances.h"
#include "write/dimension/dimension.h"

#define END_STEP (2 * DEGREE)       /* so the end of an arc is found to a 6000th of its radius */
#define OBSTACLE_STEP (30 * DEGREE) /* a chord is then within 4% of the radius from its arc */
#define SIDE_BIAS 1e-4              /* of points that reach as far, the one nearest to the dimension line is taken */
#define LEAST_DIFFERENCE 1e-4       /* of a cut-out's length: sizes that differ by less are equal */
#define MOST_DIFFERENCE 2e-3        /* and those that differ by more are not, however coarse the file */
enum { MOST_OBSTACLES = 300 };      /* on a part with more curves, no label stands */

void flat_target_find_ends(pool *owner, const shape *s, dim_target *target) {
    vec2 middle = flatten(point_in(&s->frame, target->box.frame.origin));
    vec2 half = scale2(flatten(target->box.size), 0.5);
    vec2_array points = {0};
    outline_points(owner, s->form.profile.at, END_STEP, &points);
    for (int i = 0; i < 4 && points.count; i++) {
        int side = i / 2;
        double sense = i % 2 ? 1 : -1;
        double bias = side ? SIDE_BIAS : -SIDE_BIAS;
        target->flat.ends[0][side][i % 2] =
            (vec2){sense * half.x, furthest_point(&points, (vec2){sense, bias}).y - middle.y};
        target->flat.ends[1][side][i % 2] =
            (vec2){furthest_point(&points, (vec2){bias, sense}).x - middle.x, sense * half.y};
    }
    pool_free(points.at);
}

static cutout_group group_of(const shape *cutout, const affine *frame) {
    cutout_group group = {.kind = cutout->kind, .count = 1, .size = flatten(cutout->size)};
    group.radius = cutout->kind == SHAPE_RECTANGLE ? cutout->second_radius : group.size.y / 2;
    for (int k = 0; k < GROUP_SAMPLES; k++) {
        group.samples[k].center = flatten(point_in(frame, cutout->frame.origin));
        group.samples[k].x_axis = flatten(vector_in(frame, cutout->frame.x));
    }
    return group;
}

static bool join_group(cutout_group *group, const cutout_group *one, double uncertainty) {
    double slack = clamp(2 * uncertainty, LEAST_DIFFERENCE * one->size.x, MOST_DIFFERENCE * one->size.x);
    if (group->kind != one->kind || distance2(group->size, one->size) > slack ||
        fabs(group->radius - one->radius) > slack) {
        return false;
    }
    group->count++;
    for (int k = 0; k < GROUP_SAMPLES; k++) {
        vec2 corner = {k & 1 ? -1 : 1, k & 2 ? -1 : 1};
        if (dot2(sub2(one->samples[k].center, group->samples[k].center), corner) > slack) {
            group->samples[k] = one->samples[k];
        }
    }
    return true;
}

/* Sorted by a blend of their sizes, equal cut-outs stand together. */
static void group_cutouts(pool *owner, const shape *s, dim_target *target) {
    ranked_array order = {0};
    for (uint32_t i = 0; i < s->cutout_count; i++) {
        const shape *it = &s->cutouts[i];
        if (it->kind == SHAPE_CIRCLE || it->kind == SHAPE_SLOT || it->kind == SHAPE_RECTANGLE) {
            vec3 sizes = {it->size.x, it->size.y, group_of(it, &target->box.frame).radius};
            PUSH(owner, order, (ranked){dot(sizes, SKEW_DIRECTION), i});
        }
    }
    sort_ranked(order.at, order.count);
    for (uint32_t i = 0; i < order.count; i++) {
        cutout_group one = group_of(&s->cutouts[order.at[i].index], &target->box.frame);
        if (i == 0 || !join_group(&LAST(target->flat.groups), &one, s->uncertainty)) {
            PUSH(owner, target->flat.groups, one);
        }
    }
    pool_free(order.at);
}

static void find_obstacles(pool *owner, const shape *s, dim_target *target) {
    vec2_array points = {0};
    outline_points(owner, s->form.profile.at, OBSTACLE_STEP, &points);
    bool is_few = points.count + s->cutout_count <= MOST_OBSTACLES;
    for (uint32_t i = 0; i < points.count && is_few; i++) {
        vec3 from = map_flat(&s->frame, points.at[i]);
        vec3 to = map_flat(&s->frame, points.at[(i + 1) % points.count]);
        PUSH(owner, target->flat.obstacles,
             (solid_box){frame_from(midpoint(from, to), s->frame.z, sub(to, from)), {distance(from, to), 0, 0}});
    }
    for (uint32_t i = 0; i < s->cutout_count && is_few; i++) {
        PUSH(owner, target->flat.obstacles, (solid_box){s->cutouts[i].frame, s->cutouts[i].size});
    }
    pool_free(points.at);
}

void flat_target_add_cutouts(pool *owner, const shape *s, dim_target *target) {
    group_cutouts(owner, s, target);
    if (target->flat.groups.count) {
        find_obstacles(owner, s, target);
    }
}
