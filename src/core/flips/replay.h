/* A second curve, carried through the moves that simplify the first. */
#ifndef CORE_FLIPS_REPLAY_H
#define CORE_FLIPS_REPLAY_H

#include "core/flips/moves.h"

/* Replays a list on the second curve, and adds its crossings with each band to `crossings`. */
dyn_status replay_moves(mpz_ptr crossings, weights *second, const move_list *t,
                        dyn_monitor *monitor, double progress);

#endif
