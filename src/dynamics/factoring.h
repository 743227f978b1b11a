/* Characteristic polynomials and factoring, by FLINT. Loading FLINT takes several times as long as
 * the rest of dyn's start-up, so it is loaded when first needed and not linked. */
#ifndef DYNAMICS_FACTORING_H
#define DYNAMICS_FACTORING_H

#include "dynamics/polynomial.h"

/* Why FLINT cannot be used, or NULL if it can. Ask before calling anything else here. */
const char *flint_problem(void);

/* Irreducible factors. */
typedef struct {
    size_t count;
    polynomial *factors;
    size_t *multiplicities;
} factorisation;

factorisation factor_polynomial(const polynomial *p);

/* Of a square matrix, given row by row. */
factorisation factor_characteristic_polynomial(mpz_srcptr matrix, size_t size);

void factorisation_clear(factorisation *f);

#endif
