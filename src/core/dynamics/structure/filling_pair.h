/* What two multicurves on one disk fill. */
#ifndef CORE_DYNAMICS_STRUCTURE_FILLING_PAIR_H
#define CORE_DYNAMICS_STRUCTURE_FILLING_PAIR_H

#include "core/support/base.h"

/* Whether every curve crosses one of them. */
dyn_status curves_fill(bool *result, const dyn_curve *first, const dyn_curve *second,
                       dyn_monitor *monitor);

#endif
