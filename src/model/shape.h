/* What recognition finds in a body. Points are measured from the shell's origin. */
#ifndef MODEL_SHAPE_H
#define MODEL_SHAPE_H

#include "model/outline.h"

typedef enum {
    SHAPE_BOX,
    SHAPE_WEDGE,
    SHAPE_CYLINDER,
    SHAPE_CONE,
    SHAPE_SPHERE,
    SHAPE_DOME,
    SHAPE_TORUS,
    SHAPE_PYRAMID,
    SHAPE_PRISM,
    SHAPE_TUBE,
    SHAPE_ELLIPSOID,
    SHAPE_OTHER,
    SHAPE_KINDS
} shape_kind;

const char *shape_name(shape_kind kind);
/* SHAPE_KINDS when no shape has that name. */
shape_kind shape_named(const char *name, size_t length);

enum { MOST_SIZES = 8 };
typedef struct {
    const char *key;
    double value;
} named_size;

/* One stretch of a hole, from its mouth inward. */
typedef struct {
    double diameter, end_diameter, depth;
} hole_section;

typedef struct {
    const char *pattern;
    affine frame; /* at the centre; z points out of the material */
    uint32_t face_count;
    uint32_t blend_count; /* of those faces: roundings and chamfers that its sizes do not describe */
    named_size sizes[MOST_SIZES];
    uint32_t size_count;
    const char *style, *bottom; /* of a hole, or NULL */
    ARRAY(hole_section) sections;
    outline profile;      /* of a cut that is not round, in `frame` */
    uint32_t open_edges;  /* how many of the profile's last edges lie in the air */
    const char *spans[3]; /* the sizes that run along the frame's x, y and z; NULL for none */
    double run;           /* the length of the profile along z */
    bool has_floor, replaces_edge;
} feature;

typedef ARRAY(feature) feature_array;

static inline void feature_add_size(feature *f, const char *key, double value) {
    if (f->size_count < MOST_SIZES) {
        f->sizes[f->size_count++] = (named_size){key, value};
    }
}

/* The block or bar that features were cut from. A bar's axis is the frame's z. */
typedef struct {
    shape_kind kind;
    affine frame;
    vec3 size;
} stock;

typedef enum { SWEEP_NONE, SWEEP_EXTRUSION, SWEEP_REVOLUTION } sweep_kind;

/* An extrusion runs `length` along z from the xy plane. A revolution's profile has x as radius and y along z. */
typedef struct {
    sweep_kind kind;
    affine frame;
    double length;
    outline_array loops;
} sweep;

enum { REASON_SIZE = 200 };

typedef struct shape {
    shape_kind kind;
    /* The origin is the centre of the base where the shape has a `height`, else the centre of its box. z is the
       axis. A wedge's right angle is at the least x and z. x points at a corner of a regular base. */
    affine frame;
    vec3 size; /* of a box, wedge, ellipsoid or other body, and of a pyramid's four-sided base */
    double radius;
    double second_radius; /* a cone's at the top, a tube's inside, a torus's tube, a dome's sphere */
    double height;
    uint32_t sides;
    double volume, area, deviation;
    double uncertainty; /* of any one length */
    bool is_closed;
    uint32_t genus;
    /* For other bodies only: */
    char reason[REASON_SIZE];
    bool is_flat, has_volume;
    uint32_t face_count, unexplained_faces;
    feature_array features;
    stock stock; /* SHAPE_OTHER when there is none */
    sweep sweep;
    struct shape *cavities;
    uint32_t cavity_count;
} shape;

#endif
