#include "model/face_graph.h"

#define MOST_LEVER 20    /* of a plane's width: how far its tilt is carried towards another face */
#define AXIS_DRIFT 1e-3  /* of its radius: how far a short arc misplaces its axis */
#define TANGENT_SPREAD 5 /* twice ON_SURFACE, from a = sqrt(2 d / r), and a quarter more for the tilt */

void face_extend_bounds(const face_graph *graph, uint32_t f, const affine *frame, bounds *box) {
    const shell *s = graph->shell;
    bounds wider = *box;
    if (face_is_held_by_boundary(graph, f)) {
        FOR_MEMBERS (e, &graph->regions.boundary, f)
            bounds_add(&wider, point_in(frame, edge_start(s, *e)));
    } else {
        FOR_MEMBERS (t, &graph->regions.triangles, f) {
            for (int k = 0; k < 3; k++) {
                bounds_add(&wider, point_in(frame, s->points[s->triangles[*t].v[k]]));
            }
        }
    }
    *box = wider;
}

static inline vec2 span_with(vec2 span, double height) {
    return (vec2){lesser(span.x, height), greater(span.y, height)};
}

vec2 face_span(const face_graph *graph, uint32_t f, vec3 axis) {
    const shell *s = graph->shell;
    vec2 span = {INFINITY, -INFINITY};
    if (face_is_held_by_boundary(graph, f)) {
        FOR_MEMBERS (e, &graph->regions.boundary, f) {
            prefetch_boundary(&graph->regions, s, e);
            span = span_with(span, dot(edge_start(s, *e), axis));
        }
        return span;
    }
    FOR_MEMBERS (t, &graph->regions.triangles, f) {
        for (int k = 0; k < 3; k++) {
            span = span_with(span, dot(s->points[s->triangles[*t].v[k]], axis));
        }
    }
    return span;
}

bool face_arc_holds(const face *f, vec3 direction) {
    vec3 quarter = cross(f->surface.axis, f->arc_start);
    return positive_angle(atan2(dot(direction, quarter), dot(direction, f->arc_start))) <= f->arc;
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
