/* The matrix by which a braid acts on reduced coordinates near a curve, and its eigenvectors. */
#ifndef DYNAMICS_LINEAR_PIECE_H
#define DYNAMICS_LINEAR_PIECE_H

#include "core/curves/curve.h"
#include "dynamics/factoring.h"

typedef struct {
    size_t size;
    mpz_ptr entries; /* row by row */
} linear_piece;

/* Found by differences, so it is only a guess until checked. Clear it even after a failure. */
dyn_status linear_piece_init(linear_piece *piece, const dyn_braid *braid, const dyn_curve *near,
                             dyn_monitor *monitor);
void linear_piece_clear(linear_piece *piece);

/* The factors of its characteristic polynomial, or for a large one of its minimal polynomial. */
dyn_status linear_piece_factors(factorisation *result, const linear_piece *piece,
                                dyn_monitor *monitor);

/* An exact eigenvector for a root λ of one of those factors: for each
 * coordinate, its coefficients of λ^0, λ^1, and so on. If λ is repeated, the one towards `near`. */
dyn_status find_eigenvector(bool *found, mpz_ptr result, const linear_piece *piece,
                            const factorisation *factors, size_t chosen, const dyn_curve *near,
                            dyn_monitor *monitor);

#endif
