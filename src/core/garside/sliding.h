/* Braids in left normal form, and their cyclic sliding, after Gebhardt and González-Meneses. */
#ifndef CORE_GARSIDE_SLIDING_H
#define CORE_GARSIDE_SLIDING_H

#include "core/garside/lattice.h"

/* Δ^deltas times the factors. Start it as {0}, and free `factors`. */
typedef struct {
    long deltas;
    size_t count, capacity;
    uint32_t *factors;
} element;

static inline uint32_t *factor_of(const lattice *l, const element *x, size_t k) {
    return x->factors + k * l->n;
}

void element_set(lattice *l, element *x, const element *value);
bool elements_equal(const lattice *l, const element *x, const element *y);
void element_invert(lattice *l, element *result, const element *x);

/* These replace x by x·s, and by s^-1·x·s. */
void element_multiply(lattice *l, element *x, const uint32_t *s);
void element_conjugate(lattice *l, element *x, const uint32_t *s);

/* The first factor, moved to the left of the deltas. Conjugating by it is cycling. */
void initial_factor(const lattice *l, uint32_t *result, const element *x);

/* As much of that as would join the last factor. Conjugating by it is sliding, and x is rigid if it
 * is trivial. This uses the first spare. */
void preferred_prefix(lattice *l, uint32_t *result, const element *x);

/* A tree of conjugations. Step 0 is the start, and each other is a simple element on from its
 * parent.
 */
typedef struct {
    size_t count, capacity;
    uint32_t *steps; /* each is its parent, and then the simple element */
} trail;

/* Moves *at on by a new step. The second also conjugates x, which was there. */
dyn_status add_step(const lattice *l, trail *t, size_t *at, const uint32_t *s);
dyn_status take_step(lattice *l, trail *t, size_t *at, element *x, const uint32_t *s);

/* A g, give or take full twists, with which the element at this step is g^-1·start·g. */
dyn_status trail_braid(dyn_braid **result, lattice *l, const trail *t, size_t at,
                       dyn_monitor *monitor);

/* Slides x until it is on a circuit. This uses the first two spares. */
dyn_status slide_to_circuit(lattice *l, trail *t, size_t *at, element *x, dyn_monitor *monitor);

#endif
