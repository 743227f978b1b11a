/* The matrix by which a braid acts on reduced coordinates near a curve, and its eigenvectors. */
#ifndef CORE_DYNAMICS_EIGENFOLIATION_LINEAR_PIECE_H
#define CORE_DYNAMICS_EIGENFOLIATION_LINEAR_PIECE_H

#include "core/algebra/factoring.h"
#include "core/curves/curve.h"

/* Found by differences, so it is only a guess until checked. */
dyn_status find_linear_piece(matrix *piece, const dyn_braid *braid, const dyn_curve *near,
                             dyn_monitor *monitor);

/* The factors of its characteristic polynomial, or for a large one of its minimal polynomial. */
dyn_status linear_piece_factors(factorisation *result, const matrix *piece, dyn_monitor *monitor);

/* An exact eigenvector for a root λ of one of those factors: for each
 * coordinate, its coefficients of λ^0, λ^1, and so on. If λ is repeated, the one towards `near`. */
dyn_status find_eigenvector(bool *found, mpz_ptr result, const matrix *piece,
                            const factorisation *factors, size_t chosen, const dyn_curve *near,
                            dyn_monitor *monitor);

#endif
