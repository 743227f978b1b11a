/* A twist about a round curve, in time linear in its punctures. As a word it is quadratic. */
#ifndef CORE_FLIPS_ROUND_TWIST_H
#define CORE_FLIPS_ROUND_TWIST_H

#include "core/curves/curve.h"

/* Makes `times` positive full twists of punctures i..j, for i < j. `times` may be negative. */
dyn_status twist_about_round(dyn_curve *curve, size_t i, size_t j, mpz_srcptr times,
                             dyn_monitor *monitor);

#endif
