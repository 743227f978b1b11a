#ifndef DYNAMICS_STRUCTURE_FILLING_PAIR_H
#define DYNAMICS_STRUCTURE_FILLING_PAIR_H

#include "core/support/base.h"

/* Whether every curve crosses one of two multicurves on one disk. Ask flint_problem first. */
dyn_status curves_fill(bool *result, const dyn_curve *first, const dyn_curve *second,
                       dyn_monitor *monitor);

#endif
