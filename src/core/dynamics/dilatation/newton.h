/* Many digits of an eigenvector from a few, by Newton's method. It proves nothing. */
#ifndef CORE_DYNAMICS_DILATATION_NEWTON_H
#define CORE_DYNAMICS_DILATATION_NEWTON_H

#include "core/support/number.h"

/* For a square matrix, row by row, and a guess whose largest entry is ±1. Sets `result` to the
 * eigenvector times 2^bits, unless the corrections do not shrink. */
dyn_status refine_eigenvector(bool *found, mpz_ptr result, const word_t *entries, size_t size,
                              const double *guess, double eigenvalue, size_t bits,
                              dyn_monitor *monitor);

#endif
