/* Works out a mass, and puts it in a record. */
#include "write/record/mass.h"

#include "base/number.h"
#include "base/text.h"
#include "model/units.h"

#define MASS_NOISE 1e-10 /* of a mass: that of the volume it comes from */

double mass_of(double volume, const char *units, double density) {
    const length_unit *unit = unit_named(units);
    double mass = unit ? density * volume * pow(unit->millimetres / 1000, 3) : 0;
    return tidy(mass, MASS_NOISE * fabs(mass));
}

const value *record_with_mass(pool *owner, const value *record, double density) {
    double mass = mass_of(number_of(record, "volume"), text_of(record, "units"), density);
    value *weighed = add_value(owner, NULL, NULL, VALUE_OBJECT);
    FOR_ITEMS (item, record) {
        if (!equal(item->key, "mass")) {
            add_alias(owner, weighed, item);
        }
        if (equal(item->key, "volume") && mass > 0) {
            add_number(owner, weighed, "mass", mass);
        }
    }
    return weighed;
}
