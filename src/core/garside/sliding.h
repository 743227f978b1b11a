/* Cyclic sliding, after Gebhardt and González-Meneses. */
#ifndef CORE_GARSIDE_SLIDING_H
#define CORE_GARSIDE_SLIDING_H

#include "core/garside/normal_form.h"

/* The first factor, moved to the left of the deltas. Conjugating by it is cycling. */
void initial_factor(const lattice *l, uint32_t *result, const normal_form *x);

/* As much of that as would join the last factor. Conjugating by it is sliding, and x is rigid if it
 * is trivial. This uses the first spare. */
void preferred_prefix(lattice *l, uint32_t *result, const normal_form *x);

/* A tree of conjugations. Step 0 is the start, and each other is a simple element on from its
 * parent.
 */
typedef struct {
    size_t count, capacity;
    uint32_t *steps; /* each is its parent, and then the simple element */
} trail;

/* Moves *at on by a new step. The second also conjugates x, which was there. */
dyn_status add_step(const lattice *l, trail *t, size_t *at, const uint32_t *s);
dyn_status take_step(lattice *l, trail *t, size_t *at, normal_form *x, const uint32_t *s);

/* A g, give or take full twists, with which the element at this step is g^-1·start·g. */
dyn_status trail_braid(dyn_braid **result, lattice *l, const trail *t, size_t at,
                       dyn_monitor *monitor);

/* Slides x until it is on a circuit. This uses the first two spares. */
dyn_status slide_to_circuit(lattice *l, trail *t, size_t *at, normal_form *x, dyn_monitor *monitor);

#endif
