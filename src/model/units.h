/* Units of length. */
#ifndef MODEL_UNITS_H
#define MODEL_UNITS_H

typedef struct {
    const char *name;
    double millimetres;
} length_unit;

/* Each returns NULL for a unit that it does not know. */
const length_unit *unit_named(const char *name);
const length_unit *unit_of_insunits(int code);

#endif
