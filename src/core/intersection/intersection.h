/* dyn_intersection and dyn_count_components work by edge flips. These two go through Cumplido's
 * braid instead, which is slower. They take over if the flips ever stall. */
#ifndef CORE_INTERSECTION_INTERSECTION_H
#define CORE_INTERSECTION_INTERSECTION_H

#include "core/support/base.h"

dyn_status intersect_by_relaxing(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                                 dyn_monitor *monitor);
dyn_status count_by_relaxing(mpz_ptr result, const dyn_curve *curve, dyn_monitor *monitor);

#endif
