/* The calls to FLINT. Loading it takes several times as long as the rest of dyn's start-up, so the
 * program loads it when first needed. Other clients link it, and define FLINT_IS_LINKED. */
#ifndef DYNAMICS_FLINT_H
#define DYNAMICS_FLINT_H

#include "dynamics/polynomial.h"

/* Why FLINT cannot be used, or NULL if it can. Ask before calling anything else here. */
const char *flint_problem(void);

void flint_leave_thread(void);

/* Irreducible factors. */
typedef struct {
    size_t count;
    polynomial *factors;
    size_t *multiplicities;
} factorisation;

void factorisation_clear(factorisation *f);

/* The shortest recurrence of some residues, as a polynomial modulo the prime that need not be
 * monic. */
polynomial flint_recurrence(const uint32_t *terms, size_t count, uint32_t prime);

/* These cannot be stopped: use them through factoring.h. */
factorisation flint_factor(mpz_srcptr coefficients, size_t degree);
factorisation flint_factor_characteristic(mpz_srcptr matrix, size_t size);

#endif
