/* A standard position for a multicurve. Some braid takes one multicurve to another exactly when
 * they have the same one. */
#ifndef CORE_BRAIDS_ARRANGE_H
#define CORE_BRAIDS_ARRANGE_H

#include "core/braids/workshop.h"

/* A braid that makes each component round, with the larger ones on the left at every depth. */
const dyn_braid *make_arranging(workshop *w, const dyn_curve *curve);

#endif
