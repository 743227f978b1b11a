/* Intersection numbers of long curves from their leading digits.
 *
 * Write each curve exactly as a positive combination of short curves near its leading digits. If
 * i is bilinear on those two cones, the short curves' intersection numbers give the answer. One
 * more short intersection number proves that it is, because i is sublinear in edge weights: see
 * docs/algorithms.md. */
#ifndef CORE_INTERSECTION_BILINEAR_H
#define CORE_INTERSECTION_BILINEAR_H

#include "core/curves/curve.h"

/* Leaves `found` false, with no result, if the proof fails at each precision worth trying. */
dyn_status intersect_by_leading_digits(mpz_ptr result, bool *found, const dyn_curve *first,
                                       const dyn_curve *second, dyn_monitor *monitor);

#endif
