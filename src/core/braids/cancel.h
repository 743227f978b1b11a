/* Cancelling in a compressed word, which can remove powers that are too large to act with. */
#ifndef CORE_BRAIDS_CANCEL_H
#define CORE_BRAIDS_CANCEL_H

#include "core/braids/braid.h"

/* An equal braid in which no letter stands beside its inverse, and no power beside a power of the
 * same word or of its inverse. The insides of powers are left alone. */
dyn_status braid_cancelled(dyn_braid **result, const dyn_braid *braid);

#endif
