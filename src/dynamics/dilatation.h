/* The largest growth rate of any curve. For a reducible braid, each piece is classified in turn. */
#ifndef DYNAMICS_DILATATION_H
#define DYNAMICS_DILATATION_H

#include "core/braids/braid.h"
#include "dynamics/growth.h"

typedef struct {
    bool undecided;
    bool grows; /* if not, the dilatation is 1 and there is no `rate` */
    growth rate;
} dilatation;

/* For n >= braid_strands(braid). Ask flint_problem first. Clear it even after a failure. */
dyn_status dilatation_init(dilatation *d, const dyn_braid *braid, size_t n, dyn_monitor *monitor);
void dilatation_clear(dilatation *d);

#endif
