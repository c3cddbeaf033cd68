/* Reading and writing numbers, whatever the locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

enum { NUMBER_SIZE = 48 }; /* bytes that any formatted number fits in */

/* Parses all of the text to the nearest double. Takes a point or a comma for the decimal mark, E or D for
   the exponent, and a blank for its plus sign. False for anything else, and on overflow. */
bool parse_real(const char *at, size_t length, double *value);

/* Up to 15 significant digits and no trailing zeros; an exponent only for extremes. Returns `buffer`. */
char *format_real(char *buffer, double value);
/* The same, and returns the length. */
size_t write_real(char *buffer, double value);
/* Exactly this many decimals. */
char *format_fixed(char *buffer, double value, int decimals);

/* The number with the fewest decimals that lies within `slack` of `value`. */
double tidy(double value, double slack);
double power_of_ten(int exponent);

#endif
