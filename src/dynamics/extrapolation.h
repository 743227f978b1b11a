/* Aitken's acceleration. When the residuals of an iteration shrink by a steady ratio, their sum
 * shows where it is going. This only suggests a point: nothing rests on it. */
#ifndef DYNAMICS_EXTRAPOLATION_H
#define DYNAMICS_EXTRAPOLATION_H

#include "core/support/base.h"

typedef struct {
    size_t count;
    mpz_ptr residuals, earlier; /* the caller sets the first, at the scale of the new point */
    double ratio;               /* or NaN */
} extrapolation;

extrapolation extrapolation_new(size_t count);
void extrapolation_clear(extrapolation *e);

/* After each step, in which the point has grown by `growth` at its own scale. Gives whether
 * `residuals` has become a correction to add to the point. */
bool extrapolate(extrapolation *e, double growth);

#endif
