/* Tells the simple surfaces that files give as sweeps and splines. */
#ifndef BREP_SIMPLIFY_H
#define BREP_SIMPLIFY_H

#include "read/brep/parametric.h"

/* The analytic surface that `s` is exactly a part of, with the normal on the same side unless `is_flipped` is set.
   Else `s` itself: one that is only close is fitted later, when the body's tolerance is known. */
parametric simplify_surface(const parametric *s, bool *is_flipped);

#endif
