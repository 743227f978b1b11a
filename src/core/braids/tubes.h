/* A power taken orbit by orbit.
 *
 * A braid that permutes round curves is a cable, which only moves their tubes, after a braid inside
 * each. Its power is that power of the cable, after what each tube's own strands do meanwhile. Each
 * of those has a permutation of lower order than the whole. */
#ifndef CORE_BRAIDS_TUBES_H
#define CORE_BRAIDS_TUBES_H

#include "core/braids/braid.h"

/* Sets `result` to such a word for base^exponent, or to NULL if `effort` repeats show no tubes that
 * lower the order. */
dyn_status power_by_tubes(dyn_braid **result, const dyn_braid *base, mpz_srcptr exponent,
                          size_t effort, dyn_monitor *monitor);

#endif
