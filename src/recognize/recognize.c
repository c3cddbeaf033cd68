#include "recognize/recognize.h"

#include "recognize/features/features.h"
#include "recognize/other/other.h"
#include "recognize/primitives/kind.h"

/* Rounding moves a vertex by up to 0.87 of the last digit, and the fit by as much again. */
#define ROUNDING_REACH 1.8
#define MOST_OF_THICKNESS 0.05    /* a wider tolerance would blur the two sides of a wall */
#define USUAL_OF_THICKNESS 1e-3   /* and of a long bar, its fillets */
#define LENIENT_OF_THICKNESS 0.01 /* likewise, on a mere guess at the noise */
#define LENIENT_RATIO 6           /* of the second tolerance to the first: about one more digit lost */

/* Fractions of a body's diagonal. */
#define LEAST_TOLERANCE 1e-6
#define USUAL_TOLERANCE 1e-5   /* six digits, a few sizes from the origin */
#define LENIENT_TOLERANCE 1e-4 /* for files whose digits claim more than their writer knew */
#define MOST_TOLERANCE 2e-3

#define MOST_OF_EDGE 3e-3 /* of a usual triangle's side: beyond that, the facets of a fine mesh run together */
#define SHATTERED_SHARE \
    0.25 /* of the area: noise breaks up the large faces too, and blends that fit nothing are less */
#define NOISE_KINK (0.5 * DEGREE) /* no designer folds a face by less */

/* In triangles: a smaller body is always tried again, which costs little, and a larger one never. */
enum { LEAST_JUDGED = 400, MOST_RETRIED = 50000 };
enum { MOST_NOISY_FACES = 16 }; /* that noise makes of a primitive, while all of them still seem explained */

/* Of the order of a sheet's thickness or a rod's diameter. */
static double thickness(const shell *s) {
    double girth = s->area / s->diagonal;
    return s->is_closed && s->volume > 1e-9 * s->area * s->diagonal ? lesser(girth, 2 * s->volume / s->area) : girth;
}

/* A mesh that was turned or converted has lost its digits but kept their noise. So that it reads as its original does,
   both get more than usual files need, as far as the size of their triangles allows. */
static double usual_tolerance(const shell *s) {
    double usual = lesser(USUAL_TOLERANCE * s->diagonal, MOST_OF_EDGE * sqrt(s->area / s->triangle_count));
    return s->patch_of ? 0 : lesser(usual, USUAL_OF_THICKNESS * thickness(s));
}

static double tolerance_for(const shell *s, double last_digit) {
    double noise =
        greater(ROUNDING_REACH * (last_digit + s->rounding.binary + s->rounding.welded), LEAST_TOLERANCE * s->diagonal);
    return greater(lesser(noise, lesser(MOST_TOLERANCE * s->diagonal, MOST_OF_THICKNESS * thickness(s))),
                   1e-12 * s->diagonal);
}

static bool name_primitive(body *b, shape *out) {
    for (uint32_t p = 0; p < b->shell->patch_count; p++) {
        if (b->shell->patches[p].is_stand_in) {
            return false;
        }
    }
    for (int pass = 0; pass < 2; pass++) {
        for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
            const shape_type *type = kind_type(kind);
            bool (*recognizer)(body *, shape *) = pass == 0 ? type->recognize_early : type->recognize;
            if (!recognizer) {
                continue;
            }
            *out = (shape){0};
            if (recognizer(b, out) && out->deviation <= b->tolerance) {
                return true;
            }
        }
    }
    return false;
}

/* The body as it looks at one tolerance. */
typedef struct {
    body body;
    shape shape;
    const uint32_t *feature_of_face;
} attempt;

/* Names the body, or else finds its features. */
static attempt examine(pool *owner, const shell *s, double noise, const recognition_options *options) {
    double tolerance = options->tolerance > 0 ? noise : greater(noise, usual_tolerance(s));
    attempt a = {.body = {.pool = owner, .shell = s, .tolerance = tolerance, .noise = noise}};
    if (options->caveat || s->cavity_count || !name_primitive(&a.body, &a.shape)) {
        a.shape = (shape){.kind = SHAPE_OTHER, .stock.kind = SHAPE_OTHER};
        a.feature_of_face =
            options->caveat ? NULL
                            : features_find(owner, body_graph(&a.body), options->patterns, options->k_factor, &a.shape);
    }
    return a;
}

static double lenient_tolerance(const body *b) {
    const shell *s = b->shell;
    return lesser(
        clamp(LENIENT_RATIO * b->tolerance, LENIENT_TOLERANCE * s->diagonal, 4 * LENIENT_TOLERANCE * s->diagonal),
        LENIENT_OF_THICKNESS * thickness(s));
}

/* A cut that is there at the strict tolerance is real, however shallow. Noise can only mimic chamfers and fillets. */
static bool is_settled(const shape *found) {
    bool has_cut = false;
    for (uint32_t i = 0; i < found->features.count; i++) {
        has_cut |= !found->features.at[i].replaces_edge;
    }
    return found->kind != SHAPE_OTHER || (has_cut && found->unexplained_faces == 0);
}

static bool has_bore(const shape *found, double diameter, double slack) {
    for (uint32_t i = 0; i < found->features.count; i++) {
        const feature *it = &found->features.at[i];
        for (uint32_t k = 0; k < it->sections.count; k++) {
            if (fabs(it->sections.at[k].diameter - diameter) + fabs(it->sections.at[k].end_diameter - diameter) <=
                slack) {
                return true;
            }
        }
    }
    return false;
}

/* A wider tolerance also blurs small blends into the bores beside them. That leaves fewer faces, and worse sizes. */
static bool explains_more(const shape *lenient, const shape *strict, double tolerance) {
    bool keeps_bores = true;
    for (uint32_t i = 0; i < strict->features.count && keeps_bores; i++) {
        const feature *it = &strict->features.at[i];
        for (uint32_t k = 0; k < it->sections.count; k++) {
            const hole_section *bore = &it->sections.at[k];
            keeps_bores &=
                bore->diameter != bore->end_diameter || has_bore(lenient, bore->diameter, CLEAR_OF_NOISE * tolerance);
        }
    }
    return lenient->kind != SHAPE_OTHER || (keeps_bores && 2 * lenient->unexplained_faces < strict->unexplained_faces &&
                                            lenient->features.count >= strict->features.count / 2);
}

static uint32_t count_round_faces(attempt *a) {
    const face_graph *graph = body_graph(&a->body);
    uint32_t count = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        count += is_curved(&graph->faces[f].surface);
    }
    return count;
}

/* Short numbers were rounded after all when, to their last decimal, facets become round or the body a primitive. */
static bool shows_rounding(attempt *rounded, attempt *exact) {
    return (rounded->shape.kind != SHAPE_OTHER && !is_settled(&exact->shape)) ||
           count_round_faces(rounded) > count_round_faces(exact);
}

static bool looks_noisy(attempt *a) {
    const face_graph *graph = body_graph(&a->body);
    double shattered = 0;
    for (uint32_t f = 0; f < graph->count; f++) {
        const face *it = &graph->faces[f];
        bool is_piece = face_is_unsure(it);
        FOR_BORDERS (b, &graph->regions, f) {
            const surface *next =
                b->other == NONE || it->surface.kind != SURFACE_PLANE ? NULL : &graph->faces[b->other].surface;
            is_piece |= next && next->kind == SURFACE_PLANE && dot(next->axis, it->surface.axis) > cos(NOISE_KINK);
        }
        shattered += is_piece ? it->area : 0;
    }
    return graph->shell->triangle_count < LEAST_JUDGED || shattered > SHATTERED_SHARE * graph->shell->area;
}

static attempt best_attempt(pool *owner, const shell *s, const recognition_options *options) {
    attempt best =
        examine(owner, s, options->tolerance > 0 ? options->tolerance : tolerance_for(s, s->rounding.decimal), options);
    if (options->tolerance > 0 || s->triangle_count > MOST_RETRIED) {
        return best;
    }
    if (best.shape.kind == SHAPE_OTHER && tolerance_for(s, s->rounding.typed) > 2 * best.body.tolerance) {
        attempt rounded = examine(owner, s, tolerance_for(s, s->rounding.typed), options);
        best = shows_rounding(&rounded, &best) ? rounded : best;
    }
    bool may_gain = best.shape.unexplained_faces > 0 ||
                    (best.shape.kind == SHAPE_OTHER && best.body.graph.count <= MOST_NOISY_FACES);
    if (!is_settled(&best.shape) && may_gain && lenient_tolerance(&best.body) > 2 * best.body.tolerance &&
        looks_noisy(&best)) {
        attempt lenient = examine(owner, s, lenient_tolerance(&best.body), options);
        best = explains_more(&lenient.shape, &best.shape, best.body.tolerance) ? lenient : best;
    }
    return best;
}

static void subtract_cavities(pool *owner, const shell *s, const recognition_options *options, shape *found) {
    found->cavities = NEW(owner, shape, s->cavity_count);
    found->cavity_count = s->cavity_count;
    for (uint32_t i = 0; i < s->cavity_count; i++) {
        found->cavities[i] = recognize(owner, &s->cavities[i], options, NULL);
        found->volume -= found->cavities[i].volume;
        found->area += found->cavities[i].area;
        found->genus += found->cavities[i].genus;
    }
}

/* The diagonal of an upright box changes with the pose, and every tolerance would change with it. */
static const shell *with_steady_diagonal(pool *owner, const shell *s) {
    shell *steady = pool_small(owner, sizeof *s);
    vec3 middle = mean_of(s->points, s->point_count);
    double reach = 0;
    for (uint32_t v = 0; v < s->point_count; v++) {
        reach = greater(reach, dot(sub(s->points[v], middle), sub(s->points[v], middle)));
    }
    *steady = *s;
    steady->diagonal = 2 * sqrt(reach);
    return steady;
}

shape recognize(pool *owner, const shell *given, const recognition_options *options, face_labels *faces) {
    const shell *s = with_steady_diagonal(owner, given);
    attempt best = best_attempt(owner, s, options);
    shape found = best.shape;
    if (found.kind == SHAPE_OTHER) {
        other_describe(&best.body, options->caveat, &found);
    }
    found.has_volume |= found.kind != SHAPE_OTHER;
    found.is_closed = s->is_closed;
    found.genus = found.kind == SHAPE_TORUS ? 1 : s->genus;
    found.uncertainty = greater(greater(found.deviation, s->rounding.binary + s->rounding.welded),
                                greater(found.uncertainty, 1e-9 * s->diagonal));
    if (s->cavity_count) {
        subtract_cavities(owner, s, options, &found);
    }
    if (faces) {
        *faces = (face_labels){body_graph(&best.body)->regions.region_of, best.feature_of_face};
    }
    return found;
}
