#include "recognize/recognize.h"

#include "features/features.h"
#include "recognize/other.h"
#include "segment/segment.h"

/* Fractions of a body's diagonal. */
#define LEAST_TOLERANCE 1e-6
#define LENIENT_TOLERANCE 1e-4 /* for files whose digits claim more than their writer knew */
#define MOST_TOLERANCE 2e-3

/* The first two need no face graph. A box is also a prism, and a sphere an ellipsoid, so the order matters. */
static bool (*const RECOGNIZERS[])(body *, shape *) = {
    recognize_sphere,   recognize_torus, recognize_box,  recognize_wedge, recognize_prism,     recognize_pyramid,
    recognize_cylinder, recognize_tube,  recognize_cone, recognize_dome,  recognize_ellipsoid,
};

const face_graph *body_graph(body *b) {
    if (!b->has_graph) {
        b->graph = segment(b->pool, b->shell, b->tolerance);
    }
    b->has_graph = true;
    return &b->graph;
}

/* Of the order of a sheet's thickness or a rod's diameter. */
static double thickness(const shell *s) {
    double girth = s->area / s->diagonal;
    return s->is_closed && s->volume > 1e-9 * s->area * s->diagonal ? lesser(girth, 2 * s->volume / s->area) : girth;
}

/* Rounding each coordinate moves a vertex by up to 0.87 of the last digit, and the fit by as much again. */
static double default_tolerance(const shell *s) {
    double noise = greater(1.8 * (s->rounding.decimal + s->rounding.binary), LEAST_TOLERANCE * s->diagonal);
    return greater(lesser(noise, lesser(MOST_TOLERANCE * s->diagonal, 0.05 * thickness(s))), 1e-12 * s->diagonal);
}

static bool name_primitive(body *b, shape *out) {
    for (uint32_t p = 0; p < b->shell->patch_count; p++) {
        if (b->shell->patches[p].is_stand_in) {
            return false;
        }
    }
    for (size_t i = 0; i < COUNT_OF(RECOGNIZERS); i++) {
        shape found = {0};
        if (RECOGNIZERS[i](b, &found) && found.deviation <= b->tolerance) {
            *out = found;
            return true;
        }
    }
    return false;
}

static bool name_leniently(const body *strict, shape *out) {
    const shell *s = strict->shell;
    body lenient = {.pool = pool_child(strict->pool),
                    .shell = s,
                    .tolerance = lesser(LENIENT_TOLERANCE * s->diagonal, 0.005 * thickness(s))};
    bool is_named = s->genus <= 1 && lenient.tolerance > 2 * strict->tolerance && name_primitive(&lenient, out);
    pool_destroy(lenient.pool);
    return is_named;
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

shape recognize(pool *owner, const shell *s, const recognition_options *options, face_labels *faces) {
    body b = {
        .pool = owner, .shell = s, .tolerance = options->tolerance > 0 ? options->tolerance : default_tolerance(s)};
    shape found = {.kind = SHAPE_OTHER, .stock.kind = SHAPE_OTHER};
    const uint32_t *feature_of_face = NULL;
    bool may_be_primitive = !options->caveat && s->cavity_count == 0;
    if (!may_be_primitive || !name_primitive(&b, &found)) {
        feature_of_face = options->caveat ? NULL : find_features(owner, body_graph(&b), options->patterns, &found);
        bool is_explained = found.features.count > 0 && found.unexplained_faces == 0;
        if (!may_be_primitive || options->tolerance > 0 || is_explained || !name_leniently(&b, &found)) {
            describe_other(&b, options->caveat, &found);
        }
    }
    found.has_volume |= found.kind != SHAPE_OTHER;
    found.is_closed = s->is_closed;
    found.genus = found.kind == SHAPE_TORUS ? 1 : s->genus;
    found.uncertainty = greater(greater(found.deviation, s->rounding.binary), 1e-9 * s->diagonal);
    if (s->cavity_count) {
        subtract_cavities(owner, s, options, &found);
    }
    if (faces) {
        *faces = (face_labels){body_graph(&b)->regions.region_of, found.kind == SHAPE_OTHER ? feature_of_face : NULL};
    }
    return found;
}
