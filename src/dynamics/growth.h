/* A growth rate: an irrational λ > 1, as the largest real root of its minimal polynomial. */
#ifndef DYNAMICS_GROWTH_H
#define DYNAMICS_GROWTH_H

#include "dynamics/polynomial.h"

enum { GROWTH_BITS = 96 };

/* The polynomial is increasing from `floor` on, so has one root there. */
typedef struct {
    polynomial minimal;
    mpz_t floor; /* of λ·2^GROWTH_BITS */
} growth;

/* For an irreducible polynomial. `found` is false, and there is nothing to clear, unless a real
 * root above 1 is further right than all its other roots, as a dilatation is. */
dyn_status growth_init(growth *g, bool *found, const polynomial *minimal, dyn_monitor *monitor);
void growth_init_copy(growth *copy, const growth *g);
void growth_clear(growth *g);

/* The q-th root of a growth rate, with `found` as above. */
dyn_status growth_init_root(growth *root, bool *found, const growth *g, size_t q,
                            dyn_monitor *monitor);

/* The minimal polynomial of λ^k, for k >= 1. */
dyn_status growth_power_polynomial(polynomial *result, const growth *g, mpz_srcptr k,
                                   dyn_monitor *monitor);

/* Multiplies a polynomial in λ, of less than the minimal degree, by λ. */
void multiply_by_rate(mpz_ptr number, const growth *g);

/* The floor of λ·2^bits, for bits >= GROWTH_BITS. */
dyn_status growth_floor(mpz_ptr result, const growth *g, size_t bits, dyn_monitor *monitor);

/* The floor of log2(λ). */
size_t growth_bits(const growth *g);

/* For each j below the degree, λ^j·s is at least powers[j] and less than powers[j] + 2. The scale s
 * is a power of 2 that gives the last one at least `bits` bits. */
enum { POWER_ERROR = 2 };
dyn_status growth_powers(mpz_ptr powers, const growth *g, size_t bits, dyn_monitor *monitor);

dyn_status growth_less(bool *less, const growth *first, const growth *second, dyn_monitor *monitor);

#endif
