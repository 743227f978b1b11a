/* A standard position for a multicurve. Some braid takes one multicurve to another exactly when
 * they have the same one. */
#ifndef CORE_BRAIDS_ARRANGE_H
#define CORE_BRAIDS_ARRANGE_H

#include "core/braids/workshop.h"

/* A braid that makes each component round, with the larger ones on the left at every depth. */
const dyn_braid *make_arranging(workshop *w, const dyn_curve *curve);

/* Three multicurves that only the full twists fix: the nested curves about punctures 1..k, and the
 * curves about neighbouring pairs from 1, and from 2. */
enum { MARKING_CURVES = 3 };
void standard_marking(dyn_curve *marking[MARKING_CURVES], size_t n);

/* A braid that takes the standard marking to this image of it. */
const dyn_braid *make_from_marking(workshop *w, dyn_curve *const marking[MARKING_CURVES]);

#endif
