/* The minimal polynomial of a large matrix, by Wiedemann's method modulo many primes. It is only a
 * guess, which the eigenvector then bears out. */
#ifndef CORE_DYNAMICS_EIGENFOLIATION_KRYLOV_H
#define CORE_DYNAMICS_EIGENFOLIATION_KRYLOV_H

#include "core/algebra/monic.h"

dyn_status guess_minimal_polynomial(monic *result, const matrix *piece, dyn_monitor *monitor);

#endif
