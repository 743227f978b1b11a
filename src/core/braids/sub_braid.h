#ifndef CORE_BRAIDS_SUB_BRAID_H
#define CORE_BRAIDS_SUB_BRAID_H

#include "core/braids/braid.h"

/* Continues *result by what the strands at the marked places do under `braid`, as if the others
 * were not there, and moves the n marks with them. Powers stay compressed. */
dyn_status follow_strands(dyn_braid **result, const dyn_braid *braid, bool *marked, size_t n,
                          dyn_monitor *monitor);

/* The braid that the strands from places first..last make, on that many strands. */
dyn_status follow_block(dyn_braid **result, const dyn_braid *braid, size_t first, size_t last,
                        size_t n, dyn_monitor *monitor);

#endif
