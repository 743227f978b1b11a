/* Cancelling letters that are far apart. If a word w takes the round curve about punctures j and
 * j+1 to the one about k and k+1, then σ_k^-1 w σ_j = w. */
#ifndef CORE_SHORTENING_SLIDING_PAIRS_H
#define CORE_SHORTENING_SLIDING_PAIRS_H

#include "core/words/braid.h"

/* Removes such pairs from moves on n strands. After a failure they are of no use. */
dyn_status cancel_sliding_pairs(letter_list *moves, size_t n, dyn_monitor *monitor);

#endif
