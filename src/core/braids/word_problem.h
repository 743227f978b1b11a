#ifndef CORE_BRAIDS_WORD_PROBLEM_H
#define CORE_BRAIDS_WORD_PROBLEM_H

#include "core/braids/braid.h"

/* A multicurve on two more punctures than the word has strands, which only this braid gives. At
 * each inner puncture that the braid leaves alone, a = 0 and b = 1. */
dyn_status braid_fingerprint(dyn_curve **result, const dyn_braid *braid, dyn_monitor *monitor);

/* The Dehornoy order: -1, 0 or 1 as `first` is less than, equal to or greater than `second`. It is
 * less when some word for first^-1 * second has only positive powers of its lowest generator. */
dyn_status braid_compare(int *result, const dyn_braid *first, const dyn_braid *second,
                         dyn_monitor *monitor);

/* The sign, in that order, of the braid with this fingerprint. */
int fingerprint_sign(const dyn_curve *image);

#endif
