/* Short decimals, and the ways between them and doubles, in a few nanoseconds each. */
#ifndef CORE_SUPPORT_DECIMAL_H
#define CORE_SUPPORT_DECIMAL_H

#include "core/support/base.h"

/* ±digits · 10^exponent */
typedef struct {
    bool negative;
    uint64_t digits;
    int exponent;
} decimal;

void decimal_value(mpq_ptr result, decimal x);

enum { MOST_SCALE = 80 };

/* Powers of ten, each found when it is first needed. Start it as {0}. */
typedef struct {
    struct decimal_scale {
        uint64_t high, low; /* its leading 128 bits */
        int shift;          /* the power of two that they are multiplied by */
    } powers[2 * MOST_SCALE + 1];
} decimal_scales;

/* The shortest that rounds to a finite x, and of those the nearest. It may end in zeros. */
decimal shortest_decimal(decimal_scales *scales, double x);

/* The nearest double. The decimal's exponent is within MOST_SCALE. */
double decimal_as_double(decimal_scales *scales, decimal x);
double fraction_as_double(mpq_srcptr x);

#endif
