/* A body's mass, from its volume and the density that the user gave. */
#ifndef RECORD_MASS_H
#define RECORD_MASS_H

#include "model/value.h"

/* In kg, for a density in kg/m^3. 0 when the units are not known. */
double mass_of(double volume, const char *units, double density);
/* A record that shares all of `record`, and has `mass` after its `volume` where that can be known. */
const value *record_with_mass(pool *owner, const value *record, double density);

#endif
