/* The largest growth rate of any curve. For a reducible braid, each piece is classified in turn. */
#ifndef DYNAMICS_DILATATION_H
#define DYNAMICS_DILATATION_H

#include "core/braids/braid.h"
#include "dynamics/growth.h"

typedef struct {
    bool undecided;
    bool has_rate; /* with no bounds either, the dilatation is 1 */
    growth rate;
    size_t bits;
    mpz_t low, high; /* bounds on λ·2^bits, in place of the rate; or 0 */
} dilatation;

/* For n >= braid_strands(braid). Unless `bits` is 0, bounds with that many will do, where they are
 * quicker. It is then at least GROWTH_BITS. Ask flint_problem first. Clear it even after a failure.
 */
dyn_status dilatation_init(dilatation *d, const dyn_braid *braid, size_t n, size_t bits,
                           dyn_monitor *monitor);
void dilatation_clear(dilatation *d);

#endif
