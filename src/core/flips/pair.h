/* One intersection number, or one count of components, by flips.
 * Each gives no result, and sets `stalled`, if simplify stalls. */
#ifndef CORE_FLIPS_PAIR_H
#define CORE_FLIPS_PAIR_H

#include "core/flips/weights.h"

/* Simplifies `first` and carries `second`. Both are spent. */
dyn_status intersect_by_flips(mpz_ptr result, bool *stalled, weights *first, weights *second,
                              dyn_monitor *monitor);

dyn_status count_by_flips(mpz_ptr result, bool *stalled, weights *curve, dyn_monitor *monitor);

#endif
