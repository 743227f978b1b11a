/* Cumplido's relaxation, in time polynomial in the digits, and what it tells about a curve. */
#ifndef CORE_ACTION_RELAX_H
#define CORE_ACTION_RELAX_H

#include "core/curves/elementary.h"
#include "core/words/braid.h"
#include "core/words/workspace.h"

/* Cumplido's braid, and the elementary parts of the curve that it relaxes to, if `parts` is
 * not NULL. */
dyn_status relax_to_parts(dyn_braid **braid, part_list *parts, const dyn_curve *curve,
                          dyn_monitor *monitor);

/* Relaxes `curve` itself. After a failure it is of no use. */
dyn_status relax_in_place(dyn_braid **result, dyn_curve *curve, dyn_monitor *monitor);

/* As relax_to_parts.  */
const dyn_braid *make_relaxing(workspace *w, part_list *parts, const dyn_curve *curve);

#endif
