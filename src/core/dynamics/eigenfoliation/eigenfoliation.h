/* A measured foliation F with b·F = λF, exactly. Its numbers are polynomials in λ: each is as many
 * integers as λ's degree, the coefficients of λ^0, λ^1, and so on. */
#ifndef CORE_DYNAMICS_EIGENFOLIATION_EIGENFOLIATION_H
#define CORE_DYNAMICS_EIGENFOLIATION_EIGENFOLIATION_H

#include "core/action/act.h"
#include "core/algebra/growth.h"
#include "core/curves/curve.h"
#include "core/support/tuning.h"

typedef struct {
    growth rate;
    size_t n;
    mpz_ptr coordinates; /* 2n-4 polynomials; NULL in an empty one */
    mpz_ptr weights;     /* 3n-3, on the edges of the standard triangulation */
} eigenfoliation;

/* Looks for F in the linear piece of the braid that holds `near`, with λ close to
 * rate / 2^GROWTH_BITS. Leaves `f` empty unless the equation is proved. */
dyn_status eigenfoliation_init(eigenfoliation *f, const dyn_braid *braid, const dyn_curve *near,
                               mpz_srcptr rate, dyn_monitor *monitor);
void eigenfoliation_clear(eigenfoliation *f);

/* Sets growth_powers that give the largest coordinate this many right bits. */
dyn_status eigenfoliation_powers(mpz_ptr powers, const eigenfoliation *f, size_t bits,
                                 dyn_monitor *monitor);

/* The multicurve that has the foliation's coordinates, with `powers` for those of λ. */
dyn_curve *eigenfoliation_curve(const eigenfoliation *f, mpz_srcptr powers);

/* Of finding and proving an eigenfoliation, where the dilatation has this many bits. */
static inline double exact_route_cost(const dyn_braid *braid, size_t n, double stretch) {
    const double size = 2 * (double)n, bits = size * (stretch + 1) / 4;
    return eigenvector_time(size, bits, stretch) + 2 * size * action_cost(braid, n, bits);
}

#endif
