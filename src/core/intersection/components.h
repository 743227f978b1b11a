/* The distinct components of a multicurve, with their copies. */
#ifndef CORE_INTERSECTION_COMPONENTS_H
#define CORE_INTERSECTION_COMPONENTS_H

#include "core/flips/retrace.h"

/* They come in the order of the round curves that they relax to, unless that braid is out of reach:
 * then in the order of their own punctures. */
dyn_status components_init(found_curves *result, const dyn_curve *curve, dyn_monitor *monitor);

/* The same by pulling each round curve back along that braid, which is quicker on a small disk. */
dyn_status components_by_relaxing(found_curves *result, const dyn_curve *curve,
                                  dyn_monitor *monitor);

/* One copy of each. */
dyn_status without_copies(dyn_curve **result, const dyn_curve *curve, dyn_monitor *monitor);

#endif
