#ifndef CORE_BRAIDS_SHORTEN_H
#define CORE_BRAIDS_SHORTEN_H

#include "core/braids/braid.h"

/* An equal braid with no more letters. Finding the fewest is NP-hard, so this is a heuristic. */
dyn_status braid_shortened(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor);

/* The same, but a long power stays a power, which is far cheaper to work with than its letters. */
dyn_status braid_shortened_keeping_powers(dyn_braid **result, const dyn_braid *braid,
                                          dyn_monitor *monitor);

#endif
