/* Characteristic polynomials and factoring, by FLINT. */
#ifndef DYNAMICS_FACTORING_H
#define DYNAMICS_FACTORING_H

#include "dynamics/flint.h"

/* Clear the result even after a failure. */
dyn_status factor_polynomial(factorisation *result, const polynomial *p, dyn_monitor *monitor);

/* The same for a square matrix, given row by row. */
dyn_status factor_characteristic_polynomial(factorisation *result, mpz_srcptr matrix, size_t size,
                                            dyn_monitor *monitor);

#endif
