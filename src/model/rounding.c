/* Tells from the values alone how coordinates were rounded, so that a binary file gives the same tolerance
   as the text that it was made from. Every point counts, so their order plays no part. */
#include "model/mesh.h"

#include "base/number.h"

#include <float.h>
#include <string.h>

enum {
    MOST_DECIMALS = 18,
    EXPONENTS = 32,       /* more than lie between the largest number and ZERO_RESIDUE of it */
    DOUBLE_DIGITS = 13,   /* numbers with this many digits were not rounded for writing */
    SINGLE_DIGITS = 7,    /* likewise, where all are single precision */
    ROUNDED_DIGITS = 4,   /* numbers with fewer, such as 50 and 12.5, look typed */
    ROUNDED_DECIMALS = 2, /* so do those with fewer decimals, unless they have PRINTF_DIGITS */
    PRINTF_DIGITS = 6,    /* what %g writes: from here on the count of digits may be fixed, and not that of decimals */
};
#define ZERO_RESIDUE 1e-7 /* of the largest coordinate: less is what a rotation leaves of a zero */
#define ALWAYS_WHOLE 1e15 /* a double this large has no fraction to speak of */

/* The most decimals and significant digits that any number so far needs. */
typedef struct {
    int decimals, digits;
    double scale, limit; /* ten to those two powers */
    double precision;    /* of a stored number, as a fraction of it */
    /* Ten to the most decimals among the numbers of each binary exponent. With a fixed count of digits, these vary. */
    double scales[EXPONENTS];
} digit_count;

static inline bool is_whole(double size, double precision) {
    return size >= ALWAYS_WHOLE || fabs(size - (double)(int64_t)(size + 0.5)) <= precision * size;
}

static inline double *scale_at(digit_count *seen, double size) {
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    return &seen->scales[(bits >> (DBL_MANT_DIG - 1)) % EXPONENTS];
}

/* Whether it needs no more decimals and digits than a number before it. */
static inline bool is_covered(const digit_count *seen, double size, double scale) {
    return scale > 0 && size * scale + 0.5 < seen->limit && is_whole(size * scale, seen->precision);
}

static void count_digits(digit_count *seen, double size) {
    int decimals = seen->decimals; /* most numbers have as many as the last had, so the search starts there */
    while (decimals < MOST_DECIMALS && size * power_of_ten(decimals) < power_of_ten(DOUBLE_DIGITS) &&
           !is_whole(size * power_of_ten(decimals), seen->precision)) {
        decimals++;
    }
    while (decimals > 0 && is_whole(size * power_of_ten(decimals - 1), seen->precision)) {
        decimals--;
    }
    double scaled = size * power_of_ten(decimals);
    seen->decimals = decimals > seen->decimals ? decimals : seen->decimals;
    while (seen->digits < DOUBLE_DIGITS && scaled + 0.5 >= power_of_ten(seen->digits)) {
        seen->digits++;
    }
    *scale_at(seen, size) = greater(*scale_at(seen, size), power_of_ten(decimals));
    seen->scale = power_of_ten(seen->decimals);
    seen->limit = power_of_ten(seen->digits);
}

/* Stops where further numbers cannot change the verdict. */
static digit_count count_all_digits(const vec3 *points, uint32_t count, double largest, bool is_single) {
    digit_count seen = {.scale = 1, .limit = 1};
    seen.precision = is_single ? 0.51 * FLT_EPSILON : 4 * DBL_EPSILON; /* half a step; a few steps */
    int enough = is_single ? SINGLE_DIGITS : DOUBLE_DIGITS;
    for (uint32_t i = 0; i < count && (seen.digits < enough || seen.decimals == 0); i++) {
        const double sizes[3] = {fabs(points[i].x), fabs(points[i].y), fabs(points[i].z)};
        for (int k = 0; k < 3; k++) {
            double scale = *scale_at(&seen, sizes[k]);
            bool is_known = is_covered(&seen, sizes[k], seen.scale) || is_covered(&seen, sizes[k], scale) ||
                            (scale > 1 && is_covered(&seen, sizes[k], scale / 10));
            if (!is_known && sizes[k] > ZERO_RESIDUE * largest) {
                count_digits(&seen, sizes[k]);
            }
        }
    }
    return seen;
}

static bool fits_single(double x) {
    return fabs(x) < FLT_MAX && (double)(float)x == x;
}

rounding rounding_of(const vec3 *points, uint32_t count) {
    double largest = 0;
    bool is_single = true;
    for (uint32_t i = 0; i < count; i++) {
        const vec3 *p = &points[i];
        largest = greater(largest, greater(fabs(p->x), greater(fabs(p->y), fabs(p->z))));
        is_single = is_single && fits_single(p->x) && fits_single(p->y) && fits_single(p->z);
    }
    digit_count seen = count_all_digits(points, count, largest, is_single);
    if (seen.decimals == 0) {
        return (rounding){0};
    }
    if (seen.digits < ROUNDED_DIGITS || (seen.decimals < ROUNDED_DECIMALS && seen.digits < PRINTF_DIGITS)) {
        return (rounding){.typed = 1 / seen.scale};
    }
    rounding found = {.binary = is_single ? largest * FLT_EPSILON : 0};
    if (seen.digits >= (is_single ? SINGLE_DIGITS : DOUBLE_DIGITS)) {
        return found;
    }
    found.decimal = 1 / seen.scale;
    /* With a fixed count of significant digits, the largest coordinate is the coarsest. */
    while (seen.digits >= PRINTF_DIGITS && found.decimal * seen.limit <= largest) {
        found.decimal *= 10;
    }
    return found;
}

rounding mesh_rounding(const mesh *m) {
    return m->knows_rounding ? m->rounding : rounding_of(m->points.at, m->points.count);
}

rounding rounding_scaled(rounding r, double factor) {
    return (rounding){r.decimal * factor, r.binary * factor, r.typed * factor, r.welded * factor};
}
