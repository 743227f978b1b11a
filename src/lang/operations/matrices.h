/* Matrices. The value holds its rows as lists, and the library does the arithmetic. Wherever one is
 * expected a list of rows will do, and a failure is reported and gives NULL. */
#ifndef LANG_OPERATIONS_MATRICES_H
#define LANG_OPERATIONS_MATRICES_H

#include "core/algebra/linear.h"
#include "lang/runtime/diagnostics.h"

value *as_matrix(interpreter *in, span where, const value *x);
value *as_square_matrix(interpreter *in, span where, const value *x);

/* Where entries lie. {0} is the integers. */
typedef struct {
    entry_kind kind;
    char letter; /* or 0 */
} ring;

/* Makes it hold the entries of a matrix too, or one number or polynomial. */
bool widen_ring(interpreter *in, span where, ring *r, const value *x);

/* The library's form of a matrix. */
bool to_exact_matrix(interpreter *in, span where, exact_matrix *result, entry_kind kind,
                     const value *x);

/* These two give numbers unless the ring is OF_POLYNOMIALS. The first takes over the polynomial. */
value *entry_value(dyn_polynomial *p, ring r);
value *rows_of_exact_matrix(interpreter *in, span where, const exact_matrix *x, ring r);

/* Where either is a matrix. False if the operator does not apply to the two. */
bool is_matrix_operation(operation op, const value *x, const value *y);
value *matrix_arithmetic(interpreter *in, span where, operation op, const value *x, const value *y);

#endif
