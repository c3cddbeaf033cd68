/* A sphere, fitted directly: its vertices are on it, and its triangles wrap it closely. A box's corners and a
   cylinder's rims also lie on a sphere, and fail the second test. */
#include "recognize/primitives/kind.h"
#include "recognize/segment/fit.h"

#define POLE_SLIVER 0.01 /* of the radius: a narrower triangle may face either way */
#define FLAT_SPAN 5      /* squared ratio: a quad's diagonal or a pole's polygon, to the longest crease */
#define FLAT_NOISE 100   /* times radius and tolerance: the square of what noise makes flat */

enum { LEAST_POINTS = 20 };
#define LEAST_FULLNESS 0.085 /* volume over area to the power 1.5: a sphere has 0.094, a cube 0.068 */

static bool is_coplanar(const body *b, uint32_t e, vec3 area_vector) {
    const shell *s = b->shell;
    double off = dot(sub(s->points[edge_apex(s->triangles, s->twin[e])], edge_start(s, e)), area_vector);
    return square(off) <= square(ON_SURFACE * b->tolerance) * dot(area_vector, area_vector);
}

/* No crease is longer than the side of a round ring, and no flat face is much wider than the longest crease:
   a quad's diagonal and the polygon that closes a pole pass, the base of a dome does not. */
static bool wraps_closely(const body *b, const surface *ball) {
    const shell *s = b->shell;
    double crease = 0; /* lengths, squared */
    double diagonal = 0;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        vec3 normal = triangle_vector(s->points, s->triangles[t]);
        if (dot(normal, sub(edge_start(s, 3 * t), ball->origin)) < 0 &&
            !is_sliver(s->points, s->triangles[t], POLE_SLIVER * ball->radius)) {
            return false;
        }
        const uint32_t *v = s->triangles[t].v;
        for (uint32_t k = 0, e = 3 * t; k < 3; k++, e++) {
            vec3 edge = s->twin[e] > e ? sub(s->points[v[k == 2 ? 0 : k + 1]], s->points[v[k]]) : ZERO3;
            double length = dot(edge, edge);
            if (length <= crease) {
                continue;
            }
            if (is_coplanar(b, e, normal)) {
                diagonal = greater(diagonal, length);
            } else {
                crease = length;
            }
        }
    }
    return crease <= square(2 * ball->radius * sin(ROUND_STEP / 2)) &&
           diagonal <= FLAT_SPAN * crease + FLAT_NOISE * ball->radius * b->tolerance;
}

static bool recognize_sphere(body *b, shape *out) {
    const shell *s = b->shell;
    if (!s->is_closed || s->genus || shell_has_straight_patch(s) || s->point_count < LEAST_POINTS ||
        s->volume < LEAST_FULLNESS * pow(s->area, 1.5)) {
        return false;
    }
    surface ball = fit_estimate_sphere(s->points, s->point_count);
    out->deviation = surface_worst_distance(&ball, s->points, s->point_count);
    if (!(out->deviation <= b->tolerance) || !(s->patch_of || wraps_closely(b, &ball))) {
        return false;
    }
    out->kind = SHAPE_SPHERE;
    out->frame = frame_about(ball.origin, UNIT_Z);
    out->radius = ball.radius;
    out->area = 4 * PI * square(ball.radius);
    out->volume = out->area * ball.radius / 3;
    return true;
}

static void stand_upright(shape *s, const picked_edges *picked) {
    (void)picked;
    s->frame = frame_about(s->frame.origin, UNIT_Z);
}

static vec3 top_pole(const shape *s) {
    return (vec3){0, 0, s->radius};
}

static vec3 bottom_pole(const shape *s) {
    return (vec3){0, 0, -s->radius};
}

static void sphere_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->radius};
}

static bounds sphere_extent(const shape *s) {
    return bounds_widen((bounds){ZERO3, ZERO3}, s->radius);
}

const shape_type KIND_SPHERE = {
    .recognize_early = recognize_sphere,
    .orient = stand_upright,
    .keys = {KEY("center", ORIGIN), KEY("radius", RADIUS), POINT_KEY("top", top_pole),
             POINT_KEY("bottom", bottom_pole)},
    .cut_sizes = sphere_sizes,
    .extent = sphere_extent,
    .dimensions = {DIM_BALL_RADIUS},
    .scad = "sphere(r = {radius});",
};
