/* Spelling a braid afresh, from what it does to curves: always undo the letter that shortens them
 * most. The spelling forgets how the braid was written, and on few strands it is nearly the
 * shortest.
 */
#ifndef CORE_SHORTENING_UNTANGLE_H
#define CORE_SHORTENING_UNTANGLE_H

#include "core/words/braid.h"

/* Cuts the moves into stretches that keep coordinates within `bits`, and respells those that get
 * shorter. After a failure they are of no use. */
dyn_status untangle_stretches(letter_list *moves, size_t n, size_t bits, dyn_monitor *monitor);

/* Makes *braid shorter if its effect on curves is small, whatever happens on the way. */
dyn_status untangle_whole(dyn_braid **braid, dyn_monitor *monitor);

#endif
