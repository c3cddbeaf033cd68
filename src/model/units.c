#include "model/units.h"

#include "base/text.h"

/* In the order of DXF's $INSUNITS, from 1. */
static const length_unit UNITS[] = {
    {"in", 25.4},
    {"ft", 304.8},
    {"mi", 1609344},
    {"mm", 1},
    {"cm", 10},
    {"m", 1e3},
    {"km", 1e6},
    {"uin", 2.54e-5},
    {"mil", 0.0254},
    {"yd", 914.4},
    {"angstrom", 1e-7},
    {"nm", 1e-6},
    {"um", 1e-3},
    {"dm", 100},
    {"dam", 1e4},
    {"hm", 1e5},
    {"Gm", 1e12},
    {"au", 1.495978707e14},
    {"ly", 9.4607304725808e18},
    {"pc", 3.0856775814913673e19},
    {"us_ft", 1200000.0 / 3937},
    {"us_in", 100000.0 / 3937},
    {"us_yd", 3600000.0 / 3937},
    {"us_mi", 6336000000.0 / 3937},
};

const length_unit *unit_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (same_name(name, UNITS[i].name)) {
            return &UNITS[i];
        }
    }
    return NULL;
}

const length_unit *unit_of_insunits(int code) {
    return code >= 1 && code <= (int)COUNT_OF(UNITS) ? &UNITS[code - 1] : NULL;
}
