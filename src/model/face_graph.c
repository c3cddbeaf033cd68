#include "model/face_graph.h"

#define MOST_LEVER 20    /* of a plane's width: how far its tilt is carried towards another face */
#define AXIS_DRIFT 1e-3  /* of its radius: how far a short arc misplaces its axis */
#define TANGENT_SPREAD 5 /* twice ON_SURFACE, from a = sqrt(2 d / r), and a quarter more for the tilt */

static double squared_length(const shell *s, uint32_t e) {
    return dot(edge_vector(s, e), edge_vector(s, e));
}

partition partition_build(pool *owner, const shell *s, uint32_t *region_of, uint32_t count) {
    partition regions = {.count = count, .region_of = region_of};
    regions.triangles = group_by_label(owner, region_of, s->triangle_count, count);
    regions.first_border = NEW(owner, uint32_t, (size_t)count + 1);
    uint32_t *latest = pool_indices(owner, (size_t)count + 1); /* the last border made towards each region */
    RESERVE(owner, regions.borders, 7 * (size_t)count + 1);
    for (uint32_t r = 0; r < count; r++) {
        FOR_MEMBERS (t, &regions.triangles, r) {
            for (uint32_t e = 3 * *t; e < 3 * *t + 3; e++) {
                uint32_t other = s->twin[e] == NONE ? NONE : region_of[s->twin[e] / 3];
                if (other == r) {
                    continue;
                }
                uint32_t *at = &latest[other == NONE ? count : other];
                if (*at == NONE || *at < regions.first_border[r]) {
                    *at = regions.borders.count;
                    PUSH(owner, regions.borders, (border){other, e, EDGE_OPEN});
                } else if (squared_length(s, e) > squared_length(s, regions.borders.at[*at].edge)) {
                    regions.borders.at[*at].edge = e;
                }
            }
        }
        regions.first_border[r + 1] = regions.borders.count;
    }
    pool_free(latest);
    return regions;
}

void partition_free(partition *regions) {
    grouping_free(&regions->triangles);
    pool_free(regions->region_of);
    pool_free(regions->first_border);
    pool_free(regions->borders.at);
}

void face_extend_bounds(const face_graph *graph, uint32_t f, const affine *frame, bounds *box) {
    const shell *s = graph->shell;
    FOR_MEMBERS (t, &graph->regions.triangles, f) {
        for (int k = 0; k < 3; k++) {
            bounds_add(box, point_in(frame, s->points[s->triangles[*t].v[k]]));
        }
    }
}

bool face_arc_holds(const face *f, vec3 direction) {
    vec3 quarter = cross(f->surface.axis, f->arc_start);
    return positive_angle(atan2(dot(direction, quarter), dot(direction, f->arc_start))) <= f->arc;
}

double face_angle_slack(const face_graph *graph, uint32_t f) {
    const face *it = &graph->faces[f];
    double length = 0;
    FOR_BORDERS (b, &graph->regions, f)
        length = greater(length, edge_length(graph->shell, b->edge));
    double width = lesser(sqrt(it->area), it->area / greater(length, graph->tolerance));
    return clamp(SAME_FIT * graph->tolerance / greater(width, graph->tolerance), NOISE_ANGLE, MOST_NOISE_ANGLE);
}

/* At an angle a the two are r a^2 / 2 apart. A plane takes what is within twice the tolerance, and tilts to it. */
double face_tangent_slack(const face_graph *graph, uint32_t f) {
    const surface *s = &graph->faces[f].surface;
    return graph->shell->patch_of ? 0 : lesser(sqrt(TANGENT_SPREAD * graph->tolerance / s->radius), MOST_TANGENT_SLACK);
}

bool face_is_coaxial(const face_graph *graph, uint32_t f, vec3 origin, vec3 axis) {
    const face *it = &graph->faces[f];
    const surface *s = &it->surface;
    if (s->kind == SURFACE_FREE) {
        return false;
    }
    double slack = greater(SAME_FIT * graph->tolerance, AXIS_DRIFT * it->far);
    if (s->kind == SURFACE_SPHERE) {
        return norm(reject(sub(s->origin, origin), axis)) <= slack;
    }
    if (norm(cross(s->axis, axis)) > 2 * DESIGN_ANGLE && norm(cross(s->axis, axis)) > face_angle_slack(graph, f)) {
        return false;
    }
    return s->kind == SURFACE_PLANE ||
           norm(reject(sub(face_axis_point(it, (it->low + it->high) / 2), origin), axis)) <= slack;
}

bool faces_share_surface(const face_graph *graph, uint32_t a, uint32_t b) {
    if (graph->faces[a].area < graph->faces[b].area) {
        return faces_share_surface(graph, b, a);
    }
    const face *large = &graph->faces[a];
    const face *small = &graph->faces[b];
    const surface *s = &large->surface;
    if (s->kind != small->surface.kind || large->is_hollow != small->is_hollow) {
        return false;
    }
    if (s->kind == SURFACE_CYLINDER) {
        return fabs(s->radius - small->surface.radius) <= SAME_FIT * graph->tolerance &&
               face_is_coaxial(graph, b, s->origin, s->axis);
    }
    if (s->kind != SURFACE_PLANE || dot(s->axis, small->surface.axis) < cos(MOST_NOISE_ANGLE)) {
        return false;
    }
    double lever = lesser(distance(s->origin, small->surface.origin) / sqrt(large->area), MOST_LEVER);
    return fabs(surface_distance(s, small->surface.origin)) <= (2 + lever) * graph->tolerance &&
           norm(cross(s->axis, small->surface.axis)) <= face_angle_slack(graph, b);
}
