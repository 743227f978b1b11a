/* A braid that permutes some round curves, taken apart. Each outermost curve sweeps out a tube, and
 * so does each puncture outside them. */
#ifndef DYNAMICS_TUBING_H
#define DYNAMICS_TUBING_H

#include "core/braids/workshop.h"
#include "core/curves/elementary.h"

typedef struct {
    size_t first, length; /* its leftmost tube, and how many it has */
} tube_orbit;

/* Tubes and punctures count from 0. */
typedef struct {
    const dyn_braid *braid;
    size_t n, count;
    uint32_t *start;    /* each tube's first puncture, and then n */
    uint32_t *next;     /* where the braid takes it */
    uint32_t *orbit_of; /* by tube */
    tube_orbit *orbits;
    size_t orbit_count;
} tubing;

/* For the curves that have copies, and lie properly within the n punctures after the first
 * `offset`.
 */
void tubing_init(tubing *t, const dyn_braid *braid, size_t n, const part_list *round,
                 size_t offset);
void tubing_clear(tubing *t); /* accepts {0} */

/* For frame * braid * frame^-1, where the frame makes a fixed multicurve round. */
void tubing_of_fixed(tubing *t, const dyn_braid **frame, workshop *w, const dyn_braid *braid,
                     const dyn_curve *fixed);

static inline uint32_t tube_width(const tubing *t, size_t tube) {
    return t->start[tube + 1] - t->start[tube];
}

/* What the tubes do, with one strand for each. */
const dyn_braid *make_outer(workshop *w, const tubing *t);

/* What the strands that start in a tube do among themselves, in so many repeats of the braid. */
const dyn_braid *make_inner(workshop *w, const tubing *t, size_t tube, size_t steps);

/* A braid of the tubes, as a braid of their strands. */
const dyn_braid *make_cable(workshop *w, const tubing *t, const dyn_braid *outer);

#endif
