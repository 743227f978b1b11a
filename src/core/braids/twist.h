/* Twists, as words. */
#ifndef CORE_BRAIDS_TWIST_H
#define CORE_BRAIDS_TWIST_H

#include "core/braids/braid.h"
#include "core/curves/elementary.h"

/* The half twist on punctures i..j, for 1 <= i <= j. */
dyn_status braid_delta(dyn_braid **result, size_t i, size_t j);

/* The Dehn twists about disjoint round curves, each to the power of its copies, of either sign. */
dyn_status round_twists(dyn_braid **result, const part_list *parts);

/* The same with each twist replaced by one step round: about two punctures, a half twist. */
dyn_status round_steps(dyn_braid **result, const part_list *parts);

/* frame^-1 * braid * frame */
dyn_status braid_pulled_back(dyn_braid **result, const dyn_braid *braid, const dyn_braid *frame);

/* frame * braid * frame^-1 */
dyn_status braid_pushed_forward(dyn_braid **result, const dyn_braid *braid, const dyn_braid *frame);

#endif
