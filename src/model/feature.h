/* What was cut from a body or added to it. */
#ifndef MODEL_FEATURE_H
#define MODEL_FEATURE_H

#include "model/sweep.h"

/* A pattern may give those up to SIZE_ANGLE. */
typedef enum {
    SIZE_NONE,
    SIZE_LENGTH,
    SIZE_WIDTH,
    SIZE_DEPTH,
    SIZE_HEIGHT,
    SIZE_DIAMETER,
    SIZE_RADIUS,
    SIZE_ANGLE,
    SIZE_INNER_DIAMETER,
    SIZE_CORNER_RADIUS,
    SIZE_BOTTOM_DEPTH,
    SIZE_KEYS
} size_key;
typedef enum {
    HOLE_NONE,
    HOLE_PLAIN,
    HOLE_COUNTERBORED,
    HOLE_COUNTERSUNK,
    HOLE_STEPPED,
    HOLE_TAPERED,
    HOLE_STYLES
} hole_style;
typedef enum { END_OPEN, END_FLAT, END_CONICAL, END_SPHERICAL, END_OTHER, HOLE_ENDS } hole_end;

/* As reports spell them. The first of each is NULL. */
extern const char *const SIZE_NAMES[SIZE_KEYS], *const HOLE_STYLE_NAMES[HOLE_STYLES], *const HOLE_END_NAMES[HOLE_ENDS];

#define ROUND_BOSS "round_boss"
#define ISLAND "island"
#define STEP "step"

#define FACE_OF_STOCK (NONE - 1) /* in place of the number of a face's feature */

/* One stretch of a hole, from its mouth inward. */
typedef struct {
    double diameter, end_diameter, depth;
} hole_section;

typedef struct {
    const char *pattern;
    affine frame; /* at the centre; z points out of the material */
    uint32_t face_count;
    uint32_t blend_count;      /* of those faces: roundings and chamfers that its sizes do not describe */
    double sizes[SIZE_KEYS];   /* 0 for those that it does not have */
    uint8_t listed[SIZE_KEYS]; /* the keys of those that it has, in order, up to a SIZE_NONE */
    hole_style style;
    hole_end end;
    ARRAY(hole_section) sections;
    outline profile;       /* of a cut that is not round, in `frame` */
    uint32_t open_edges;   /* how many of the profile's last edges lie in the air */
    size_key spans[3];     /* the sizes that run along the frame's x, y and z */
    double run;            /* the length of the profile along z */
    outline_array islands; /* that the cut leaves standing, likewise */
    double leads[2]; /* how far it could go on through air, beyond its mouth and its other end, within the stock */
    sweep_array trims, fills; /* what its chamfers and fillets take away, and what they add */
    bool has_floor, replaces_edge, is_from_pattern;
} feature;

typedef ARRAY(feature) feature_array;

void feature_set_size(feature *f, size_key key, double size);
/* Whether its profile or sections are air, and not a boss or an island. */
bool feature_is_removal(const feature *f);
bool feature_has_size(const feature *f, size_key key);

#endif
