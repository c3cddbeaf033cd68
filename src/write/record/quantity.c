#include "write/record/quantity.h"

#include "base/number.h"
#include "base/text.h"

#define SHOWN_FRACTION 2e-7 /* seven digits or so: more than any workshop holds */

static bool ends_with(const char *key, const char *ending) {
    return strlen(key) >= strlen(ending) && equal(key + strlen(key) - strlen(ending), ending);
}

quantity quantity_of(const char *key) {
    static const struct {
        const char *ending;
        quantity kind;
    } endings[] = {
        {"length", QUANTITY_LENGTH}, {"width", QUANTITY_LENGTH},     {"height", QUANTITY_LENGTH},
        {"depth", QUANTITY_LENGTH},  {"thickness", QUANTITY_LENGTH}, {"radius", QUANTITY_LENGTH},
        {"radii", QUANTITY_LENGTH},  {"diameter", QUANTITY_LENGTH},  {"size", QUANTITY_LENGTH},
        {"side", QUANTITY_LENGTH},   {"run", QUANTITY_LENGTH},       {"scale", QUANTITY_LENGTH},
        {"center", QUANTITY_POINT},  {"corner", QUANTITY_POINT},     {"top", QUANTITY_POINT},
        {"bottom", QUANTITY_POINT},  {"point", QUANTITY_POINT},      {"offset", QUANTITY_POINT},
        {"origin", QUANTITY_POINT},  {"axis", QUANTITY_DIRECTION},   {"axes", QUANTITY_DIRECTION},
        {"area", QUANTITY_AREA},     {"volume", QUANTITY_VOLUME},    {"profile", QUANTITY_OUTLINE},
        {"angle", QUANTITY_ANGLE},   {"deviation", QUANTITY_ERROR},  {"uncertainty", QUANTITY_ERROR},
    };
    for (size_t i = 0; key && i < COUNT_OF(endings); i++) {
        if (ends_with(key, endings[i].ending)) {
            return endings[i].kind;
        }
    }
    return QUANTITY_PLAIN;
}

static double scaled(double number, double factor) {
    return tidy(number * factor, 1e-14 * fabs(number * factor));
}

static void scale_value(value *v, quantity kind, double factor) {
    kind = v->key ? quantity_of(v->key) : kind;
    double by = kind == QUANTITY_AREA ? pow(factor, 2) : kind == QUANTITY_VOLUME ? pow(factor, 3) : factor;
    bool has_length = kind != QUANTITY_PLAIN && kind != QUANTITY_DIRECTION && kind != QUANTITY_ANGLE;
    if (v->kind == VALUE_NUMBER && has_length) {
        v->number = scaled(v->number, by);
    }
    if (v->kind == VALUE_VECTOR && has_length) {
        v->vector = (vec3){scaled(v->vector.x, by), scaled(v->vector.y, by),
                           scaled(v->vector.z, kind == QUANTITY_OUTLINE ? 1 : by)};
    }
    for (value *item = v->kind <= VALUE_LIST ? v->first : NULL; item; item = item->next) {
        scale_value(item, kind, factor);
    }
}

void scale_record(value *root, double factor) {
    scale_value(root, QUANTITY_PLAIN, factor);
}

notation notation_for(const value *body, int precision) {
    return (notation){precision, number_of(body, "uncertainty"), sqrt(fabs(number_of(body, "area")) / 6)};
}

char *format_quantity(char *buffer, const notation *how, quantity kind, double number) {
    if (kind == QUANTITY_PLAIN) {
        return format_real(buffer, number);
    }
    if (how->precision >= 0) {
        return format_fixed(buffer, number, how->precision);
    }
    double relative = greater(SHOWN_FRACTION, how->size > 0 ? how->uncertainty / how->size : 0);
    const double slack[] = {
        [QUANTITY_LENGTH] = greater(how->uncertainty, SHOWN_FRACTION * fabs(number)),
        [QUANTITY_AREA] = relative * fabs(number),
        [QUANTITY_VOLUME] = relative * fabs(number),
        [QUANTITY_POINT] = relative * how->size,
        [QUANTITY_DIRECTION] = greater(5e-7, relative),
        [QUANTITY_OUTLINE] = relative * how->size,
        [QUANTITY_ANGLE] = greater(5e-5, 10 * relative / DEGREE),
        [QUANTITY_ERROR] = greater(0.05 * fabs(number), 1e-8 * how->size),
    };
    return format_real(buffer, tidy(number, slack[kind]));
}
