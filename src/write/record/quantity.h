/* What the numbers under each key measure, for converting and for showing them. */
#ifndef RECORD_QUANTITY_H
#define RECORD_QUANTITY_H

#include "model/value.h"

typedef enum {
    QUANTITY_PLAIN,
    QUANTITY_LENGTH,
    QUANTITY_AREA,
    QUANTITY_VOLUME,
    QUANTITY_POINT,
    QUANTITY_DIRECTION,
    QUANTITY_OUTLINE,
    QUANTITY_ANGLE,
    QUANTITY_MASS,
    QUANTITY_ERROR
} quantity;

quantity quantity_of(const char *key);
/* Multiplies every length in the tree by `factor`, every area by its square, and so on. */
void record_scale(value *root, double factor);

/* How a person should see one body's numbers. */
typedef struct {
    int precision;      /* decimals, or -1 for as many as mean something */
    double uncertainty; /* of a length */
    double size;
    int fractions; /* lengths are inches, to the nearest 1/N; 0 for decimals */
} notation;

notation quantity_notation_for(const shape *s, int precision);
/* Writes to a buffer of NUMBER_SIZE bytes, and returns it. */
char *format_quantity(char *buffer, const notation *how, quantity kind, double number);
/* As "33 5/8", to the nearest 1/`denominator`, and with ~ before it when that is more than `slack` away. */
char *format_inches(char *buffer, double inches, int denominator, double slack);

#endif
