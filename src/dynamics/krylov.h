/* The minimal polynomial of a large matrix, by Wiedemann's method modulo many primes. It stops as
 * soon as more primes change nothing, long before any bound would let it. So it is only a guess,
 * which the eigenvector then bears out. */
#ifndef DYNAMICS_KRYLOV_H
#define DYNAMICS_KRYLOV_H

#include "dynamics/linear_piece.h"

/* Clear the result even after a failure. */
dyn_status guess_minimal_polynomial(polynomial *result, const linear_piece *piece,
                                    dyn_monitor *monitor);

#endif
