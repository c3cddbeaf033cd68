/* Feature patterns, as data. A pattern is a chain of walls along one axis, with or without a floor. */
#ifndef FEATURES_CATALOGUE_H
#define FEATURES_CATALOGUE_H

#include "base/input.h"
#include "base/log.h"
#include "model/feature.h"

enum { MOST_WALLS = 32, MOST_PATTERN_SIZES = SIZE_ANGLE };

typedef struct {
    double low, high;
} angle_range;

/* How a wall, or the axis, stands to the sides of the stock. */
typedef enum { ALIGN_ANY, ALIGN_SQUARE, ALIGN_SLANTED } alignment;

typedef struct {
    bool is_arc;
    angle_range arc;  /* positive when hollow */
    angle_range turn; /* to the next wall; positive at a concave edge */
    alignment alignment;
} wall_rule;

typedef enum {
    MEASURE_AXIS,
    MEASURE_ALONG,
    MEASURE_ACROSS,
    MEASURE_STOCK,
    MEASURE_RADIUS,
    MEASURE_DIAMETER,
    MEASURE_ANGLE
} measure_kind;

typedef struct {
    size_key key;
    measure_kind how;
    uint32_t wall; /* from 0, or NONE for the mouth */
} size_rule;

typedef struct {
    const char *name;
    wall_rule walls[MOST_WALLS];
    size_rule sizes[MOST_PATTERN_SIZES];
    uint32_t wall_count, size_count;
    bool is_closed, has_floor, replaces_edge;
    alignment axis_alignment;
    uint32_t corners; /* of the stock that the section takes away, or NONE for any number */
} pattern;

typedef ARRAY(pattern) catalogue;

/* Puts a file's patterns in front of those already there. After an error the catalogue is unchanged. */
bool catalogue_read(pool *owner, catalogue *patterns, input *in, logger *log);

#endif
