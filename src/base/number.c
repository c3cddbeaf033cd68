/* Parsing follows Clinger, "How to read floating point numbers accurately" (1990) for mantissas that a
   double holds, and Dekker's exact product (1971) for the 17 to 19 digits that CAD programs write. */
#include "base/number.h"

#include "base/bytes.h"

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

/* Eight characters as their distances from '0'. */
static inline uint64_t load_digits(const char *at) {
    return load64(at) ^ 0x3030303030303030;
}

/* The top bit of each byte that is no digit; above the lowest such byte, of others too. */
static inline uint64_t flag_non_digits(uint64_t digits) {
    return (digits | (digits + 0x7676767676767676)) & 0x8080808080808080;
}

/* Sums them in pairs, fours and eights. Each product adds ten, a hundred or ten thousand times a field to the next. */
static inline uint64_t eight_digits(uint64_t digits) {
    digits = (digits * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FF;
    digits = (digits * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFF;
    return digits * ((uint64_t)10000 << 32 | 1) >> 32;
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

static bool parse_any(const char *at, size_t length, double *value) {
    const char *end = at + length;
    if (length > MOST_DIGITS) {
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
    *value = size * (1 - 2 * negative);
    return true;
}

/* Coordinates are nearly all 8 characters or more, with up to 7 digits before the point and 16 after it. Those are
   read in whole words, with no loop or sign to mispredict. */
bool parse_real(const char *at, size_t length, double *value) {
    if (length == 0) {
        return false;
    }
    bool negative = *at == '-';
    const char *first = at + negative;
    const char *end = at + length;
    if (end - first < 8) {
        return parse_any(at, length, value);
    }
    uint64_t front = load_digits(first);
    size_t whole = lowest_flagged_byte(flag_non_digits(front) | (uint64_t)1 << 63);
    size_t decimals = (size_t)(end - first) - whole - 1;
    if (whole == 0 || first[whole] != '.' || decimals - 1 >= 16 || whole + decimals > EXACT_DIGITS) {
        return parse_any(at, length, value);
    }
    uint64_t mantissa = eight_digits(front << 8 * (8 - whole));
    size_t tail = decimals;
    uint64_t middle = 0;
    if (decimals > 8) {
        middle = load_digits(first + whole + 1);
        mantissa = mantissa * 100000000 + eight_digits(middle);
        tail -= 8;
    }
    uint64_t back = load_digits(end - 8) & UINT64_MAX << 8 * (8 - tail);
    mantissa = mantissa * (uint64_t)(int64_t)POWERS[tail] + eight_digits(back);
    double size = (double)(int64_t)(mantissa & INT64_MAX) / POWERS[decimals];
    if (flag_non_digits(middle) | flag_non_digits(back) ||
        (mantissa >> 53 && !divide_exactly(mantissa, POWERS[decimals], &size))) {
        return parse_any(at, length, value);
    }
    *value = size * (1 - 2 * negative);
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

/* Fills from the right, two digits to a division. */
static char *format_scaled(char *buffer, bool negative, uint64_t digits, int decimals) {
    char figures[NUMBER_SIZE / 2];
    char *end = figures + sizeof figures;
    char *first = end;
    char *out = buffer;
    *out = '-';
    out += negative & (digits != 0);
    memset(figures, '0', sizeof figures);
    for (; digits; digits /= 100) {
        unsigned pair = (unsigned)(digits % 100);
        *--first = (char)('0' + pair % 10);
        *--first = (char)('0' + pair / 10);
    }
    first += first < end && *first == '0';
    first = end - first > decimals ? first : end - decimals - 1;
    size_t whole = (size_t)(end - first - decimals);
    memcpy(out, first, whole);
    out[whole] = '.';
    memcpy(out + whole + 1, end - decimals, (size_t)decimals);
    out[whole + (decimals ? (size_t)decimals + 1 : 0)] = '\0';
    return buffer;
}

char *format_fixed(char *buffer, double value, int decimals) {
    double scaled = fabs(value) * power_of_ten(decimals);
    return scaled < 1e18 ? format_scaled(buffer, value < 0, (uint64_t)(scaled + 0.5), decimals)
                         : format_real(buffer, value);
}

/* Within 1 of the decimal logarithm of a positive number, and never above it. */
static int rough_log10(double size) {
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    const int raised = 4096;                                          /* keeps the shift's operand positive */
    return (((int)(bits >> 52) - 1023 + raised) * 1233 >> 12) - 1233; /* 1233 / 4096 is log10(2) */
}

/* The eight decimal digits of a number, one to a byte, with the first in the lowest: eight_digits undone. */
static inline uint64_t spread_digits(uint64_t number) {
    uint64_t fours = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    uint64_t pairs = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000F;
    return tens | (pairs - 10 * tens) << 8;
}

static void store_digits(char *at, uint64_t digits) {
    digits |= 0x3030303030303030;
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(at, &digits, sizeof digits);
#else
    for (int i = 0; i < 8; i++) {
        at[i] = (char)(digits >> 8 * i);
    }
#endif
}

/* How many of eight digits there are up to the last that is not 0. */
static int significant_digits(uint64_t digits) {
    uint64_t flags = (digits + 0x7F7F7F7F7F7F7F7F) >> 7 & 0x0101010101010101;
    flags |= flags >> 8;
    flags |= flags >> 16;
    flags |= flags >> 32;
    return (int)(flags * 0x0101010101010101 >> 56);
}

/* The usual case, a whole number of hundred-millionths: its two halves need no moving round the point. */
static size_t write_short_real(char *out, uint64_t hundred_millionths) {
    uint64_t whole = spread_digits(hundred_millionths / 100000000);
    uint64_t fraction = spread_digits(hundred_millionths % 100000000);
    size_t zeros = lowest_flagged_byte(((whole | 1ULL << 56) + 0x7F7F7F7F7F7F7F7F) & 0x8080808080808080);
    size_t length = 8 - zeros;
    store_digits(out, whole >> 8 * zeros);
    out[length] = '.';
    store_digits(out + length + 1, fraction);
    length += fraction ? 1 + (size_t)significant_digits(fraction) : 0;
    out[length] = '\0';
    return length;
}

/* Blocks of a fixed size are copied, so there is no loop or call; the buffer has room for what spills over. */
size_t write_real(char *buffer, double value) {
    double size = fabs(value);
    char *out = buffer + (value < 0);
    *buffer = '-';
    if (size < 10 && size == (int)size) {
        memcpy(out, (const char[]){(char)('0' + (int)size), '\0'}, 2);
        return (size_t)(out + 1 - buffer);
    }
    if (!(size >= 1e-7 && size < 1e15)) {
        return strlen(format_exponent(buffer, value));
    }
    int64_t hundred_millionths = size < 1e7 ? (int64_t)(size * 1e8 + 0.5) : 0;
    if ((double)hundred_millionths / 1e8 == size) {
        return (size_t)(out - buffer) + write_short_real(out, (uint64_t)hundred_millionths);
    }
    int decimals = 14 - rough_log10(size);
    decimals = decimals > 21 ? 21 : decimals;
    decimals -= size * POWERS[decimals] >= 1e15;
    uint64_t digits = (uint64_t)(int64_t)(size * POWERS[decimals] + 0.5);
    uint64_t high = spread_digits(digits / 100000000);
    uint64_t low = spread_digits(digits % 100000000);
    enum { FIRST = 8, END = FIRST + 16, BLOCK = 24 };
    char figures[END + BLOCK] = "00000000";
    store_digits(figures + FIRST, high);
    store_digits(figures + FIRST + 8, low);
    int point = END - decimals;
    int first = FIRST + (figures[FIRST] == '0') < point ? FIRST + (figures[FIRST] == '0') : point - 1;
    int last = low ? FIRST + 8 + significant_digits(low) : FIRST + significant_digits(high);
    memcpy(out, figures + first, 16);
    out += point - first;
    *out = '.';
    memcpy(out + 1, figures + point, BLOCK);
    out += last > point ? last - point + 1 : 0;
    *out = '\0';
    return (size_t)(out - buffer);
}

char *format_real(char *buffer, double value) {
    write_real(buffer, value);
    return buffer;
}

static double rounded_to(double size, int decimals) {
    return (double)(int64_t)(size * POWERS[decimals] + 0.5);
}

static bool rounds_within(double size, int decimals, double slack) {
    return fabs(rounded_to(size, decimals) - size * POWERS[decimals]) <= slack * POWERS[decimals];
}

/* The search starts at the slack's own decimal place, near which it ends for any number that was computed. */
double tidy(double value, double slack) {
    double size = fabs(value);
    if (!(size < 1e15) || size == (double)(int64_t)size) {
        return value + 0.0;
    }
    int decimals = 0;
    if (!rounds_within(size, 0, slack)) {
        int most = size < 1e-7 ? EXACT_POWERS : 14 - rough_log10(size);
        most = most > EXACT_POWERS ? EXACT_POWERS : most;
        most -= size * POWERS[most] >= 1e15;
        decimals = slack > 0 && slack < 1 && -rough_log10(slack) < most ? -rough_log10(slack) : most;
        if (!rounds_within(size, decimals, slack)) {
            return value;
        }
        while (decimals > 1 && rounds_within(size, decimals - 1, slack)) {
            decimals--;
        }
    }
    return copysign(rounded_to(size, decimals) / POWERS[decimals], value) + 0.0;
}
