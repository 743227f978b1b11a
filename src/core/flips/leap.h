/* Simplifying very long weights in less than quadratic time, as in the half-gcd: the leading half
 * of the digits gives the matrix of the first quarter of the flips, and so on down to strides. */
#ifndef CORE_FLIPS_LEAP_H
#define CORE_FLIPS_LEAP_H

#include "core/flips/weights.h"

/* Whether weights are long enough for that to be quicker than one flip at a time. */
bool is_worth_leaping(const weights *w);

/* Makes flips that help `w`, in the triangulation and on the second curve, which may be NULL. It
 * stops when the leading digits no longer show a way on, perhaps at once. */
dyn_status leap(side_t *next, weights *w, weights *second, double first_bits, dyn_monitor *monitor);

#endif
