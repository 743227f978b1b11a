#ifndef CORE_ALGEBRA_DETERMINANT_H
#define CORE_ALGEBRA_DETERMINANT_H

#include "core/algebra/matrix.h"

/* The exponents of a polynomial lie from `low` to `high`, and its coefficients are below 2^bits. */
typedef struct {
    int64_t low, high;
    size_t bits;
} polynomial_bounds;

/* Of a square matrix of polynomials, given what is known of the result. */
dyn_status find_determinant(laurent *result, const matrix *x, polynomial_bounds known,
                            dyn_monitor *monitor);

#endif
