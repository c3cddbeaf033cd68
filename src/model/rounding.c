/* Tells from the values alone how coordinates were rounded, so that a binary file gives the same tolerance
   as the text that it was made from. */
#include "model/mesh.h"

#include "base/number.h"

#include <float.h>

enum { MOST_DECIMALS = 18, EXACT_FROM_DIGITS = 13 };

typedef struct {
    int decimals, digits;
    double largest;
    bool is_single;
} digit_count;

static bool is_whole(double size, double precision) {
    return size >= 1e15 || fabs(size - (double)(int64_t)(size + 0.5)) <= precision * size;
}

static void count_digits(digit_count *seen, double size) {
    double precision = seen->is_single ? 0.51 * FLT_EPSILON : 4 * DBL_EPSILON;
    if (size <= 1e-7 * seen->largest) {
        return; /* the residue of a zero */
    }
    int decimals = seen->decimals; /* most numbers have as many as the last had, so the search starts there */
    while (decimals < MOST_DECIMALS && size * power_of_ten(decimals) < 1e13 &&
           !is_whole(size * power_of_ten(decimals), precision)) {
        decimals++;
    }
    while (decimals > 0 && is_whole(size * power_of_ten(decimals - 1), precision)) {
        decimals--;
    }
    double scaled = size * power_of_ten(decimals);
    seen->decimals = decimals > seen->decimals ? decimals : seen->decimals;
    while (seen->digits < EXACT_FROM_DIGITS && scaled + 0.5 >= power_of_ten(seen->digits)) {
        seen->digits++;
    }
}

rounding rounding_of(const vec3 *points, uint32_t count) {
    const uint32_t stride = (count / (count < 2000 ? 16 : 400)) | 1;
    digit_count seen = {.is_single = true};
    for (uint32_t i = 0; i < count; i += stride) {
        for (int k = 0; k < 3; k++) {
            double size = fabs(component(points[i], k));
            seen.largest = greater(seen.largest, size);
            seen.is_single &= size < FLT_MAX && (double)(float)size == size;
        }
    }
    for (uint32_t i = 0; i < count && seen.digits < EXACT_FROM_DIGITS; i += stride) {
        for (int k = 0; k < 3; k++) {
            count_digits(&seen, fabs(component(points[i], k)));
        }
    }
    /* A few short numbers, such as 50 and 12.5, were typed in and not rounded. */
    bool is_typed = seen.digits < 4 || (seen.decimals < 2 && (seen.digits < 6 || seen.decimals == 0));
    rounding found = {0, seen.is_single && !is_typed ? seen.largest * FLT_EPSILON : 0};
    if (is_typed || seen.digits >= (seen.is_single ? 7 : EXACT_FROM_DIGITS)) {
        return found;
    }
    found.decimal = 1 / power_of_ten(seen.decimals);
    /* With a fixed count of significant digits, the largest coordinate is the coarsest. */
    while (seen.digits >= 6 && found.decimal * power_of_ten(seen.digits) <= seen.largest) {
        found.decimal *= 10;
    }
    return found;
}
