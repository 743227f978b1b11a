#ifndef CORE_BRAIDS_WORD_PROBLEM_H
#define CORE_BRAIDS_WORD_PROBLEM_H

#include "core/braids/braid.h"

/* The Dehornoy order: -1, 0 or 1 as `first` is less than, equal to or greater than `second`. It is
 * less when some word for first^-1 * second has only positive powers of its lowest generator. */
dyn_status braid_compare(int *result, const dyn_braid *first, const dyn_braid *second,
                         dyn_monitor *monitor);

#endif
