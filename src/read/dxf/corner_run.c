/* Loose faces are nine tenths coordinates. With the codes and the place of the point known beforehand, a number needs
   no branch, and two are scaled by one division. The digits are summed as in base/number_scan.h. */
#include "read/dxf/corner_run.h"

#ifdef HAS_SSE2
enum { COORDINATES = 12, LONGEST_TAG = 5 + 16 + 1 };

typedef struct {
    const char *at;
    uint64_t line_ends; /* a bit for each byte from the next value on */
    __m128i fraction;   /* all ones in the bytes of the decimals */
    /* Gathered over all the numbers, and judged at the end: */
    __m128i greatest_digits, off_points;
    uint64_t faults, lengths;
} run_scanner;

static inline uint64_t line_ends_at(const char *at) {
    return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(load128(at), _mm_set1_epi8('\n')));
}

/* The digits of value number i in fours, and its sign as a bit. Each search for line ends must wait for the one before,
   so one serves all three values of a corner. */
__attribute__((always_inline)) static inline __m128i scan_coordinate(run_scanner *s, size_t cr, unsigned i,
                                                                     size_t *is_negative) {
    const char *first = s->at + 4 + cr;
    uint32_t step = i % 3 << 8 | i / 3 << 16; /* how its code differs from the first, as text */
    if (i % 3 == 0) {
        s->line_ends = line_ends_at(first) | line_ends_at(first + 16) << 16 | line_ends_at(first + 32) << 32 |
                       line_ends_at(first + 48) << 48;
    }
    size_t length = (unsigned)__builtin_ctzll(s->line_ends | 1U << 16);
    s->line_ends >>= length + 5 + cr;
    const char *end = first + length - cr;
    /* With CRs, one word holds the end of the number before, the code and the end of its own line. */
    uint64_t off = (load64(s->at - 3) >> 8) ^ (load64("\r\n 10\r\n") + ((uint64_t)step << 16));
    s->faults |= cr ? off >> (step ? 0 : 16) : load32(s->at) ^ (load32(" 10\n") + step);
    s->lengths |= length;
    s->at = first + length + 1;
    *is_negative = *first == '-';
    __m128i last = load128(end - 16);
    __m128i joined = _mm_or_si128(_mm_and_si128(s->fraction, last), _mm_andnot_si128(s->fraction, load128(end - 17)));
    __m128i wanted = _mm_or_si128(last_bytes((length - cr - *is_negative - 1) % 16), s->fraction);
    __m128i digits = _mm_and_si128(_mm_xor_si128(joined, _mm_set1_epi8('0')), wanted);
    s->greatest_digits = _mm_max_epu8(s->greatest_digits, digits);
    s->off_points = _mm_or_si128(s->off_points, _mm_xor_si128(last, _mm_set1_epi8('.')));
    return digits_in_fours(digits);
}

/* Fourteen digits are exact in a double, so the one division rounds as strtod does. */
__attribute__((always_inline)) static inline bool scan_corners(input *in, size_t cr, size_t decimals, double *values) {
    run_scanner s = {.at = in->at, .fraction = last_bytes(decimals)};
    double scale = power_of_ten((int)decimals);
    const double divisors[2] = {scale, -scale};
#pragma GCC unroll 6
    for (unsigned i = 0; i < COORDINATES; i += 2) {
        size_t signs[2];
        __m128i one = scan_coordinate(&s, cr, i, &signs[0]);
        __m128i other = scan_coordinate(&s, cr, i + 1, &signs[1]);
        __m128i eights = _mm_madd_epi16(_mm_packs_epi32(one, other), _mm_set1_epi32(1 << 16 | 10000));
        __m128d high = _mm_cvtepi32_pd(_mm_shuffle_epi32(eights, _MM_SHUFFLE(0, 0, 2, 0)));
        __m128d low = _mm_cvtepi32_pd(_mm_shuffle_epi32(eights, _MM_SHUFFLE(0, 0, 3, 1)));
        __m128d whole = _mm_add_pd(_mm_mul_pd(high, _mm_set1_pd(1e8)), low);
        _mm_storeu_pd(values + i, _mm_div_pd(whole, _mm_set_pd(divisors[signs[1]], divisors[signs[0]])));
    }
    int points = _mm_movemask_epi8(_mm_cmpeq_epi8(s.off_points, _mm_setzero_si128()));
    if (s.faults || s.lengths & 16 || (cr && s.at[-2] != '\r') || !are_digits(s.greatest_digits) ||
        !(points >> (15 - decimals) & 1)) {
        return false;
    }
    in->at += s.at - in->at;
    in->line += (uint64_t)2 * COORDINATES;
    return true;
}

bool tags_take_corners(tag_reader *r, vec3 corners[4]) {
    input *in = r->in;
    if (input_available(in) < (size_t)COORDINATES * LONGEST_TAG || memcmp(in->at, " 10", 3) != 0) {
        return false;
    }
    size_t cr = in->at[3] == '\r';
    __m128i first = load128(in->at + 4 + cr);
    unsigned points = (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(first, _mm_set1_epi8('.')));
    unsigned line_ends = (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(first, _mm_set1_epi8('\n')));
    size_t decimals = (size_t)(__builtin_ctz(line_ends | 1U << 31) - __builtin_ctz(points | 1U << 31) - 1) - cr;
    if (decimals == 0 || decimals > 14) {
        return false;
    }
    return cr ? scan_corners(in, 1, decimals, (double *)corners) : scan_corners(in, 0, decimals, (double *)corners);
}
#else
bool tags_take_corners(tag_reader *r, vec3 corners[4]) {
    (void)r, (void)corners;
    return false;
}
#endif
