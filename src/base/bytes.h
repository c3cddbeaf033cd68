/* Little-endian numbers in a buffer, at any alignment. */
#ifndef BASE_BYTES_H
#define BASE_BYTES_H

#include <stdint.h>
#include <string.h>

#if defined(__SSE2__) && !defined(DXFPRIM_NO_SIMD)
#define HAS_SSE2
#include <emmintrin.h>
#endif

static inline uint64_t little_endian(const char *at, int size) {
    uint64_t value = 0;
    for (int i = 0; i < size; i++) {
        value |= (uint64_t)(unsigned char)at[i] << 8 * i;
    }
    return value;
}

static inline uint64_t load_bytes(const char *at, int size) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint64_t value = 0;
    memcpy(&value, at, (size_t)size);
    return value;
#else
    return little_endian(at, size);
#endif
}
static inline uint32_t load32(const char *at) {
    return (uint32_t)load_bytes(at, 4);
}
static inline uint64_t load64(const char *at) {
    return load_bytes(at, 8);
}

/* The index of the lowest byte that has its top bit set. There must be one, and no other bits. */
static inline size_t lowest_flagged_byte(uint64_t flags) {
#ifdef HAS_SSE2
    return (size_t)__builtin_ctzll(flags) / 8;
#else
    const uint64_t ones = 0x0101010101010101;
    return (size_t)(((flags - 1) & ~flags & ones) * ones >> 56) - 1;
#endif
}

/* Starts to fetch memory that a loop will soon need. */
static inline void prefetch(const void *at) {
#ifdef __GNUC__
    __builtin_prefetch(at);
    __asm__ volatile(""); /* or gcc drops any function that only prefetches, as one without effect */
#else
    (void)at;
#endif
}

static inline double load_double(const char *at) {
    uint64_t bits = load64(at);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double load_float(const char *at) {
    uint32_t bits = load32(at);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
