/* What recognition finds in a body. Points are measured from the shell's origin. */
#ifndef MODEL_SHAPE_H
#define MODEL_SHAPE_H

#include "model/feature.h"
#include "model/form.h"

/* The table of kinds, in the order that lists show them. Row X is described by KIND_X (recognize/primitives/kind.h). */
// clang-format off
#define SHAPE_KIND_TABLE(ROW) \
    ROW(BOX, "box") \
    ROW(WEDGE, "wedge") \
    ROW(CYLINDER, "cylinder") \
    ROW(CONE, "cone") \
    ROW(SPHERE, "sphere") \
    ROW(DOME, "dome") \
    ROW(TORUS, "torus") \
    ROW(PYRAMID, "pyramid") \
    ROW(PRISM, "prism") \
    ROW(TUBE, "tube") \
    ROW(ELLIPSOID, "ellipsoid") \
    ROW(OTHER, "other") \
    ROW(RECTANGLE, "rectangle") \
    ROW(CIRCLE, "circle") \
    ROW(SLOT, "slot") \
    ROW(POLYGON, "polygon") \
    ROW(ELLIPSE, "ellipse") \
    ROW(OUTLINE, "outline")
// clang-format on

#define SHAPE_ENUMERATOR(id, name) SHAPE_##id,
typedef enum { SHAPE_KIND_TABLE(SHAPE_ENUMERATOR) SHAPE_KINDS } shape_kind;

const char *shape_name(shape_kind kind);
/* SHAPE_KINDS when no shape has that name. */
shape_kind shape_named(const char *name, size_t length);

/* A size under the key that a report gives it. */
typedef struct {
    const char *key;
    double value;
} named_size;

/* The block or bar that features were cut from. A bar's axis is the frame's z. */
typedef struct {
    shape_kind kind;
    affine frame;
    vec3 size;
} stock;

/* In a reason, what follows the form starts with this. */
#define AFTER_FORM ", with "
/* In a reason, a length follows these words and ends it. */
#define OUT_OF_ROUND " out of round by "
#define REASON_FRACTION 2e-3 /* numbers in a reason have about three digits */

typedef struct shape {
    shape_kind kind;
    /* The origin is the centre of the base where the shape has a `height`, else the centre of its box. z is the
       axis. A wedge's right angle is at the least x and z. x points at a corner of a regular base. */
    affine frame;
    vec3 size;   /* of a box, wedge, ellipsoid or other body, and of a pyramid's four-sided base; x is a torus's outer
                    radius */
    vec3 corner; /* the least of a box or wedge, once it stands in the world */
    double radius;
    double second_radius; /* a cone's at the top, a tube's inside, a torus's tube, a dome's sphere */
    double height;
    uint32_t sides;
    double volume, area, deviation;
    double uncertainty; /* of any one length */
    bool is_closed;
    uint32_t genus;
    /* For other bodies only: */
    const char *reason;    /* a record puts the words for any form before it */
    const char *signature; /* its landmarks, or NULL */
    bool is_flat, has_volume;
    uint32_t face_count, unexplained_faces;
    feature_array features;
    stock stock; /* SHAPE_OTHER when there is none */
    form form;
    sweep_array blank; /* the part before its features, where that is not its stock */
    sweep sweep;
    struct shape *cavities;
    uint32_t cavity_count;
    /* A flat part's loops and cut length are in `form`. Its corner radius is `second_radius`. */
    struct shape *cutouts;
    uint32_t cutout_count;
} shape;

/* The kinds after SHAPE_OTHER are the loops of flat parts. */
static inline bool shape_is_flat_part(const shape *s) {
    return s->kind > SHAPE_OTHER;
}

#endif
