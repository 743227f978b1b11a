/* The enclosure of a braid that stretches little at each step. Its probes fit in machine words, and
 * need settle only to a few digits: Newton's method finds the rest. */
#ifndef CORE_DYNAMICS_DILATATION_SHORT_STEPS_H
#define CORE_DYNAMICS_DILATATION_SHORT_STEPS_H

#include "core/words/braid.h"

/* As enclose_dilatation. But if there is no growth, it may set both to 2^bits. */
dyn_status enclose_on_words(mpz_ptr low, mpz_ptr high, const dyn_braid *braid, size_t n,
                            size_t bits, dyn_monitor *monitor);

#endif
