#include "recognize/trace/rays.h"

#include "model/outline.h"

#define INSET 0.12 /* of a loop's width: inside the chords of an octagon, and of any finer mesh of an arc */
enum { MOST_RAYS = 48, RAYS_TO_A_TURN = 8 };

static void build_tree(ray_caster *rays) {
    const shell *s = rays->graph->shell;
    vec3 *points = pool_resize(rays->pool, NULL, s->point_count, sizeof *points);
    bounds *boxes = pool_resize(rays->pool, NULL, s->triangle_count, sizeof *boxes);
    for (uint32_t v = 0; v < s->point_count; v++) {
        points[v] = point_in(&rays->frame, s->points[v]);
    }
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        const uint32_t *v = s->triangles[t].v;
        boxes[t] = (bounds){points[v[0]], points[v[0]]};
        bounds_add(&boxes[t], points[v[1]]);
        bounds_add(&boxes[t], points[v[2]]);
    }
    rays->tree = box_tree_build(rays->pool, boxes, s->triangle_count);
    pool_free(boxes);
    pool_free(points);
}

const index_array *rays_search(ray_caster *rays, bounds box, uint32_t most) {
    if (!rays->tree.pool) {
        build_tree(rays);
    }
    box_tree_search(&rays->tree, box, most);
    return &rays->tree.found;
}

/* Moller and Trumbore, "Fast, minimum storage ray/triangle intersection" (1997). A line along an edge hits both sides.
 */
static bool crosses(const shell *s, uint32_t t, vec3 from, vec3 run) {
    const double edge_slack = 1e-9;
    vec3 first = edge_vector(s, 3 * t);
    vec3 second = negate(edge_vector(s, 3 * t + 2));
    vec3 offset = sub(from, edge_start(s, 3 * t));
    double whole = dot(first, cross(run, second));
    if (whole == 0) {
        return false;
    }
    double a = dot(offset, cross(run, second)) / whole;
    double b = dot(run, cross(offset, first)) / whole;
    double way = dot(second, cross(offset, first)) / whole;
    return a >= -edge_slack && b >= -edge_slack && a + b <= 1 + edge_slack && way >= 0 && way <= 1;
}

bool rays_hit(ray_caster *rays, vec3 from, vec3 to, const uint8_t *is_ignored) {
    if (!rays->tree.pool) {
        build_tree(rays);
    }
    box_tree_search_segment(&rays->tree, point_in(&rays->frame, from), point_in(&rays->frame, to),
                            rays->graph->tolerance, NONE);
    for (uint32_t i = 0; i < rays->tree.found.count; i++) {
        uint32_t t = rays->tree.found.at[i];
        if (!(is_ignored && is_ignored[rays->graph->regions.region_of[t]]) &&
            crosses(rays->graph->shell, t, from, sub(to, from))) {
            return true;
        }
    }
    return false;
}

static bool is_well_within(const outline *loops, uint32_t count, vec2 p, double margin) {
    for (uint32_t i = 0; i < count; i++) {
        if (loop_is_near(&loops[i], p, margin)) {
            return false;
        }
    }
    return loops_hold(loops, count, p);
}

bool rays_hit_within(ray_caster *rays, const affine *frame, const outline *loops, uint32_t count, double low,
                     double high, const uint8_t *is_ignored) {
    double area = outline_area(loops);
    double perimeter = outline_perimeter(loops);
    double inset = INSET * 2 * fabs(area) / perimeter + SAME_FIT * rays->graph->tolerance;
    for (uint32_t i = 0; i < loops->count && high > low; i++) {
        edge2 e = outline_edge(loops, i);
        double length = edge2_length(e);
        if (loops->count > MOST_RAYS && length < perimeter / MOST_RAYS && i % (loops->count / MOST_RAYS) != 0) {
            continue;
        }
        /* No share is a simple fraction, so that noise cannot tip the count. */
        int steps = 1 + (int)(0.97 * RAYS_TO_A_TURN * greater(length / perimeter, fabs(4 * atan(e.bulge)) / TURN));
        for (int k = 0; k < steps; k++) {
            edge2 part = edge2_part(e, (double)k / steps, (k + 1.0) / steps);
            vec2 p = add2(edge2_middle(part), scale2(unit2(left_of2(sub2(part.to, part.from))), copysign(inset, area)));
            if (is_well_within(loops, count, p, 0.9 * inset) &&
                rays_hit(rays, map_point(frame, (vec3){p.x, p.y, low}), map_point(frame, (vec3){p.x, p.y, high}),
                         is_ignored)) {
                return true;
            }
        }
    }
    return false;
}
