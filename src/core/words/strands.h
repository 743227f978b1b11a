#ifndef CORE_WORDS_STRANDS_H
#define CORE_WORDS_STRANDS_H

#include "core/words/braid.h"

/* The braid with the strand at each of n places replaced by that many parallel
 * ones, so with 0 by none, and moves the widths with their strands. Powers stay compressed. */
dyn_status follow_strands(dyn_braid **result, const dyn_braid *braid, uint32_t *widths, size_t n,
                          dyn_monitor *monitor);

/* The braid that the strands from places first..last make, on that many strands. */
dyn_status follow_block(dyn_braid **result, const dyn_braid *braid, size_t first, size_t last,
                        size_t n, dyn_monitor *monitor);

#endif
