/* The largest growth rate of any curve. For a reducible braid, each piece is classified in turn. */
#ifndef CORE_DYNAMICS_DILATATION_DILATATION_H
#define CORE_DYNAMICS_DILATATION_DILATATION_H

#include "core/algebra/growth.h"
#include "core/algebra/interval.h"
#include "core/words/braid.h"

/* For n >= braid_strands(braid). It leaves {0} if the dilatation is 1. */
dyn_status find_growth(growth *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor);

/* Bounds on the dilatation or its logarithm, from about `bits` >= GROWTH_BITS of the base's. They
 * meet just when there is no growth. `rate` is the base's if that is known. If not, it is {0}, and
 * is set if it turns up. */
dyn_status bound_growth(interval_ptr result, growth *rate, const dyn_braid *braid, size_t n,
                        bool is_entropy, size_t bits, dyn_monitor *monitor);

#endif
