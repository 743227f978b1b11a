/* Two measures of how long a multicurve is. */
#ifndef CORE_CURVES_LENGTHS_H
#define CORE_CURVES_LENGTHS_H

#include "core/curves/curve.h"

/* The fewest crossings with the diameter. */
void axis_crossings(mpz_ptr result, const dyn_curve *curve);

/* The length when pulled tight, with the punctures a unit apart: the sum of the β's. */
void tight_length(mpz_ptr result, const dyn_curve *curve);

#endif
