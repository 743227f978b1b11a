/* An estimate of a motion's topological entropy: how fast the logarithm of some curves' length
 * rises in the second half of the record. */
#ifndef CORE_MIXING_RATE_H
#define CORE_MIXING_RATE_H

#include "core/mixing/follow.h"

/* The unit of time is the whole record. */
typedef struct {
    double rate, error;
} rate_estimate;

/* For two samples or more. The message is a warning, or empty. */
dyn_status estimate_rate(rate_estimate *result, trajectories paths, collision *met,
                         dyn_message *message, dyn_monitor *monitor);

#endif
