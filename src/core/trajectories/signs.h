/* The exact tests on particles during one step, from one sample to the next.
 *
 * Particles are ordered by x and then by y. That is their order along x + εy for an infinitesimal
 * ε, in which each moves steadily. So two of them change places at most once in a step. */
#ifndef CORE_TRAJECTORIES_SIGNS_H
#define CORE_TRAJECTORIES_SIGNS_H

#include "core/trajectories/estimate.h"
#include "core/trajectories/samples.h"

typedef enum { BEFORE, AFTER } moment;

typedef struct {
    uint32_t left, right; /* before the step */
} particle_pair;

typedef struct {
    const sample_table *table;
    size_t row;     /* of the sample before */
    estimate *x[2]; /* of each particle, before and after, on the scale below */
    double scale[2 * MOST_NUMERAL_EXPONENT + 1]; /* by exponent: it makes short decimals whole */
    mpq_t factors[2], other, sum;
} motion_step;

/* The step that ends at this row. Only its AFTER may be asked about. */
void step_start(motion_step *s, const sample_table *table, size_t row);
void step_clear(motion_step *s);

/* Goes on to the step after it. */
void step_advance(motion_step *s);

/* A quick test that the pair is still in order after the step. */
static inline bool surely_apart(const motion_step *s, particle_pair p) {
    const estimate left = s->x[AFTER][p.left], right = s->x[AFTER][p.right];
    return right.value - left.value > 2 * (left.error + right.error);
}

/* 1 if the pair is in order after the step, -1 if it is not, and 0 if it is at one point. */
int order_after(motion_step *s, particle_pair p);

/* The rest are for pairs that are not in order after the step. */

/* 1 for counter-clockwise, -1 for clockwise, and 0 if they meet. */
int sense_of_swap(motion_step *s, particle_pair p);

/* How far through the step they change places. */
estimate swap_fraction(const motion_step *s, particle_pair p);
bool swaps_sooner(motion_step *s, particle_pair p, particle_pair q);

/* When they change places, or meet. */
void swap_time(mpq_ptr result, motion_step *s, particle_pair p);

#endif
