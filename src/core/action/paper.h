/* The paper's algorithms, letter by letter on GMP integers. They take time exponential in the
 * digits. They are here to be read, to be explained to students, and to check the fast code. */
#ifndef CORE_ACTION_PAPER_H
#define CORE_ACTION_PAPER_H

#include "core/curves/curve.h"

/* The first j with a_j > a_{j-1}, or 0 when the curve is relaxed. */
size_t paper_next_move(const dyn_curve *curve);

/* Replaces a curve by its image under one letter. */
void paper_apply(dyn_curve *curve, int32_t letter);

/* Algorithm 12. DYN_TOO_LARGE if the braid has more than `most_letters` letters. */
dyn_status paper_relax(dyn_braid **result, const dyn_curve *curve, size_t most_letters,
                       dyn_monitor *monitor);

/* Algorithm 14. */
dyn_status paper_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                              dyn_monitor *monitor);

#endif
