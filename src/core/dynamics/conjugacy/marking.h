#ifndef CORE_DYNAMICS_CONJUGACY_MARKING_H
#define CORE_DYNAMICS_CONJUGACY_MARKING_H

#include "core/words/workspace.h"

/* Three multicurves that only the full twists fix: the nested curves about punctures 1..k, and the
 * curves about neighbouring pairs from 1, and from 2. */
enum { MARKING_CURVES = 3 };
void standard_marking(dyn_curve *marking[MARKING_CURVES], size_t n);

/* A braid that takes the standard marking to this image of it. */
const dyn_braid *make_from_marking(workspace *w, dyn_curve *const marking[MARKING_CURVES]);

#endif
