/* Two matrices of a pseudo-Anosov braid, given its classification or its base's. Clear each even
 * after a failure.
 */
#ifndef DYNAMICS_STRUCTURE_MATRICES_H
#define DYNAMICS_STRUCTURE_MATRICES_H

#include "dynamics/classify.h"
#include "dynamics/linear_piece.h"

/* Its action on reduced coordinates at the attracting foliation. */
dyn_status dynnikov_matrix(linear_piece *result, const dyn_braid *braid, const classification *c,
                           dyn_monitor *monitor);

/* Entry (j, k) is how often the image of branch k of an invariant train track runs over branch j.
 */
dyn_status transition_matrix(linear_piece *result, const classification *c, mpz_srcptr exponent,
                             dyn_monitor *monitor);

#endif
