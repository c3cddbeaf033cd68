/* The notes that leaders carry to a body. */
#include "base/number.h"
#include "write/dimension/planner.h"

#include <stdio.h>
#include <string.h>

static const double LEADER_DEGREES[] = {45, 135, 225, 315, -15, 15, 165, 195};

/* Among many holes, or for a small one, the callout is smaller than the body's other dimensions. */
void callouts_plan_hole(planner *p, const hole_mark *hole) {
    affine plane = planner_readable_plane(hole->mouth, hole->axis);
    if (p->style->text_height == 0) {
        p->unit = clamp(hole->diameter / 8, p->target->holes.count > 20 ? 0 : 0.6 * p->unit, p->unit);
    }
    char depth[NUMBER_SIZE];
    char mouth[NUMBER_SIZE];
    for (size_t i = 0; i < COUNT_OF(LEADER_DEGREES); i++) {
        dimension *d = planner_add_leader(p, DIMENSION_CALLOUT, DIAMETER_SIGN, hole->diameter, &plane,
                                          hole->mouth_diameter / 2, polar(1, LEADER_DEGREES[i] * DEGREE));
        size_t used = strlen(d->label);
        used += (size_t)snprintf(d->label + used, sizeof d->label - used, hole->is_through ? " THRU" : " DEEP %.24s",
                                 planner_format(depth, p, hole->depth));
        if (hole->mouth_diameter > hole->diameter && used < sizeof d->label) {
            snprintf(d->label + used, sizeof d->label - used, " %s %s%.24s", hole->is_countersunk ? "CSK" : "CBORE",
                     DIAMETER_SIGN, planner_format(mouth, p, hole->mouth_diameter));
        }
    }
}
