/* A fixed multicurve that cuts a braid into periodic and pseudo-Anosov pieces. It holds the
 * canonical curves, and perhaps others. */
#ifndef CORE_DYNAMICS_STRUCTURE_REDUCTION_H
#define CORE_DYNAMICS_STRUCTURE_REDUCTION_H

#include "core/dynamics/classify/classify.h"
#include "core/words/workspace.h"

/* For the conjugate of a reducible braid. */
dyn_curve *full_reduction(workspace *w, const classification *c);

#endif
