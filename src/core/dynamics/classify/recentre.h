/* A change of coordinates for an easy braid that is seen from far away.
 *
 * The word for g * b * g^-1, however it is spelt, passes through coordinates in which the braid is
 * as simple as b. Starting the word there, and going round, gives a conjugate of the same length.
 */
#ifndef CORE_DYNAMICS_CLASSIFY_RECENTRE_H
#define CORE_DYNAMICS_CLASSIFY_RECENTRE_H

#include "core/words/braid.h"

/* Sets `result` to frame * braid * frame^-1, give or take full twists. It is `braid` itself unless
 * it stretches curves much less, or is much shorter. `frame` may be NULL. */
dyn_status recentre(dyn_braid **result, dyn_braid **frame, const dyn_braid *braid, size_t n,
                    dyn_monitor *monitor);

#endif
