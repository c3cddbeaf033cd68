/* Gathers the places in which one dimension could stand, each with its merit. */
#ifndef DIMENSION_PLANNER_H
#define DIMENSION_PLANNER_H

#include "base/number.h"
#include "base/order.h"
#include "base/text.h"
#include "write/dimension/dimension.h"

/* Where a drawing is mostly seen from: above, in front, and a little to the right. */
#define VIEWER ((vec3){0.35, -0.6, 0.72})
#define DIAMETER_SIGN "%%c"
enum { MOST_PLACES = 48 };

typedef struct {
    const dim_target *target;
    const label_style *style;
    vec3 half;
    double unit;
    dimension first_tier[MOST_PLACES];
    ranked order[MOST_PLACES];
    uint32_t count;
    text label; /* for all its places, where it is more than the value */
} planner;

/* planner.c */
char *planner_format(char *buffer, const planner *p, double length);
/* Text reads from left to right, or from the bottom up. */
affine planner_text_frame(vec3 anchor, vec3 direction, vec3 normal);
/* Between two points, along `direction`, with its line beyond the box on the side `outward`. `facing` is the side
   that it must be read from, or zero for the viewer's. */
void planner_add_linear(planner *p, vec3 from, vec3 to, vec3 direction, vec3 outward, vec3 facing, const char *prefix);
/* A leader from a circle, in the world. The label stands at its far end. */
dimension *planner_add_leader(planner *p, dimension_kind kind, const char *prefix, double value, const affine *plane,
                              double radius, vec2 way);
affine planner_readable_plane(vec3 origin, vec3 normal);
/* To the place that was added last. */
void planner_add_merit(planner *p, double merit);
/* Takes its line, or the end of its leader, so many units further from the body. */
void planner_move_out(dimension *d, double units);

/* flat.c: the size along x (k is 0) or y (1), and the rest. */
void flat_plan_size(planner *p, int k, const char *prefix);
void flat_plan_corner_radius(planner *p);
void flat_plan_cutouts(planner *p, const cutout_group *group);

/* callouts.c */
void callouts_plan_hole(planner *p, const hole_mark *hole);
void callouts_plan_section(planner *p);
void callouts_plan_end(planner *p, int end);

#endif
