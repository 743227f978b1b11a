/* Whether an eigenfoliation fills the disk. */
#ifndef DYNAMICS_FILLING_H
#define DYNAMICS_FILLING_H

#include "dynamics/eigenfoliation.h"

/* The boundary of the part that `f` fills: empty exactly when that is the whole disk. NULL if the
 * budget runs out. `bits` is a first guess at the precision needed. */
dyn_status find_boundary(dyn_curve **result, const eigenfoliation *f, size_t bits,
                         dyn_monitor *monitor);

#endif
