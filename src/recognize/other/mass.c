/* The volume and area of a body that is no primitive: those of its flat triangles, and what the true faces add.
   A solid's patches are integrated as six-node triangles, by the divergence theorem. */
#include "recognize/other/other.h"

#include "model/tolerances.h"

#define PARABOLA_ERROR 0.03  /* of a side's bow: about how far a spline may be from the parabola through it */
#define STRAIGHT_BESIDE 1e-3 /* a side is straight when it bows this much less than another */

/* Exact up to degree 4, as a volume needs: Dunavant, "High degree efficient symmetrical Gaussian quadrature rules for
   the triangle" (1985). Each row stands for three points, with two barycentric coordinates equal to `share`. */
static const struct {
    double share, weight;
} RULE[] = {{0.445948490915965, 0.223381589678011}, {0.091576213509771, 0.109951743655322}};

/* Areas are doubled, and volumes are six times those of the cones from the origin. */
typedef struct {
    double volume, area;
    vec3 area_vector;
} moments;

static inline void add_element(moments *sum, vec3 at, vec3 normal, double weight) {
    sum->volume += weight * dot(at, normal);
    sum->area += weight * norm(normal);
    sum->area_vector = along(sum->area_vector, normal, weight);
}

/* In barycentric l, a point is the sum of l[k] corner[k] + 4 l[k] l[k + 1] bow[k]. Where a side bows in past the
   opposite corner the triangle folds over, and that part counts against the area. */
static void add_curved(moments *sum, const vec3 corners[3], const vec3 bows[3], vec3 front) {
    vec3 first = sub(corners[1], corners[0]);
    vec3 second = sub(corners[2], corners[0]);
    /* The same in powers of s = l[1] and t = l[2]. */
    vec3 by_s = along(first, bows[0], 4);
    vec3 by_t = along(second, bows[2], 4);
    vec3 by_st = scale(sub(bows[1], add(bows[0], bows[2])), 4);
    for (size_t row = 0; row < COUNT_OF(RULE); row++) {
        const double share = RULE[row].share;
        const vec2 points[3] = {{share, share}, {share, 1 - 2 * share}, {1 - 2 * share, share}};
        for (const vec2 *l = points; l < points + 3; l++) {
            vec3 slope_s = along(along(by_s, bows[0], -8 * l->x), by_st, l->y);
            vec3 slope_t = along(along(by_t, bows[2], -8 * l->y), by_st, l->x);
            vec3 at = along(along(corners[0], add(by_s, slope_s), l->x / 2), add(by_t, slope_t), l->y / 2);
            vec3 normal = cross(slope_s, slope_t);
            sum->volume += RULE[row].weight * dot(at, normal);
            sum->area += copysign(RULE[row].weight * norm(normal), dot(normal, front));
        }
    }
}

static bool is_cone_tip(const vec3 bows[3], int pole) {
    return pole >= 0 && norm(bows[pole]) + norm(bows[(pole + 2) % 3]) < STRAIGHT_BESIDE * norm(bows[(pole + 1) % 3]);
}

/* A six-node triangle would flatten the tip of a cone. By Simpson's rule. */
static void add_cone_tip(moments *sum, const vec3 corners[3], const vec3 bows[3], int apex) {
    vec3 from = sub(corners[(apex + 1) % 3], corners[apex]);
    vec3 chord = sub(corners[(apex + 2) % 3], corners[(apex + 1) % 3]);
    vec3 bow = bows[(apex + 1) % 3];
    add_element(sum, corners[apex], cross(from, along(chord, bow, 4)), 1.0 / 6);
    add_element(sum, corners[apex], cross(add(along(from, chord, 0.5), bow), chord), 4.0 / 6);
    add_element(sum, corners[apex], cross(add(from, chord), along(chord, bow, -4)), 1.0 / 6);
}

/* In a plane each side adds a parabolic segment: two thirds of its chord by its bow. */
static vec3 with_segments(vec3 normal, const vec3 corners[3], const vec3 bows[3]) {
    for (int k = 0; k < 3; k++) {
        normal = along(normal, cross(bows[k], sub(corners[(k + 1) % 3], corners[k])), 4.0 / 3);
    }
    return normal;
}

/* The shell may have turned a patch over. Its cone from a point that no plane of a drawing holds tells. */
static vec3 odd_point(const shell *s) {
    return scale(SKEW_DIRECTION, s->diagonal);
}

/* Returns how far the patch may be from the true face. */
static double add_patch(const patch *p, vec3 apex, double wound_volume, shape *out) {
    moments flat = {0};
    moments curved = {0};
    double most_bow = 0;
    const affine *map = &p->placement;
    bool is_only_shifted = distance(map->x, UNIT_X) + distance(map->y, UNIT_Y) + distance(map->z, UNIT_Z) == 0;
    vec3 shift = sub(map->origin, apex);
    for (uint32_t t = 0; t < p->triangle_count; t++) {
        vec3 corners[3];
        vec3 bows[3];
        bool is_bent = patch_triangle(p, t, corners, bows);
        for (int k = 0; k < 3; k++) {
            corners[k] = add(is_only_shifted ? corners[k] : map_vector(map, corners[k]), shift);
            bows[k] = is_only_shifted ? bows[k] : map_vector(map, bows[k]);
            most_bow = greater(most_bow, dot(bows[k], bows[k]));
        }
        vec3 normal = cross(sub(corners[1], corners[0]), sub(corners[2], corners[0]));
        add_element(&flat, corners[0], normal, 1);
        if (!is_bent) {
            add_element(&curved, corners[0], normal, 1);
        } else if (p->surface.kind == SURFACE_PLANE) {
            add_element(&curved, corners[0], with_segments(normal, corners, bows), 1);
        } else if (is_cone_tip(bows, p->triangles[t].pole)) {
            add_cone_tip(&curved, corners, bows, p->triangles[t].pole);
        } else {
            uint32_t own = p->triangles[t].normal;
            add_curved(&curved, corners, bows,
                       own == NONE ? normal : scale(map_vector(map, p->middles[own]), determinant(map)));
        }
    }
    out->volume += (flat.volume * wound_volume < 0 ? -1 : 1) * (curved.volume - flat.volume) / 6;
    out->area += ((p->surface.kind == SURFACE_PLANE ? norm(curved.area_vector) : curved.area) - flat.area) / 2;
    return PARABOLA_ERROR * sqrt(most_bow);
}

/* A shell numbers its patches as they come, and keeps the triangles of each together. */
static void add_patches(const face_graph *graph, shape *out) {
    const shell *s = graph->shell;
    vec3 apex = odd_point(s);
    double wound_volume = 0;
    for (uint32_t t = 0; t < s->triangle_count; t++) {
        wound_volume += dot(sub(edge_start(s, 3 * t), apex), triangle_vector(s->points, s->triangles[t]));
        if (t + 1 == s->triangle_count || s->patch_of[t + 1] != s->patch_of[t]) {
            double error = add_patch(&s->patches[s->patch_of[t]], apex, wound_volume, out);
            bool is_free = graph->faces[graph->regions.region_of[t]].surface.kind == SURFACE_FREE;
            out->uncertainty = is_free ? greater(out->uncertainty, error) : out->uncertainty;
            wound_volume = 0;
        }
    }
}

void other_measure_mass(const face_graph *graph, shape *out) {
    const shell *s = graph->shell;
    out->volume = s->volume;
    out->area = s->area;
    out->has_volume = s->is_closed;
    for (uint32_t f = 0; f < graph->count; f++) {
        out->volume += s->patch_of ? 0 : graph->faces[f].missed_volume;
        out->deviation = greater(out->deviation, lesser(graph->faces[f].deviation, graph->tolerance));
        out->has_volume &= !graph->faces[f].is_stand_in;
    }
    if (s->patch_of) {
        add_patches(graph, out);
    }
}
