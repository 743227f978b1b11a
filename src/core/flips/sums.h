/* max(a + c, b + d), for weights, which are never negative. On GMP the leading limbs nearly
 * always show which sum is larger, which saves most of the long additions. */
#ifndef CORE_FLIPS_SUMS_H
#define CORE_FLIPS_SUMS_H

#include "core/support/number.h"

/* The number after `r` is scratch. */
static inline void word_max_sum(word_t *r, const word_t *a, const word_t *c, const word_t *b,
                                const word_t *d) {
    *r = *a + *c > *b + *d ? *a + *c : *b + *d;
}

/* Whether max(a + c, b + d) < 2e. */
static inline bool word_max_sum_below_twice(const word_t *a, const word_t *c, const word_t *b,
                                            const word_t *d, const word_t *e, word_t *scratch) {
    word_max_sum(scratch, a, c, b, d);
    return *scratch - *e < *e;
}

/* The limbs `top` and `top - 1`. */
static inline double leading_part(const big_t *x, mp_size_t top) {
    const double limb = 2 * (double)((mp_limb_t)1 << (GMP_NUMB_BITS - 1));
    return (double)(mpz_getlimbn(x, top)) * limb + (double)mpz_getlimbn(x, top - 1);
}

/* Whether a + c < b + d. `scratch` is two numbers. */
static inline bool big_sum_less(const big_t *a, const big_t *c, const big_t *b, const big_t *d,
                                big_t *scratch) {
    const mp_size_t top = (mp_size_t)max_size(max_size(mpz_size(a), mpz_size(c)),
                                              max_size(mpz_size(b), mpz_size(d))) -
                          1;
    const double first = leading_part(a, top) + leading_part(c, top);
    const double second = leading_part(b, top) + leading_part(d, top);
    /* Each sum is cut short by less than 2, and rounded by less than one part in 2^50. */
    const double doubt = 4 + (first + second) * 0x1p-48;
    if (first < second - doubt || second < first - doubt)
        return first < second;
    mpz_add(&scratch[0], a, c);
    mpz_add(&scratch[1], b, d);
    return big_less(&scratch[0], &scratch[1]);
}

static inline void big_max_sum(big_t *r, const big_t *a, const big_t *c, const big_t *b,
                               const big_t *d) {
    if (big_sum_less(a, c, b, d, r))
        mpz_add(r, b, d);
    else
        mpz_add(r, a, c);
}

static inline bool big_max_sum_below_twice(const big_t *a, const big_t *c, const big_t *b,
                                           const big_t *d, const big_t *e, big_t *scratch) {
    return big_sum_less(a, c, e, e, scratch) && big_sum_less(b, d, e, e, scratch);
}

#endif
