/* The particles that stay together while the rest mix. */
#ifndef CORE_MIXING_GROUPS_H
#define CORE_MIXING_GROUPS_H

#include "core/mixing/follow.h"

/* Neighbours at the first sample belong together if the logarithm of the growth of the loop round
 * them is at most `threshold`. A NaN chooses one, and counts linear growth as slow. Gives each
 * particle's group in a new block: 1 for the largest, and 0 for none. The message is empty, or says
 * that nothing mixes. DYN_UNDECIDED with a message if no threshold stands out, and without one if
 * particles start too close for doubles. */
dyn_status find_groups(uint32_t **result, trajectories paths, double threshold, collision *met,
                       dyn_message *message, dyn_monitor *monitor);

#endif
