/* A set of faces seen along one axis: walls in order round the cut, with the air on their left. */
#ifndef FEATURES_SECTION_H
#define FEATURES_SECTION_H

#include "recognize/features/part.h"

/* All the faces of a set that lie on one surface. */
typedef struct {
    uint32_t face; /* the largest */
    bool is_arc;
    vec2 start, end, center;
    double radius, arc; /* the arc is negative when convex */
    double heading;     /* at the start */
    double slack;       /* of its angles */
    bool touches_next;  /* it shares an edge with the next wall */
} wall;

typedef struct {
    const uint32_t *faces;
    uint32_t face_count;
    affine frame; /* z is the axis, out of the floor; x is square to the stock where it can be */
    bool has_floor, is_convex;
    uint32_t blend_count;
    wall walls[MOST_FEATURE_FACES];
    uint32_t wall_count;
    bounds reach; /* of the walls and the floor, in the frame */
} section;

/* section.c: false when some face is neither a wall, a floor nor a blend for this axis. */
bool section_along(const part *p, const uint32_t *faces, uint32_t count, vec3 axis, section *out);
double section_turn_between(const section *s, const wall *from, const wall *to);

/* Which of a section's walls stand for a pattern's. Walls between them are rounded corners. */
typedef struct {
    const pattern *pattern;
    const section *section;
    uint32_t walls[MOST_WALLS];
    bool is_mirrored;
    double corner_radius;
} match;

/* profile.c: makes the feature, unless the walls do not enclose what the pattern asks for. */
bool match_measure(const part *p, const match *m, feature *out);

#endif
