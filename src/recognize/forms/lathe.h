/* The outside of a part that turns about an axis. */
#ifndef FORMS_LATHE_H
#define FORMS_LATHE_H

#include "recognize/forms/forms.h"

/* One face's share of the profile. x is the radius, and y the height along the axis. */
typedef struct {
    vec2 from, to;
    uint32_t face; /* or NONE for a short stretch that no surface was found for */
} lathe_run;

typedef struct {
    ARRAY(lathe_run) runs; /* from the low end, without the chamfers and fillets at their ends */
    uint8_t *is_outside;   /* for each face: USE_FORM when it lies in a run, USE_SPARE for such an edge break */
} lathe_profile;

/* False unless round faces about the frame's z cover the whole length, and nothing stands out beyond them. */
bool lathe_profile_about(const form_finder *finder, const affine *frame, lathe_profile *out);

#endif
