/* Monic polynomials over the integers. */
#ifndef DYNAMICS_POLYNOMIAL_H
#define DYNAMICS_POLYNOMIAL_H

#include "core/support/base.h"

typedef struct {
    size_t degree;
    mpz_ptr coefficients; /* of t^0..t^degree */
} polynomial;

static inline polynomial polynomial_new(size_t degree) {
    return (polynomial){degree, integers_new(degree + 1)};
}

static inline polynomial polynomial_copy(const polynomial *p) {
    const polynomial copy = polynomial_new(p->degree);
    integers_set(copy.coefficients, p->coefficients, p->degree + 1);
    return copy;
}

static inline bool polynomials_equal(const polynomial *p, const polynomial *q) {
    return p->degree == q->degree && integers_equal(p->coefficients, q->coefficients, p->degree);
}

/* Accepts {0}. */
static inline void polynomial_clear(polynomial *p) {
    integers_free(p->coefficients, p->degree + 1);
    *p = (polynomial){0};
}

#endif
