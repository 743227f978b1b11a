/* A double with a bound on its error. Only an integer below 2^53 is given the error 0, so that the
 * ties among whole pixels and short decimals are settled without GMP. */
#ifndef CORE_MOTION_ESTIMATE_H
#define CORE_MOTION_ESTIMATE_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double value, error;
} estimate;

#define UNKNOWN_ESTIMATE ((estimate){0, INFINITY})
#define EXACT_BELOW 0x1p53

/* Many times the error of one rounding, so that it covers the rounding of the bounds too. */
#define RELATIVE_ERROR 0x1p-44

static inline estimate rounded(double value, double inherited) {
    const bool is_exact = inherited == 0 && fabs(value) < EXACT_BELOW;
    return (estimate){value, is_exact ? 0 : inherited + (inherited + fabs(value)) * RELATIVE_ERROR};
}

static inline estimate estimate_sum(estimate x, estimate y) {
    return rounded(x.value + y.value, x.error + y.error);
}

static inline estimate estimate_difference(estimate x, estimate y) {
    return rounded(x.value - y.value, x.error + y.error);
}

static inline estimate estimate_product(estimate x, estimate y) {
    return rounded(x.value * y.value,
                   x.error * (fabs(y.value) + y.error) + y.error * fabs(x.value));
}

/* For 0 <= x <= y, as a number from 0 to 1. */
static inline estimate estimate_fraction(estimate x, estimate y) {
    if (!(y.value > 2 * y.error))
        return (estimate){0.5, 1};
    const double inverse = 1 / y.value;
    return (estimate){x.value * inverse, 2 * (x.error + y.error) * inverse + RELATIVE_ERROR};
}

/* Never if anything has overflowed into a NaN. */
static inline bool has_sure_sign(estimate x) {
    return fabs(x.value) > x.error || x.error == 0;
}

static inline int estimate_sign(estimate x) {
    return (x.value > 0) - (x.value < 0);
}

#endif
