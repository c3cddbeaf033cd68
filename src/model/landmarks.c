/* A signature is five numbers for each landmark, each as four digits of base 64. */
#include "model/landmarks.h"

#include <string.h>

enum { DIGITS = 4, NUMBERS = 5, STEPS = 1 << 6 * DIGITS };
#define RANGE 4.0 /* times the size, from -2 to 2: no landmark is further from the part's middle */

static const char ALPHABET[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const char *landmarks_to_text(pool *owner, const landmark_array *marks, double size) {
    char *signature = NEW(owner, char, (size_t)marks->count *NUMBERS *DIGITS + 1);
    char *at = signature;
    for (uint32_t i = 0; i < marks->count; i++) {
        const landmark *it = &marks->at[i];
        const double numbers[NUMBERS] = {it->point.x, it->point.y, it->point.z, it->tag,
                                         it->slack + 2 * RANGE * size / STEPS};
        for (int k = 0; k < NUMBERS; k++) {
            uint32_t steps = (uint32_t)clamp((numbers[k] / (RANGE * size) + 0.5) * STEPS + 0.5, 0, STEPS - 1);
            for (int digit = DIGITS - 1; digit >= 0; digit--) {
                *at++ = ALPHABET[steps >> 6 * digit & 0x3F];
            }
        }
    }
    return signature;
}

bool landmarks_from_text(pool *owner, const char *signature, double size, landmark_array *out) {
    size_t length = strspn(signature, ALPHABET);
    if (signature[length] || length % ((size_t)NUMBERS * DIGITS)) {
        return false;
    }
    for (const char *at = signature; *at;) {
        double numbers[NUMBERS];
        for (int k = 0; k < NUMBERS; k++) {
            uint32_t steps = 0;
            for (int digit = 0; digit < DIGITS; digit++) {
                steps = steps << 6 | (uint32_t)(strchr(ALPHABET, *at++) - ALPHABET);
            }
            numbers[k] = ((double)steps / STEPS - 0.5) * RANGE * size;
        }
        PUSH(owner, *out, (landmark){{numbers[0], numbers[1], numbers[2]}, numbers[3], fabs(numbers[4])});
    }
    return true;
}
