/* How fast particles force curves to grow, which is a lower bound on their flow's topological
 * entropy: the slope of the logarithm of some curves' length in the second half of the record. */
#ifndef CORE_MIXING_RATE_H
#define CORE_MIXING_RATE_H

#include "core/mixing/follow.h"

/* The unit of time is the whole record. */
typedef struct {
    double rate, error;
} rate_estimate;

/* For two samples or more. `straight` says that the particles truly go straight between samples, so
 * that the error need not allow for rare ones. The message explains a wide error, or is empty. */
dyn_status estimate_rate(rate_estimate *result, trajectories paths, bool straight, collision *met,
                         dyn_message *message, dyn_monitor *monitor);

#endif
