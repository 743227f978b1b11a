/* Cancelling in a compressed word, which can remove powers that are too large to act with. */
#ifndef CORE_WORDS_CANCEL_H
#define CORE_WORDS_CANCEL_H

#include "core/words/braid.h"

/* An equal braid in which no letter stands beside its inverse, and no power beside a power of the
 * same word or of its inverse. The insides of powers are left alone. */
dyn_status braid_cancelled(dyn_braid **result, const dyn_braid *braid);

/* The same for a word whose ends are joined: `result` is end * braid * end^-1. */
dyn_status braid_cancelled_round(dyn_braid **result, dyn_braid **end, const dyn_braid *braid);

/* The end of x that gives the word y when it is moved to the front, or NULL. */
dyn_status braid_rotation_to(dyn_braid **end, const dyn_braid *x, const dyn_braid *y);

#endif
