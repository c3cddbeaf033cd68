/* The units of a representation, which its context lists. */
#ifndef STEP_UNITS_H
#define STEP_UNITS_H

#include "read/step/file.h"

typedef struct {
    double millimetres; /* 0 when it states none */
    double radians;
} step_units;

/* Its name, its items and its context. */
static inline const step_value *step_representation(const step_record *r) {
    const step_value *own = step_part_named(r, "REPRESENTATION");
    return own ? own : &r->parts[0].arguments;
}

/* `representation` may be NULL. */
step_units step_units_of(step_file *file, const step_record *representation);
/* Those of the first context that states a length, for a solid that no representation lists. */
step_units step_first_units(step_file *file);

#endif
