/* A word is a heap of letters, and its repeats are an endless one. A level cut through that gives
 * the conjugate in which no strand runs far ahead of the others: 1, 3, 5, 2, 4 for 1, 2, 3, 4, 5.
 */
#ifndef CORE_WORDS_LEVEL_H
#define CORE_WORDS_LEVEL_H

#include "core/words/braid.h"

/* As one run of letters. */
dyn_status braid_levelled(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor);

#endif
