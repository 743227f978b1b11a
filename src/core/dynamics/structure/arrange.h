/* A standard position for a multicurve. Some braid takes one multicurve to another exactly when
 * they have the same one. */
#ifndef CORE_DYNAMICS_STRUCTURE_ARRANGE_H
#define CORE_DYNAMICS_STRUCTURE_ARRANGE_H

#include "core/support/text.h"
#include "core/words/workspace.h"

/* A braid that makes each component round, with the larger ones on the left at every depth. */
const dyn_braid *make_arranging(workspace *w, const dyn_curve *curve);

/* A braid that takes the first multicurve to the second, on one disk. If there is none,
 * DYN_INVALID, and `why_not` says how they differ. */
dyn_status carry_curve(dyn_braid **result, text *why_not, const dyn_curve *first,
                       const dyn_curve *second, dyn_monitor *monitor);

#endif
