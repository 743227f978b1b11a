/* Reals as text. */
#ifndef LANG_VALUES_REAL_FORMAT_H
#define LANG_VALUES_REAL_FORMAT_H

#include "lang/values/value.h"

/* Adds the true value, correctly rounded to as many digits as the interval settles but at most
 * `digits`, and gives how many that is. If it is none, adds "interval(low, high)". The text always
 * has a point or an exponent, so it never looks like an exact number. */
size_t add_real(text *out, interval_srcptr x, size_t digits);

/* Adds the two ends as input, with a comma between. */
void add_ends_exactly(text *out, interval_srcptr x);

#endif
