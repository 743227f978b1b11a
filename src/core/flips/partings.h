/* An intersection number from where the strands of two curves part company. Two strands that come
 * together, run side by side and part have to cross exactly when they part on the other side from
 * where they came. Unless the curves run together for long, the work does not depend on their
 * digits. docs/algorithms.md has the formula. */
#ifndef CORE_FLIPS_PARTINGS_H
#define CORE_FLIPS_PARTINGS_H

#include "core/curves/curve.h"

/* The shorter curve comes first, and each with its curve_bits. Leaves `found` false, with no
 * result, if it would take longer than simplifying the first. */
dyn_status intersect_by_partings(mpz_ptr result, bool *found, const dyn_curve *const curves[2],
                                 const size_t bits[2], dyn_monitor *monitor);

#endif
