/* A torus, fitted directly. Its ring needs 8 sides and its tube 5: a tube of 4 is a washer. */
#include "base/linear.h"
#include "recognize/primitives/kind.h"
#include "recognize/segment/fit.h"

#define ON_ONE_RING 0.9999 /* cosine: an edge that runs round the axis, and not round the tube */
#define FLAT_STEP 8        /* a step round the tube that sags this many times the mean is a flat */
#define EXACT 1e-9         /* of the diagonal: an estimate this close needs no refining */
#define HORN_REACH 0.02    /* of the diagonal: a vertex this near the middle may be where a horn torus touches */
#define LEAST_FULLNESS 0.6 /* of the ideal volume; the coarsest mesh holds 0.68 */

#define TUBE_STEP (73.5 * DEGREE)
enum { LEAST_POINTS = 32 };

typedef struct {
    vec3 radial;
    vec2 slope;
} bearing;

static bool wraps_closely(const body *b, const surface *ring) {
    const shell *s = b->shell;
    bearing *bearings = pool_resize(b->pool, NULL, s->point_count, sizeof *bearings);
    for (uint32_t v = 0; v < s->point_count; v++) {
        vec2 m = meridian_of(ring, s->points[v], &bearings[v].radial);
        profile_distance(ring, m, &bearings[v].slope);
        bearings[v].radial =
            m.x > CLEAR_OF_NOISE * b->tolerance ? bearings[v].radial : ZERO3; /* the middle of a horn torus */
    }
    double tube = 1; /* cosines of the widest steps */
    double tube_sum = 0;
    double tube_edges = 0;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        for (uint32_t k = 0; k < 3; k++) {
            if (s->twin[3 * t + k] < 3 * t) {
                continue; /* it was met from the other side */
            }
            const bearing *from = &bearings[s->triangles[t].v[k]];
            const bearing *to = &bearings[s->triangles[t].v[k == 2 ? 0 : k + 1]];
            double round = dot(from->radial, to->radial);
            if (round < cos(ROUND_STEP) && round != 0) {
                return false;
            }
            double step = dot2(from->slope, to->slope);
            tube = lesser(tube, step);
            tube_sum += 1 - step;
            tube_edges += step < ON_ONE_RING;
        }
    }
    bool has_flat = 1 - tube > FLAT_STEP * tube_sum / greater(tube_edges, 1) && !s->patch_of;
    return tube >= cos(TUBE_STEP) && !has_flat;
}

/* The spread of the vertices gives the axis when they are even; else the normals do. */
static double fit_torus(const body *b, surface *ring) {
    const shell *s = b->shell;
    affine frame = principal_frame(s->points, s->point_count);
    *ring = fit_estimate_torus(frame.origin, frame.z, s->points, s->point_count);
    double worst = surface_worst_distance(ring, s->points, s->point_count);
    worst = worst <= EXACT * s->diagonal && ring->minor > 0 ? worst
                                                            : fit_refine(ring, s->points, s->point_count, b->tolerance);
    if (worst <= b->tolerance || s->genus != 1) {
        return worst;
    }
    sample data = {.points = {s->points, s->point_count, s->point_count}};
    for (uint32_t i = 0; i < fitted_count(s->triangle_count); i++) {
        triangle t = s->triangles[fitted_index(i, s->triangle_count)];
        vec3 normal = triangle_vector(s->points, t);
        PUSH(b->pool, data.facets, (facet){triangle_center(s->points, t), unit(normal), norm(normal)});
    }
    return fit_surface(SURFACE_TORUS, &data, b->tolerance, ring);
}

/* A horn torus touches itself on its axis, and has no hole left once that point is welded. */
static bool may_be_ring(const shell *s) {
    bool touches_middle = false;
    vec3 middle = mean_of(s->points, s->point_count);
    for (uint32_t v = 0; v < s->point_count && s->genus == 0; v++) {
        touches_middle |= dot(sub(s->points[v], middle), sub(s->points[v], middle)) < square(HORN_REACH * s->diagonal);
    }
    return s->genus == 1 || touches_middle;
}

static bool recognize_torus(body *b, shape *out) {
    const shell *s = b->shell;
    if (!s->is_closed || s->point_count < LEAST_POINTS || shell_has_straight_patch(s) || !may_be_ring(s)) {
        return false;
    }
    surface ring;
    out->deviation = fit_torus(b, &ring);
    if (!(out->deviation <= b->tolerance) || ring.radius < ring.minor - ON_SURFACE * b->tolerance ||
        !wraps_closely(b, &ring)) {
        return false;
    }
    out->kind = SHAPE_TORUS;
    out->frame = frame_about(ring.origin, ring.axis);
    out->radius = ring.radius;
    out->second_radius = ring.minor;
    out->size.x = ring.radius + ring.minor;
    out->area = TURN * TURN * ring.radius * ring.minor;
    out->volume = out->area * ring.minor / 2;
    return s->volume > LEAST_FULLNESS * out->volume;
}

static void lay_level(shape *s, const picked_edges *picked) {
    (void)picked;
    s->frame = frame_about(s->frame.origin, upward(s->frame.z));
}

static vec3 outer_point(const shape *s) {
    return (vec3){s->size.x, 0, 0};
}

static vec3 inner_point(const shape *s) {
    return (vec3){s->radius - s->second_radius, 0, 0};
}

static void torus_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]) {
    sizes[0] = (named_size){"diameter", 2 * s->size.x};
    sizes[1] = (named_size){"tube_diameter", 2 * s->second_radius};
}

static bounds torus_extent(const shape *s) {
    vec3 half = {s->size.x, s->size.x, s->second_radius};
    return (bounds){negate(half), half};
}

const shape_type KIND_TORUS = {
    .recognize_early = recognize_torus,
    .orient = lay_level,
    .keys = {KEY("center", ORIGIN), KEY("axis", AXIS), KEY("major_radius", RADIUS), KEY("tube_radius", SECOND_RADIUS),
             KEY("outer_radius", SIZE_X), POINT_KEY("outer_point", outer_point), POINT_KEY("inner_point", inner_point)},
    .cut_sizes = torus_sizes,
    .extent = torus_extent,
    .dimensions = {DIM_RING_DIAMETER, DIM_TUBE_RADIUS},
    .scad = "rotate_extrude() translate([{major_radius}, 0]) circle(r = {tube_radius});",
};
