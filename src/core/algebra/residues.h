/* Arithmetic modulo a prime below 2^31. A residue x is held as x·2^32, after Montgomery, which
 * makes products need no division. */
#ifndef CORE_ALGEBRA_RESIDUES_H
#define CORE_ALGEBRA_RESIDUES_H

#include "core/support/base.h"

typedef struct {
    uint32_t prime, reciprocal; /* -1/prime modulo 2^32 */
} modulus;

/* The greatest prime below `limit` that is 1 modulo `order`, or 0 if there is none above 2^24. */
uint32_t prime_below(uint32_t limit, size_t order);

modulus modulus_of(uint32_t prime);

static inline uint32_t reduced(modulus m, uint32_t sum) {
    const uint32_t less = sum - m.prime;
    return less < sum ? less : sum;
}

static inline uint32_t residue_product(modulus m, uint32_t x, uint32_t y) {
    const uint64_t product = (uint64_t)x * y;
    return reduced(
        m, (uint32_t)((product + (uint64_t)((uint32_t)product * m.reciprocal) * m.prime) >> 32));
}

static inline uint32_t to_residue(modulus m, uint32_t x) {
    return (uint32_t)(((uint64_t)x << 32) % m.prime);
}

static inline uint32_t from_residue(modulus m, uint32_t x) {
    return residue_product(m, x, 1);
}

uint32_t residue_inverse(modulus m, uint32_t x);

/* Sets the first order/2 powers of a root of unity of that order, or of its inverse. */
void powers_of_root(uint32_t *powers, modulus m, size_t order, bool inverse);

/* From a polynomial's coefficients to its values at all the powers of that root, in a scrambled
 * order; and with the inverse root's powers, back to `order` times the coefficients. */
void to_values(uint32_t *x, modulus m, const uint32_t *powers, size_t order);
void to_coefficients(uint32_t *x, modulus m, const uint32_t *powers, size_t order);

/* row += factor · other */
void add_multiple(modulus m, uint32_t *restrict row, const uint32_t *restrict other,
                  uint32_t factor, size_t count);

/* It spoils the matrix. */
uint32_t residue_determinant(modulus m, uint32_t *matrix, size_t size);

/* The Chinese remainder theorem. Each of the integers is right modulo `product`, and becomes right
 * modulo m too, as the one nearest to 0; `product` takes in the prime. Gives whether any changed.
 */
bool include_residues(mpz_ptr integers, mpz_ptr product, const uint32_t *residues, size_t count,
                      modulus m);

#endif
