#include "dynamics/extrapolation.h"

#include <math.h>

extrapolation extrapolation_new(size_t count) {
    return (extrapolation){count, integers_new(count), integers_new(count), NAN};
}

void extrapolation_clear(extrapolation *e) {
    integers_free(e->residuals, e->count);
    integers_free(e->earlier, e->count);
}

/* The multiple of the earlier residuals that is nearest to the latest. */
static double best_ratio(const extrapolation *e) {
    mpq_t ratio;
    mpq_init(ratio);
    for (size_t k = 0; k < e->count; k++) {
        mpz_addmul(mpq_numref(ratio), &e->residuals[k], &e->earlier[k]);
        mpz_addmul(mpq_denref(ratio), &e->earlier[k], &e->earlier[k]);
    }
    const double result =
        mpz_sizeinbase(mpq_numref(ratio), 2) < mpz_sizeinbase(mpq_denref(ratio), 2) + 8
            ? mpq_get_d(ratio)
            : NAN;
    mpq_clear(ratio);
    return result;
}

bool extrapolate(extrapolation *e, double growth) {
    enum { FACTOR_BITS = 50 };
    const double ratio = best_ratio(e) / growth, change = fabs(ratio - e->ratio);
    const bool steady = ratio > 0.25 && ratio < 1 && change < (1 - ratio) * (1 - ratio) / 256;
    e->ratio = steady ? NAN : ratio;
    mpz_t factor;
    mpz_init_set_d(factor, steady ? ldexp(ratio / (1 - ratio), FACTOR_BITS) : 0);
    for (size_t k = 0; k < e->count; k++) {
        mpz_mul_ui(&e->earlier[k], &e->residuals[k], !steady);
        mpz_mul(&e->residuals[k], &e->residuals[k], factor);
        mpz_tdiv_q_2exp(&e->residuals[k], &e->residuals[k], FACTOR_BITS);
    }
    mpz_clear(factor);
    return steady;
}
