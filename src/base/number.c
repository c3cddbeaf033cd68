/* Parsing follows Clinger, "How to read floating point numbers accurately" (1990) for mantissas that a
   double holds, and Dekker's exact product (1971) for the 17 to 19 digits that CAD programs write. */
#include "base/number.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXACT_POWERS = 22, EXACT_DIGITS = 19, MOST_DIGITS = 400, MOST_EXPONENT = 100000 };

static const double POWERS[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                                1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

double power_of_ten(int exponent) {
    return exponent >= 0 && exponent <= EXACT_POWERS ? POWERS[exponent] : pow(10, exponent);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline const char *scan_digits(const char *at, const char *end, uint64_t *mantissa) {
    uint64_t sum = *mantissa;
    while (at < end && is_digit(*at)) {
        sum = sum * 10 + (uint64_t)(*at++ - '0');
    }
    *mantissa = sum;
    return at;
}

static bool scan_exponent(const char *at, const char *end, int *exponent) {
    if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D') {
        return false;
    }
    bool negative = ++at < end && *at == '-';
    at += at < end && (*at == '-' || *at == '+' || *at == ' ');
    int size = 0;
    const char *first = at;
    for (; at < end && is_digit(*at); at++) {
        size = size < MOST_EXPONENT ? size * 10 + (*at - '0') : size;
    }
    *exponent = negative ? -size : size;
    return at == end && at > first;
}

static double high_half(double a) {
    double split = a * 134217729.0; /* 2^27 + 1 */
    return split - (split - a);
}

/* False when the quotient is too near a tie between two doubles to tell. */
static bool divide_exactly(uint64_t mantissa, double power, double *value) {
    double high = (double)(mantissa & ~(uint64_t)0x7FF);
    double low = (double)(mantissa & 0x7FF);
    double quotient = high / power;
    double q1 = high_half(quotient);
    double p1 = high_half(power);
    double product = quotient * power;
    double error = ((q1 * p1 - product) + q1 * (power - p1) + (quotient - q1) * p1) + (quotient - q1) * (power - p1);
    double correction = (((high - product) - error) + low) / power;
    *value = quotient + correction * (1 + 1e-12);
    return *value == quotient + correction * (1 - 1e-12);
}

/* With its decimal mark taken out, a number means the same to strtod in every locale. */
static bool convert_slowly(const char *at, const char *end, int exponent, double *value) {
    char plain[MOST_DIGITS + 16];
    size_t length = 0;
    for (; at < end; at++) {
        if (is_digit(*at)) {
            plain[length++] = *at;
        }
    }
    snprintf(plain + length, sizeof plain - length, "e%d", exponent);
    *value = strtod(plain, NULL);
    return isfinite(*value);
}

bool parse_real(const char *at, size_t length, double *value) {
    const char *end = at + length;
    if (length == 0 || length > MOST_DIGITS) {
        return false;
    }
    bool negative = *at == '-';
    at += negative || *at == '+';
    uint64_t mantissa = 0;
    const char *stop = scan_digits(at, end, &mantissa);
    int digits = (int)(stop - at);
    int decimals = 0;
    if (stop < end && (*stop == '.' || *stop == ',')) {
        const char *fraction = stop + 1;
        stop = scan_digits(fraction, end, &mantissa);
        decimals = (int)(stop - fraction);
    }
    int exponent = 0;
    if (digits + decimals == 0 || (stop < end && !scan_exponent(stop, end, &exponent))) {
        return false;
    }
    exponent -= decimals;
    bool is_short = digits + decimals <= EXACT_DIGITS && abs(exponent) <= EXACT_POWERS;
    double size = 0;
    if (is_short && mantissa >> 53 == 0) {
        size =
            exponent < 0 ? (double)(int64_t)mantissa / POWERS[-exponent] : (double)(int64_t)mantissa * POWERS[exponent];
    } else if (!(is_short && exponent <= 0 && divide_exactly(mantissa, POWERS[-exponent], &size)) &&
               !convert_slowly(at, stop, exponent, &size)) {
        return false;
    }
    *value = negative ? -size : size;
    return true;
}

static char *format_exponent(char *buffer, double value) {
    char raw[NUMBER_SIZE];
    snprintf(raw, sizeof raw, "%.14e", isfinite(value) ? value : 0);
    const char *exponent = strrchr(raw, 'e');
    const char *fraction = exponent - 14; /* whatever the locale put before it */
    int kept = 14;
    while (kept > 0 && fraction[kept - 1] == '0') {
        kept--;
    }
    snprintf(buffer, NUMBER_SIZE, "%.*s%s%.*s%.6s", raw[0] == '-' ? 2 : 1, raw, kept ? "." : "", kept, fraction,
             exponent);
    return buffer;
}

static char *format_scaled(char *buffer, bool negative, uint64_t digits, int decimals) {
    char reversed[NUMBER_SIZE];
    int count = 0;
    char *out = buffer;
    if (negative && digits) {
        *out++ = '-';
    }
    do {
        reversed[count++] = (char)('0' + digits % 10);
        digits /= 10;
    } while (digits || count <= decimals);
    while (count > 0) {
        if (count == decimals) {
            *out++ = '.';
        }
        *out++ = reversed[--count];
    }
    *out = '\0';
    return buffer;
}

char *format_fixed(char *buffer, double value, int decimals) {
    double scaled = fabs(value) * power_of_ten(decimals);
    return scaled < 1e18 ? format_scaled(buffer, value < 0, (uint64_t)(scaled + 0.5), decimals)
                         : format_real(buffer, value);
}

char *format_real(char *buffer, double value) {
    double size = fabs(value);
    if (size == 0) {
        return format_scaled(buffer, false, 0, 0);
    }
    if (!(size >= 1e-7 && size < 1e15)) {
        return format_exponent(buffer, value);
    }
    int decimals = size < 1 ? 21 : 14;
    while (size * POWERS[decimals] >= 1e15) {
        decimals--;
    }
    uint64_t digits = (uint64_t)(size * POWERS[decimals] + 0.5);
    for (; decimals > 0 && digits % 10 == 0; decimals--) {
        digits /= 10;
    }
    return format_scaled(buffer, value < 0, digits, decimals);
}

double tidy(double value, double slack) {
    double size = fabs(value);
    for (int decimals = 0; decimals <= EXACT_POWERS && size * POWERS[decimals] < 1e15; decimals++) {
        double scaled = size * POWERS[decimals];
        double whole = (double)(int64_t)(scaled + 0.5);
        if (fabs(whole - scaled) <= slack * POWERS[decimals]) {
            return whole == 0 ? 0 : copysign(whole / POWERS[decimals], value);
        }
    }
    return value;
}
