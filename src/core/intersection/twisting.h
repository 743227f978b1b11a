#ifndef CORE_INTERSECTION_TWISTING_H
#define CORE_INTERSECTION_TWISTING_H

#include "core/support/base.h"

/* The least k for which twist(about)^k * moved crosses `other` least. DYN_INVALID unless both cross
 * some one component of `about`. */
dyn_status least_crossing_twist(mpz_ptr result, const dyn_curve *about, const dyn_curve *moved,
                                const dyn_curve *other, dyn_monitor *monitor);

#endif
