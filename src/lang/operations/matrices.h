/* Matrices. The value holds its rows as lists, and the library does the arithmetic. Wherever one is
 * expected a list of rows will do, and a failure is reported and gives NULL. */
#ifndef LANG_OPERATIONS_MATRICES_H
#define LANG_OPERATIONS_MATRICES_H

#include "core/algebra/linear.h"
#include "lang/runtime/diagnostics.h"

value *as_matrix(interpreter *in, span where, const value *x);
value *as_square_matrix(interpreter *in, span where, const value *x);

/* The least that holds the entries of a matrix, or one number or polynomial. */
entry_kind kind_of_entries(const value *x);

/* The library's form of a matrix. */
bool to_exact_matrix(interpreter *in, span where, exact_matrix *result, entry_kind kind,
                     const value *x);

/* These two give numbers unless `kind` is OF_POLYNOMIALS. The first takes over the polynomial. */
value *entry_value(dyn_polynomial *p, entry_kind kind);
value *rows_of_exact_matrix(interpreter *in, span where, const exact_matrix *x, entry_kind kind);

/* Where either is a matrix. False if the operator does not apply to the two. */
bool is_matrix_operation(operation op, const value *x, const value *y);
value *matrix_arithmetic(interpreter *in, span where, operation op, const value *x, const value *y);

#endif
