/* Between its vertices a round face reaches further than they do. */
#include "recognize/other/other.h"

#define SAG_ALLOWANCE 1.01 /* a mesh's surface is believed as far beyond its vertices as its triangles sag */
#define LEAST_TILT 1e-6    /* radians from an axis, below which a direction points to no side of it */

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

/* A peak is moved onto the face's own surface, if it has one, so that round sizes come out exact. */
static double reach_patch(const patch *p, const surface *exact, vec3 direction, double reach) {
    const vec3 local = vector_in(&p->placement, direction);
    const double offset = dot(p->placement.origin, direction);
    const double known = reach;
    for (uint32_t t = 0; t < p->triangle_count; t++) {
        const uint32_t *middle = p->triangles[t].middle;
        const uint32_t *corner = p->triangles[t].corner;
        double c[3];
        double b[3];
        double most = -INFINITY;
        for (int k = 0; k < 3; k++) {
            c[k] = dot(p->corners[corner[k]], local);
        }
        for (int k = 0; k < 3; k++) {
            b[k] = middle[k] == NONE ? 0 : dot(p->middles[middle[k]], local) - (c[k] + c[(k + 1) % 3]) / 2;
            most = greater(most, greater(c[k], (c[k] + c[(k + 1) % 3]) / 2 + 2 * b[k])); /* its Bezier points */
        }
        double peaks[4][3];
        for (int i = most + offset > known ? find_peaks(c, b, peaks) : 0; i-- > 0;) {
            vec3 corners[3];
            vec3 bows[3];
            patch_triangle(p, t, corners, bows);
            vec3 at = map_point(&p->placement, curved_point(corners, bows, peaks[i]));
            double off = exact->kind == SURFACE_FREE ? 0 : surface_distance(exact, at);
            reach = greater(reach, dot(off == 0 ? at : along(at, surface_normal(exact, at), -off), direction));
        }
    }
    return reach;
}

static void reach_patches(const face_graph *graph, const affine *frame, bounds *box) {
    const shell *s = graph->shell;
    double reach[6] = {box->high.x, box->high.y, box->high.z, -box->low.x, -box->low.y, -box->low.z};
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        const surface *exact = &graph->faces[graph->regions.region_of[t]].surface;
        bool is_first = t == 0 || s->patch_of[t - 1] != s->patch_of[t];
        bool adds_nothing = exact->kind == SURFACE_PLANE && s->is_closed; /* a bent edge has a bent face too */
        for (int k = 0; k < 6 && is_first && !adds_nothing; k++) {
            reach[k] = reach_patch(&s->patches[s->patch_of[t]], exact, scale(frame_axis(frame, k % 3), k < 3 ? 1 : -1),
                                   reach[k]);
        }
    }
    *box = (bounds){{-reach[3], -reach[4], -reach[5]}, {reach[0], reach[1], reach[2]}};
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
