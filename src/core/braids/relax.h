/* Cumplido's relaxation, in time polynomial in the digits, and what it tells about a curve. */
#ifndef CORE_BRAIDS_RELAX_H
#define CORE_BRAIDS_RELAX_H

#include "core/braids/braid.h"
#include "core/curves/elementary.h"

/* Cumplido's braid, and the elementary parts of the curve that it relaxes to. */
dyn_status relax_to_parts(dyn_braid **braid, part_list *parts, const dyn_curve *curve,
                          dyn_monitor *monitor);

/* Relaxes `curve` itself. After a failure it is of no use. */
dyn_status relax_in_place(dyn_braid **result, dyn_curve *curve, dyn_monitor *monitor);

#endif
