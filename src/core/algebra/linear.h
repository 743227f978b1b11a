/* Linear algebra on the numbers and polynomials that users see. Entries go in and come out as
 * polynomials, of which a number is a constant one. */
#ifndef CORE_ALGEBRA_LINEAR_H
#define CORE_ALGEBRA_LINEAR_H

#include "core/algebra/polynomial.h"
#include "core/support/list.h"

/* Only polynomials, which are in t^(1/2), have a common denominator other than 1. */
typedef struct {
    matrix numerators;
    mpz_ptr denominator;
} exact_matrix;

/* From a list of polynomials, row by row, in which NULL is 0. They must all be of that kind. */
dyn_status exact_matrix_init(exact_matrix *x, entry_kind kind, size_t columns,
                             const dyn_list *entries, dyn_monitor *monitor);
exact_matrix exact_identity(entry_kind kind, size_t size);
void exact_matrix_clear(exact_matrix *x);

dyn_status exact_matrix_entry(dyn_polynomial **result, const exact_matrix *x, size_t k,
                              dyn_monitor *monitor);

/* As in matrix.h. */
dyn_status exact_matrix_multiply(exact_matrix *x, const exact_matrix *left, dyn_monitor *monitor);
dyn_status exact_matrix_raise(exact_matrix *x, mpz_srcptr exponent, dyn_monitor *monitor);

/* The rest are for square matrices OF_POLYNOMIALS. */
dyn_status exact_determinant(dyn_polynomial **result, const exact_matrix *x, dyn_monitor *monitor);

/* DYN_INVALID unless the determinant is a single term. */
dyn_status exact_matrix_invert(exact_matrix *x, dyn_monitor *monitor);

/* det(t - x), where every entry is a constant. */
dyn_status exact_charpoly(dyn_polynomial **result, const exact_matrix *x, dyn_monitor *monitor);

#endif
