#ifndef CORE_BRAIDS_SUB_BRAID_H
#define CORE_BRAIDS_SUB_BRAID_H

#include "core/braids/braid.h"

/* Continues *result by `braid` with the strand at each of n places replaced by that many parallel
 * ones, so with 0 by none, and moves the widths with their strands. Powers stay compressed. */
dyn_status follow_strands(dyn_braid **result, const dyn_braid *braid, uint32_t *widths, size_t n,
                          dyn_monitor *monitor);

/* The braid that the strands from places first..last make, on that many strands. */
dyn_status follow_block(dyn_braid **result, const dyn_braid *braid, size_t first, size_t last,
                        size_t n, dyn_monitor *monitor);

#endif
