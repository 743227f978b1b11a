/* A second curve, carried through the moves that simplify the first. */
#ifndef CORE_FLIPS_PASSENGER_H
#define CORE_FLIPS_PASSENGER_H

#include "core/flips/moves.h"

/* Replays a tape on the passenger, and adds its crossings with each band to `crossings`. */
dyn_status carry_passenger(mpz_ptr crossings, weights *passenger, const tape *t,
                           dyn_monitor *monitor, double progress);

#endif
