/* A fixed multicurve that cuts a braid into periodic and pseudo-Anosov pieces. It holds the
 * canonical curves, and perhaps others. */
#ifndef DYNAMICS_STRUCTURE_REDUCTION_H
#define DYNAMICS_STRUCTURE_REDUCTION_H

#include "core/braids/workshop.h"
#include "dynamics/classify.h"

/* classify_recentred, where "undecided" is the failure DYN_TOO_SLOW. Clear it in any case. */
bool classify_surely(classification *c, workshop *w, const dyn_braid *braid, size_t n);

/* For the conjugate of a reducible braid. */
dyn_curve *full_reduction(workshop *w, const classification *c);

#endif
