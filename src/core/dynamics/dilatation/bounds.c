#include "core/dynamics/dilatation/bounds.h"

#include "core/foliations/sensitivity.h"

enum { SPARE_BITS = 24 };

void evidence_clear(evidence *e) {
    memory_free(e->links);
    mpz_clear(e->rate);
}

void set_link(evidence *e, size_t k, link added) {
    e->links = memory_reserve(e->links, &e->capacity, max_size(k + 1, 64), sizeof *e->links);
    e->links[e->steps = k] = added;
}

size_t compare_curves(mpz_ptr ratio, dyn_curve *const *from, dyn_curve *const *to, size_t count,
                      size_t kept) {
    INTEGERS(size, part);
    mpz_set_ui(ratio, 0);
    for (size_t j = 0; j < count; j++) {
        curve_norm(part, from[j]);
        mpz_add(size, size, part);
        curve_norm(part, to[j]);
        mpz_add(ratio, ratio, part);
    }
    mpz_mul_2exp(ratio, ratio, kept);
    mpz_tdiv_q(ratio, ratio, size);
    const size_t each = 2 * from[0]->n - 4;
    size_t bits = kept;
    for (size_t k = 0; k < count * each; k++) {
        mpz_mul_2exp(part, dyn_curve_coordinate(to[k / each], k % each), kept);
        mpz_submul(part, ratio, dyn_curve_coordinate(from[k / each], k % each));
        bits = max_size(bits, mpz_sizeinbase(part, 2));
    }
    return bits - kept;
}

void measure_step(evidence *e, dyn_curve *const *from, dyn_curve *const *to, size_t count) {
    e->residual = (double)compare_curves(e->rate, from, to, count, e->kept);
    e->rate_bits = mpz_sgn(e->rate) > 0 ? binary_logarithm(e->rate) - (double)e->kept : 0;
}

double log_sensitivity(size_t n) {
    return log2(PROBES * sensitivity_by_probes(n)) + 1;
}

static double log_scale(const evidence *e, size_t k) {
    return e->links[k].shift - (double)k * e->rate_bits;
}

bool is_proved(const evidence *e, double *needed) {
    const size_t m = e->steps - 1;
    const double log_error = log_sensitivity(e->n);
    double largest = 0, dropped = 0;
    for (size_t k = 0; k <= m; k++) {
        largest = fmax(largest, log_scale(e, k) + e->links[k].bits);
        dropped += exp2(log_error + log_scale(e, k) + e->links[k].error);
    }
    const double gamma = log_error + log2((double)e->steps) + largest;
    const double least_f = log_scale(e, m) + e->links[m].bits - 2;
    const double room = fmin(-2, least_f - 2 - 2 * log2((double)e->n)) - gamma;
    const double allowed = fmin(-(double)e->wanted, room);
    const double eta = 2 + log_error + log_scale(e, m) + e->residual - e->rate_bits;
    *needed = log_error + 2 * largest - allowed + SPARE_BITS;
    return m > 0 && dropped <= 0.5 && eta <= allowed;
}

void read_bounds(mpz_ptr low, mpz_ptr high, const evidence *e) {
    INTEGERS(margin);
    mpz_cdiv_q_2exp(margin, e->rate, e->wanted);
    mpz_sub(low, e->rate, margin);
    mpz_add(high, e->rate, margin);
    mpz_fdiv_q_2exp(low, low, e->kept - e->wanted);
    mpz_cdiv_q_2exp(high, high, e->kept - e->wanted);
    mpz_set_ui(margin, 0);
    mpz_setbit(margin, e->wanted);
    if (mpz_cmp(low, margin) <= 0)
        mpz_set_ui(high, 0);
}
