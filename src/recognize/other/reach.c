/* Between its vertices a round face reaches further than they do. */
#include "recognize/other/other.h"

#define SAG_ALLOWANCE 1.01 /* a mesh's surface is believed as far beyond its vertices as its triangles sag */
#define LEAST_TILT 1e-6    /* radians from an axis, below which a direction points to no side of it */
#define NO_REACH 1e-10     /* of the diagonal: the rounding of a double */

/* ---- Meshes ---- */

static void reach_if_near(const face_graph *graph, const face *f, const affine *frame, vec3 p, bounds *box) {
    p = vector_in(frame, p);
    if (bounds_meet(bounds_widen(*box, SAG_ALLOWANCE * f->sag + graph->tolerance), (bounds){p, p})) {
        bounds_add(box, p);
    }
}

static void reach_face(const face_graph *graph, const face *f, const affine *frame, vec3 direction, bounds *box) {
    const surface *s = &f->surface;
    vec3 outward = reject(direction, s->axis);
    bool has_side = norm(outward) > LEAST_TILT;
    if (has_side && !face_arc_holds(f, outward)) {
        return;
    }
    for (int end = 0; end < 2 && is_ruled(s) && has_side; end++) {
        double height = end ? f->high : f->low;
        reach_if_near(graph, f, frame, along(face_axis_point(f, height), unit(outward), cone_radius_at(s, height)),
                      box);
    }
    if (!is_ruled(s)) {
        vec3 center = s->kind == SURFACE_SPHERE ? s->origin
                                                : along(s->origin, has_side ? unit(outward) : f->arc_start, s->radius);
        vec3 p = along(center, direction, s->kind == SURFACE_SPHERE ? s->radius : s->minor);
        double height = surface_height(s, p);
        if (height >= f->low - f->sag - graph->tolerance && height <= f->high + f->sag + graph->tolerance) {
            reach_if_near(graph, f, frame, p, box);
        }
    }
}

/* ---- Solids ---- */

static vec3 curved_point(const vec3 corners[3], const vec3 bows[3], const double l[3]) {
    vec3 at = ZERO3;
    for (int k = 0; k < 3; k++) {
        at = along(at, along(corners[k], bows[k], 4 * l[(k + 1) % 3]), l[k]);
    }
    return at;
}

/* Lists the barycentric points at which a quadratic with these corners and bows has a peak: on each side, inside. */
static int find_peaks(const double c[3], const double b[3], double peaks[4][3]) {
    int count = 0;
    for (int k = 0; k < 3; k++) {
        double rise = c[(k + 1) % 3] - c[k];
        if (fabs(rise) < 4 * b[k]) {
            peaks[count][(k + 1) % 3] = 0.5 + rise / (8 * b[k]);
            peaks[count][k] = 1 - peaks[count][(k + 1) % 3];
            peaks[count++][(k + 2) % 3] = 0;
        }
    }
    vec2 slope = {c[1] - c[0] + 4 * b[0], c[2] - c[0] + 4 * b[2]}; /* at corner 0, towards the other two */
    double mixed = 4 * (b[0] + b[2] - b[1]);
    double whole = 64 * b[0] * b[2] - square(mixed);
    vec2 top = {(8 * b[2] * slope.x - mixed * slope.y) / whole, (8 * b[0] * slope.y - mixed * slope.x) / whole};
    if (whole > 0 && b[0] > 0 && top.x > 0 && top.y > 0 && top.x + top.y < 1) {
        peaks[count][0] = 1 - top.x - top.y;
        peaks[count][1] = top.x;
        peaks[count++][2] = top.y;
    }
    return count;
}

/* How far a triangle reaches along a direction. A peak is moved onto the face's own surface, if it has one, so that
   round sizes come out exact. */
static double reach_triangle(const patch *p, uint32_t t, const surface *exact, vec3 direction) {
    const vec3 local = vector_in(&p->placement, direction);
    vec3 corners[3];
    vec3 bows[3];
    patch_triangle(p, t, corners, bows);
    const double c[3] = {dot(corners[0], local), dot(corners[1], local), dot(corners[2], local)};
    const double b[3] = {dot(bows[0], local), dot(bows[1], local), dot(bows[2], local)};
    double peaks[4][3];
    double reach = -INFINITY;
    for (int i = find_peaks(c, b, peaks); i-- > 0;) {
        vec3 at = map_point(&p->placement, curved_point(corners, bows, peaks[i]));
        double off = exact->kind == SURFACE_FREE ? 0 : surface_distance(exact, at);
        reach = greater(reach, dot(off == 0 ? at : along(at, surface_normal(exact, at), -off), direction));
    }
    return reach;
}

/* A triangle lies within its corners and its sides' Bezier points, so only one of those outside the box matters. */
static void reach_patch(const patch *p, const surface *exact, const affine *frame, bounds vertices, bounds *box) {
    const affine *map = &p->placement;
    const affine seen = {vector_in(frame, map->x), vector_in(frame, map->y), vector_in(frame, map->z),
                         vector_in(frame, map->origin)};
    for (uint32_t t = 0; t < p->triangle_count; t++) {
        const curved_triangle *it = &p->triangles[t];
        bounds hull = EMPTY_BOUNDS;
        for (int k = 0; k < 3; k++) {
            if (it->middle[k] != NONE) {
                vec3 chord = midpoint(p->corners[it->corner[k]], p->corners[it->corner[(k + 1) % 3]]);
                bounds_add(&hull, map_point(&seen, sub(scale(p->middles[it->middle[k]], 2), chord)));
            }
        }
        const double beyond[6] = {hull.high.x - vertices.high.x, hull.high.y - vertices.high.y,
                                  hull.high.z - vertices.high.z, vertices.low.x - hull.low.x,
                                  vertices.low.y - hull.low.y,   vertices.low.z - hull.low.z};
        for (int k = 0; k < 6; k++) {
            double way = k < 3 ? 1 : -1;
            double reach =
                beyond[k] > 0 ? reach_triangle(p, t, exact, scale(frame_axis(frame, k % 3), way)) : -INFINITY;
            if (reach > -INFINITY) {
                vec3 middle = bounds_center(vertices);
                vec3 axis = frame_axis(&IDENTITY, k % 3);
                bounds_add(box,
                           reach > way * dot(middle, axis) ? along(reject(middle, axis), axis, way * reach) : middle);
            }
        }
    }
}

static void reach_patches(const face_graph *graph, const affine *frame, bounds *box) {
    const shell *s = graph->shell;
    const bounds vertices = bounds_widen(*box, NO_REACH * s->diagonal);
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        if (t > 0 && s->patch_of[t - 1] == s->patch_of[t]) {
            continue;
        }
        const surface *exact = &graph->faces[graph->regions.region_of[t]].surface;
        if (exact->kind != SURFACE_PLANE || !s->is_closed) { /* a bent edge has a bent face too */
            reach_patch(&s->patches[s->patch_of[t]], exact, frame, vertices, box);
        }
    }
}

void other_reach_round_faces(const face_graph *graph, const affine *frame, bounds *box) {
    if (graph->shell->patch_of) {
        reach_patches(graph, frame, box);
        return;
    }
    for (const face *f = graph->faces; f < graph->faces + graph->count; f++) {
        for (int k = 0; k < 6 && is_curved(&f->surface) && !f->is_hollow; k++) {
            reach_face(graph, f, frame, scale(frame_axis(frame, k % 3), k < 3 ? 1 : -1), box);
        }
    }
}
