/* Finding a moment of combing that is like another, and the braid that takes one to the other. */
#ifndef CORE_DYNAMICS_CONJUGACY_CYCLE_H
#define CORE_DYNAMICS_CONJUGACY_CYCLE_H

#include "core/dynamics/conjugacy/comb.h"
#include "core/dynamics/conjugacy/marking.h"

typedef struct {
    const comb *comb; /* NULL if it has not been taken */
    size_t flips;
    side_t *order, *across; /* the sides as listed; and for each, the place of its other side */
    mpz_ptr weights;        /* by edge, as in the comb */
    double *heights;        /* by place */
} snapshot;

void snapshot_clear(snapshot *s);

/* Combs until the triangulation, its tip and its weights are, up to scale, those of `wanted`, or
 * those of an earlier moment. Gives whether it is the former. `wanted` may be NULL. */
bool comb_until_seen(snapshot *now, snapshot *earlier, comb *c, const snapshot *wanted);

/* Moves the curves by the braid that takes one of two like moments to the other. */
dyn_status carry_marking(dyn_curve *marking[MARKING_CURVES], const snapshot *from,
                         const snapshot *to);

#endif
