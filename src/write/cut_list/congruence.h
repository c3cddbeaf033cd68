/* Whether one part can be turned into another. */
#ifndef CUT_LIST_CONGRUENCE_H
#define CUT_LIST_CONGRUENCE_H

#include "model/landmarks.h"
#include "model/shape.h"

/* A part's landmarks, measured from their mean and sorted by their distance from it. */
typedef struct {
    landmark *marks;
    double *reach; /* that distance */
    uint32_t count;
    double mean_reach, mean_tag;
    double spread; /* their standard deviation, in the direction where it is greatest */
    double mean_slack, rms_slack, most_slack;
} landmark_set;

/* A primitive has no landmarks: its sizes say it all. */
landmark_set landmark_set_of(pool *owner, const shape *s);
bool landmark_sets_match(const landmark_set *a, const landmark_set *b, bool is_mirrored);

#endif
