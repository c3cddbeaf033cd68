/* STEP's strings, as UTF-8. */
#ifndef STEP_STRINGS_H
#define STEP_STRINGS_H

#include "read/step/file.h"

/* NULL for a value that is no string, or is blank. */
const char *step_string(pool *owner, const step_value *v);

#endif
