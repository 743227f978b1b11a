/* Laurent polynomials over the integers. Each is held as one integer, its value at a large power of
 * 2, so that a sum or a product is one operation of GMP's. This is Kronecker's substitution. */
#ifndef CORE_ALGEBRA_LAURENT_H
#define CORE_ALGEBRA_LAURENT_H

#include "core/support/base.h"

#define MAX_EXPONENT (INT64_C(1) << 60)
#define MAX_POLYNOMIAL_BITS                                                                        \
    4e9 /* its coefficients, from the first to the last, all as long as the longest */

/* An operand may be repacked, which is why none is const. A result is of no use after a failure. */
typedef struct {
    mpz_t packed; /* the sum of each coefficient times 2^(width · (exponent - low)) */
    int64_t low;  /* the least exponent, or 0 in the polynomial 0 */
    size_t width; /* whole limbs, in bits */
    size_t
        bits; /* every coefficient is less than 2^bits in size, and this is less than width - 1 */
} laurent;

laurent laurent_zero(void);
void laurent_clear(laurent *p);
void laurent_set(laurent *p, const laurent *value);
void laurent_set_term(laurent *p, mpz_srcptr coefficient, int64_t exponent);

/* From the coefficients of t^low and upwards. */
dyn_status laurent_set_all(laurent *p, mpz_srcptr coefficients, size_t count, int64_t low);

static inline bool laurent_is_zero(const laurent *p) {
    return mpz_sgn(p->packed) == 0;
}

/* The greatest exponent less the least. */
static inline size_t laurent_span(const laurent *p) {
    return mpz_sizeinbase(p->packed, 2) / p->width;
}

/* p = ±t^shift · p */
dyn_status laurent_scale(laurent *p, bool negate, int64_t shift);

/* sum += ±t^shift · x, where x is not the sum. */
dyn_status laurent_add(laurent *sum, laurent *x, bool subtract, int64_t shift);

/* The product may be either factor. */
dyn_status laurent_multiply(laurent *product, laurent *x, laurent *y);

/* DYN_INVALID unless the quotient has whole coefficients. The divisor is not 0. */
dyn_status laurent_divide(laurent *p, laurent *divisor);

/* Divides by t^k - 1, which must go exactly. */
dyn_status laurent_divide_by_cycle(laurent *p, size_t k);

/* Replaces t by t². */
dyn_status laurent_spread(laurent *p);

/* Makes `bits` nearly as small as it can be. */
void laurent_measure(laurent *p);

/* The coefficient of t^(low + slot), for a slot within the span. */
void laurent_coefficient(mpz_ptr result, const laurent *p, size_t slot);

#endif
