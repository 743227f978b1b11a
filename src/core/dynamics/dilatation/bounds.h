/* The inequalities that bound a dilatation. docs/algorithms.md has the argument, and these names.
 */
#ifndef CORE_DYNAMICS_DILATATION_BOUNDS_H
#define CORE_DYNAMICS_DILATATION_BOUNDS_H

#include "core/curves/curve.h"

/* The probes after k steps are Y_k times 2^shift, give or take 2^error in each coordinate. */
typedef struct {
    double shift, bits, error;
} link;

typedef struct {
    size_t n;
    size_t wanted; /* bits of λ */
    size_t kept;   /* bits of μ after the point */
    link *links;   /* up to the latest Y, which is links[steps] */
    size_t steps, capacity;
    mpz_t rate;       /* μ·2^kept, from the latest step */
    double rate_bits; /* log μ */
    double residual;  /* log Δ */
} evidence;

void evidence_clear(evidence *e);

void set_link(evidence *e, size_t k, link added);

/* Sets the ratio of the sizes, times 2^kept, and gives the bits of a bound on each coordinate of
 * to - ratio·from. */
size_t compare_curves(mpz_ptr ratio, dyn_curve *const *from, dyn_curve *const *to, size_t count,
                      size_t kept);

/* The same for the latest step, which sets the rate and the residual. */
void measure_step(evidence *e, dyn_curve *const *from, dyn_curve *const *to, size_t count);

/* log E, with a whole bit to spare for the rounding of doubles. */
double log_sensitivity(size_t n);

/* Gives whether the inequalities hold with F = X_m, where the latest step was from Y_m, and with an
 * η that is at most 2^-wanted. Otherwise `needed` is how many kept bits should do. */
bool is_proved(const evidence *e, double *needed);

/* Then these are as for enclose_dilatation. */
void read_bounds(mpz_ptr low, mpz_ptr high, const evidence *e);

#endif
