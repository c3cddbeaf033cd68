/* Parses a number that stands in an input's window, where the bytes round it may be read too. With SSE2, up to 16
   digits are summed at once, in pairs, fours and eights (Mula, "Parsing decimal numbers", 2014), and scaled by one
   exact division as in number.c. Anything else is left to parse_real. */
#ifndef BASE_NUMBER_SCAN_H
#define BASE_NUMBER_SCAN_H

#include "base/input.h"
#include "base/number.h"

#ifdef HAS_SSE2
static inline __m128i load128(const void *at) {
    return _mm_loadu_si128(at);
}

/* All ones in the last `count` bytes, up to 16. */
static inline __m128i last_bytes(size_t count) {
    static const uint64_t halves[4] = {0, 0, UINT64_MAX, UINT64_MAX};
    return load128((const char *)halves + count);
}

static inline bool are_digits(__m128i values) {
    return _mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(0x7F - 9))) == 0;
}

static inline __m128i digits_in_fours(__m128i digits) {
    __m128i pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
    return _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
}

static inline uint64_t sixteen_digits(__m128i digits) {
    __m128i fours = digits_in_fours(digits);
    __m128i eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    uint64_t both = 0;
    memcpy(&both, &eights, sizeof both);
    return (both & UINT32_MAX) * 100000000 + (both >> 32);
}

/* Only for a plain decimal below 1e16, with no exponent. */
static inline bool scan_short_real(const char *at, const char *end, double *value) {
    static const double divisors[2][17] = {
        {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1},
        {-1e0, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12, -1e13, -1e14, -1e15, -1}};
    size_t is_negative = *at == '-';
    size_t length = (size_t)(end - at) - is_negative;
    unsigned points = (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(load128(at), _mm_set1_epi8('.')));
    size_t decimals = (size_t)(end - at) - 1 - (unsigned)__builtin_ctz(points | 1U << 31);
    size_t count = length - 1;
    if (decimals >= 16) {
        decimals = 16; /* which stands for no point */
        count = length;
    }
    if (count - 1 >= 16) {
        return false;
    }
    __m128i fraction = last_bytes(decimals);
    __m128i joined =
        _mm_or_si128(_mm_and_si128(fraction, load128(end - 16)), _mm_andnot_si128(fraction, load128(end - 17)));
    __m128i digits = _mm_and_si128(_mm_xor_si128(joined, _mm_set1_epi8('0')), last_bytes(count));
    uint64_t mantissa = sixteen_digits(digits);
    *value = (double)(int64_t)mantissa / divisors[is_negative][decimals];
    return are_digits(digits) && mantissa >> 53 == 0;
}
#else
static inline bool scan_short_real(const char *at, const char *end, double *value) {
    (void)at, (void)end, (void)value;
    return false;
}
#endif

/* As parse_real, and false beyond ±limit, which must be 1e16 or more. */
static inline bool scan_real(const char *at, const char *end, double limit, double *value) {
    return scan_short_real(at, end, value) ||
           (parse_real(at, (size_t)(end - at), value) && *value >= -limit && *value <= limit);
}

#endif
