/* Powers that have been written out, as in the record of a motion that repeats. */
#ifndef CORE_WORDS_REPEATS_H
#define CORE_WORDS_REPEATS_H

#include "core/words/braid.h"

/* An equal word in which each long stretch of repeats is a power. Letters that commute may come in
 * either order in them. */
dyn_status braid_with_repeats(dyn_braid **result, const int32_t *letters, size_t count,
                              dyn_monitor *monitor);

#endif
