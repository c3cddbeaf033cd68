#include "write/record/quantity.h"

#include "base/number.h"
#include "base/text.h"
#include "recognize/primitives/kind.h"

#include <stdio.h>

#define SHOWN_FRACTION 2e-7 /* seven digits or so: more than any workshop holds */
#define MASS_FRACTION 2e-4  /* four digits: no density is known better */

/* The keys that are no kind's own. */
static const struct {
    const char *key;
    quantity kind;
} SHARED_KEYS[] = {
    {"area", QUANTITY_AREA},        {"volume", QUANTITY_VOLUME},       {"total_volume", QUANTITY_VOLUME},
    {"deviation", QUANTITY_ERROR},  {"uncertainty", QUANTITY_ERROR},   {"profile", QUANTITY_OUTLINE},
    {"offset", QUANTITY_POINT},     {"origin", QUANTITY_POINT},        {"point", QUANTITY_POINT},
    {"thickness", QUANTITY_LENGTH}, {"end_diameter", QUANTITY_LENGTH}, {"cut_length", QUANTITY_LENGTH},
    {"wall", QUANTITY_LENGTH},      {"web", QUANTITY_LENGTH},          {"flange", QUANTITY_LENGTH},
    {"line", QUANTITY_OUTLINE},     {"end_angles", QUANTITY_ANGLE},    {"islands", QUANTITY_OUTLINE},
    {"lead_in", QUANTITY_LENGTH},   {"lead_out", QUANTITY_LENGTH},     {"run", QUANTITY_LENGTH},
    {"scale", QUANTITY_LENGTH},     {"mass", QUANTITY_MASS},
};

static quantity quantity_of_field(shape_field field) {
    switch (field) {
    case FIELD_ORIGIN:
    case FIELD_CORNER:
    case FIELD_POINT:
        return QUANTITY_POINT;
    case FIELD_AXIS:
    case FIELD_X_AXIS:
    case FIELD_AXES:
        return QUANTITY_DIRECTION;
    case FIELD_SIDES:
        return QUANTITY_PLAIN;
    default:
        return QUANTITY_LENGTH;
    }
}

static bool is_key(const char *key, const char *name) {
    return key[0] == name[0] && equal(key, name);
}

quantity quantity_of(const char *key) {
    if (!key) {
        return QUANTITY_PLAIN;
    }
    for (size_key size = SIZE_LENGTH; size < SIZE_KEYS; size++) {
        if (is_key(key, SIZE_NAMES[size])) {
            return size == SIZE_ANGLE ? QUANTITY_ANGLE : QUANTITY_LENGTH;
        }
    }
    for (size_t i = 0; i < COUNT_OF(SHARED_KEYS); i++) {
        if (is_key(key, SHARED_KEYS[i].key)) {
            return SHARED_KEYS[i].kind;
        }
    }
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        for (const kind_key *own = kind_type(kind)->keys; own->name; own++) {
            if (is_key(key, own->name)) {
                return quantity_of_field(own->field);
            }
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
    bool has_length =
        kind != QUANTITY_PLAIN && kind != QUANTITY_DIRECTION && kind != QUANTITY_ANGLE && kind != QUANTITY_MASS;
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

void record_scale(value *root, double factor) {
    scale_value(root, QUANTITY_PLAIN, factor);
}

notation quantity_notation_for(const shape *s, int precision) {
    return (notation){.precision = precision, .uncertainty = s->uncertainty, .size = sqrt(fabs(s->area) / 6)};
}

char *format_inches(char *buffer, double inches, int denominator, double slack) {
    double steps = round(fabs(inches) * denominator);
    if (!(steps < INT32_MAX) || (steps == 0 && fabs(inches) > slack)) { /* a shim is not 0 thick */
        return format_real(buffer, tidy(inches, slack));
    }
    const char *mark = fabs(steps / denominator - fabs(inches)) > slack ? "~" : "";
    const char *sign = inches < 0 && steps > 0 ? "-" : "";
    int whole = (int)steps / denominator;
    int numerator = (int)steps % denominator;
    int common = denominator; /* their greatest common divisor, by Euclid's algorithm */
    for (int rest = numerator; rest;) {
        int next = common % rest;
        common = rest;
        rest = next;
    }
    if (numerator == 0) {
        snprintf(buffer, NUMBER_SIZE, "%s%s%d", mark, sign, whole);
    } else if (whole == 0) {
        snprintf(buffer, NUMBER_SIZE, "%s%s%d/%d", mark, sign, numerator / common, denominator / common);
    } else {
        snprintf(buffer, NUMBER_SIZE, "%s%s%d %d/%d", mark, sign, whole, numerator / common, denominator / common);
    }
    return buffer;
}

char *format_quantity(char *buffer, const notation *how, quantity kind, double number) {
    if (kind == QUANTITY_PLAIN) {
        return format_real(buffer, number);
    }
    if (kind == QUANTITY_MASS) {
        return format_real(buffer, tidy(number, MASS_FRACTION * fabs(number)));
    }
    if (how->fractions && kind == QUANTITY_LENGTH) {
        return format_inches(buffer, number, how->fractions, greater(how->uncertainty, SHOWN_FRACTION * fabs(number)));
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
