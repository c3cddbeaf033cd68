/* All that the program knows of one kind of shape. Each primitive's file ends in one of these. */
#ifndef PRIMITIVES_KIND_H
#define PRIMITIVES_KIND_H

#include "recognize/primitives/body.h"

enum { MOST_KEYS = 12, MOST_CUT_SIZES = 3, MOST_DIMENSIONS = 4 };

/* What a key holds. Those before FIELD_POINT are the shape's own, and are read back from a record; the rest follow
   from them. A field also says what quantity the key is. */
typedef enum {
    FIELD_ORIGIN,
    FIELD_CORNER,
    FIELD_AXIS,
    FIELD_X_AXIS,
    FIELD_AXES,
    FIELD_SIZE,
    FIELD_SIZE_X,
    FIELD_SIZE_Y,
    FIELD_SIZE_Z,
    FIELD_RADIUS,
    FIELD_SECOND_RADIUS,
    FIELD_HEIGHT,
    FIELD_SIDES,
    FIELD_POINT,
    FIELD_LENGTH
} shape_field;

typedef struct {
    const char *name;
    shape_field field;
    vec3 (*point)(const shape *s);    /* for FIELD_POINT, in the shape's frame */
    double (*length)(const shape *s); /* for FIELD_LENGTH */
} kind_key;

#define KEY(key, holds) \
    { .name = (key), .field = FIELD_##holds }
#define POINT_KEY(key, from) \
    { .name = (key), .field = FIELD_POINT, .point = (from) }
#define LENGTH_KEY(key, from) \
    { .name = (key), .field = FIELD_LENGTH, .length = (from) }

/* What a draughtsman measures. One that comes to nothing, such as the top of a pointed cone, is left out. */
typedef enum {
    DIM_NOTHING,
    DIM_EDGE_X, /* along an edge of the box */
    DIM_EDGE_Y,
    DIM_EDGE_Z,
    DIM_SPAN_X, /* between the ends of an axis */
    DIM_SPAN_Y,
    DIM_SPAN_Z,
    DIM_WALL_HEIGHT,  /* from the base's rim to the rim above it */
    DIM_TAPER_HEIGHT, /* to the rim of the second radius */
    DIM_APEX_HEIGHT,
    DIM_END_DIAMETER, /* at either end */
    DIM_BORE_DIAMETER,
    DIM_BASE_DIAMETER,
    DIM_TOP_DIAMETER,
    DIM_BASE_SIDE,
    DIM_TOP_SIDE,
    DIM_BALL_RADIUS,
    DIM_RING_DIAMETER,
    DIM_TUBE_RADIUS,
    DIM_FLAT_LENGTH, /* these four in the plane of a flat part */
    DIM_FLAT_WIDTH,
    DIM_FLAT_DIAMETER,
    DIM_CORNER_RADIUS
} measurement;

/* The edges that a box's maker picked, in the world, or zero. */
typedef struct {
    vec3 length, height;
} picked_edges;

typedef struct shape_type {
    /* Proposes the shape, checks every vertex and face and that all of it is covered, and fills in its geometry. */
    bool (*recognize)(body *b, shape *out);
    /* The same without the face graph, so it is tried before the body is segmented. Either may be NULL. */
    bool (*recognize_early)(body *b, shape *out);
    /* Of the frames that suit a shape in the world, takes the one that reports use. May be NULL. */
    void (*orient)(shape *s, const picked_edges *picked);
    kind_key keys[MOST_KEYS];
    void (*cut_sizes)(const shape *s, named_size sizes[MOST_CUT_SIZES]);
    bounds (*extent)(const shape *s); /* in its frame */
    measurement dimensions[MOST_DIMENSIONS];
    uint8_t absent_corners; /* of its box: bit 4z + 2y + x, each 1 on the high side */
    const char *scad; /* in its frame, or from its `corner`; {key} is a named size, and {key.x:name} a part of one */
    const struct shape_type *with_four_sides; /* where those are described otherwise */
} shape_type;

/* kinds.c */
const shape_type *kind_type(shape_kind kind);
const shape_type *shape_type_of(const shape *s);
/* A number is in x. */
vec3 shape_value(const shape *s, const kind_key *key);

/* common.c: what several kinds share. */
vec3 kind_top(const shape *s);
void kind_stand_on_lower_end(shape *s, const picked_edges *picked);
void kind_sorted_sizes(vec3 size, named_size sizes[MOST_CUT_SIZES]);
void kind_block_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]);
void kind_rod_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]);
void kind_upright_sizes(const shape *s, named_size sizes[MOST_CUT_SIZES]);
bounds kind_block_extent(const shape *s);
bounds kind_upright_extent(const shape *s);
double kind_regular_side(const shape *s);

#endif
