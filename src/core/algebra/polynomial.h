/* The polynomials that users see: in t^(1/2), with rational coefficients. */
#ifndef CORE_ALGEBRA_POLYNOMIAL_H
#define CORE_ALGEBRA_POLYNOMIAL_H

#include "core/algebra/monic.h"

/* In lowest terms. Its exponents count halves. */
struct dyn_polynomial {
    laurent numerator;
    mpz_t denominator;
};

dyn_polynomial *polynomial_zero(void);
dyn_polynomial *polynomial_term(mpq_srcptr coefficient, int64_t halves);

/* Takes what `p` holds, which is in t^(1/2), and leaves it 0. */
dyn_polynomial *polynomial_taking(laurent *p);

/* The same for one in t. */
dyn_status polynomial_taking_whole(dyn_polynomial **result, laurent *p);

/* As polynomial_taking, over a positive denominator. */
dyn_status polynomial_over(dyn_polynomial **result, laurent *numerator, mpz_srcptr denominator,
                           dyn_monitor *monitor);

/* Times an integer. Arithmetic repacks its operands, so it works on copies. */
dyn_status copy_numerator(laurent *copy, const dyn_polynomial *p, mpz_srcptr factor);

dyn_status polynomial_of_monic(dyn_polynomial **result, const monic *p);

/* x + y, or x - y. */
dyn_status polynomial_sum(dyn_polynomial **result, const dyn_polynomial *x, const dyn_polynomial *y,
                          bool subtract, dyn_monitor *monitor);
dyn_status polynomial_product(dyn_polynomial **result, const dyn_polynomial *x,
                              const dyn_polynomial *y, dyn_monitor *monitor);

/* DYN_INVALID unless y divides x, and is not 0. */
dyn_status polynomial_quotient(dyn_polynomial **result, const dyn_polynomial *x,
                               const dyn_polynomial *y, dyn_monitor *monitor);

/* For an exponent that is not negative. */
dyn_status polynomial_power(dyn_polynomial **result, const dyn_polynomial *base,
                            mpz_srcptr exponent, dyn_monitor *monitor);

/* Goes up through the terms that are not 0. */
typedef struct {
    const dyn_polynomial *polynomial;
    size_t slot;
    int64_t halves; /* twice the exponent */
    mpq_t coefficient, exponent;
    bool is_falling; /* it goes down instead */
} terms;

terms terms_of(const dyn_polynomial *p);
bool terms_next(terms *t);
void terms_clear(terms *t);

#endif
