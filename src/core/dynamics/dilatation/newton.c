/* The residual is exact, and the correction is found in doubles. The largest entry stays as it is,
 * and the eigenvalue takes its place among the unknowns. */
#include "core/dynamics/dilatation/newton.h"

#include <stdlib.h>

enum { FRESH_JACOBIANS = 3, LEAST_GAIN = 4, CLOSE_BITS = 12 };

typedef struct {
    const word_t *entries;
    size_t size, pinned, bits;
    mpz_ptr vector, value, residual;
    double *factors, *step; /* L and U in one matrix; a right side, and then its solution */
    size_t *pivots;
} newton;

static double unscaled(mpz_srcptr x, long bits) {
    long exponent = 0;
    const double leading = mpz_get_d_2exp(&exponent, x);
    return ldexp(leading, exponent - bits < -2000 ? -2000 : (int)(exponent - bits));
}

/* Adds x·2^bits, for an x of moderate size. */
static void add_scaled(mpz_ptr sum, double x, long bits, mpz_ptr scratch) {
    mpz_set_d(scratch, x * 0x1p60);
    (bits > 60 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(scratch, scratch, (mp_bitcnt_t)labs(bits - 60));
    mpz_add(sum, sum, scratch);
}

/* Gauss's elimination. It skips zeros, since a word on many strands has a band. */
static dyn_status factor_jacobian(const newton *s, dyn_monitor *monitor) {
    const size_t size = s->size;
    double *const a = s->factors;
    for (size_t k = 0; k < size * size; k++)
        a[k] = (double)s->entries[k];
    const double value = unscaled(s->value, (long)s->bits);
    for (size_t k = 0; k < size; k++) {
        a[k * size + k] -= value;
        a[k * size + s->pinned] = -unscaled(&s->vector[k], (long)s->bits);
    }
    for (size_t k = 0; k < size; k++) {
        size_t pivot = k, rows = 0;
        for (size_t row = k; row < size; row++)
            pivot = fabs(a[row * size + k]) > fabs(a[pivot * size + k]) ? row : pivot;
        s->pivots[k] = pivot;
        for (size_t j = k; j < size; j++) {
            const double kept = a[k * size + j];
            a[k * size + j] = a[pivot * size + j];
            a[pivot * size + j] = kept;
        }
        for (size_t row = k + 1; row < size; row++) {
            if (a[row * size + k] == 0)
                continue;
            const double factor = a[row * size + k] /= a[k * size + k];
#pragma omp simd
            for (size_t j = k + 1; j < size; j++)
                a[row * size + j] -= factor * a[k * size + j];
            rows++;
        }
        TRY(monitor_step(monitor, (2 + rows) * size / 16, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static void solve(const newton *s) {
    const size_t size = s->size;
    double *const x = s->step;
    for (size_t k = 0; k < size; k++) {
        const double top = x[s->pivots[k]];
        x[s->pivots[k]] = x[k];
        x[k] = top;
        for (size_t row = k + 1; row < size; row++)
            x[row] -= s->factors[row * size + k] * top;
    }
    for (size_t k = size; k-- > 0;) {
        for (size_t j = k + 1; j < size; j++)
            x[k] -= s->factors[k * size + j] * x[j];
        x[k] /= s->factors[k * size + k];
    }
}

/* Sets it to (value - matrix)·vector, and gives its bits. */
static size_t find_residual(const newton *s) {
    for (size_t row = 0; row < s->size; row++) {
        mpz_ptr r = &s->residual[row];
        mpz_mul(r, s->value, &s->vector[row]);
        mpz_tdiv_q_2exp(r, r, s->bits);
        for (size_t k = 0; k < s->size; k++)
            if (s->entries[row * s->size + k] != 0)
                mpz_submul(r, &s->vector[k], BIG(s->entries[row * s->size + k]));
    }
    return integers_bits(s->residual, s->size);
}

static bool correct(const newton *s, size_t residual_bits) {
    for (size_t k = 0; k < s->size; k++)
        s->step[k] = unscaled(&s->residual[k], (long)residual_bits);
    solve(s);
    for (size_t k = 0; k < s->size; k++) {
        if (!(fabs(s->step[k]) < 0x1p50))
            return false;
        add_scaled(k == s->pinned ? s->value : &s->vector[k], s->step[k], (long)residual_bits,
                   s->residual);
    }
    return true;
}

dyn_status refine_eigenvector(bool *found, mpz_ptr result, const word_t *entries, size_t size,
                              const double *guess, double eigenvalue, size_t bits,
                              dyn_monitor *monitor) {
    TRY(need_memory(size + 1, size * sizeof(double)));
    OWNED_BLOCK double *doubles = memory_new((size + 1) * size, sizeof *doubles);
    OWNED_BLOCK size_t *pivots = memory_new(size, sizeof *pivots);
    OWNED(integer_array) numbers = integers_new(size + 1);
    newton s = {entries,     size,           0,       bits,  result, numbers,
                numbers + 1, doubles + size, doubles, pivots};
    add_scaled(s.value, eigenvalue, (long)bits, s.residual);
    for (size_t k = 0; k < size; k++) {
        s.pinned = fabs(guess[k]) > fabs(guess[s.pinned]) ? k : s.pinned;
        mpz_set_ui(&result[k], 0);
        add_scaled(&result[k], guess[k], (long)bits, s.residual);
    }
    const size_t close = CLOSE_BITS + (size_t)log2(1 + eigenvalue);
    for (size_t round = 0, before = SIZE_MAX;; round++) {
        const size_t now = find_residual(&s);
        if ((*found = now <= close) || (round >= FRESH_JACOBIANS && now + LEAST_GAIN > before))
            return DYN_OK;
        if (round < FRESH_JACOBIANS)
            TRY(factor_jacobian(&s, monitor));
        if (!correct(&s, before = now))
            return DYN_OK;
        TRY(monitor_step(monitor, size * (size / 8 + bits / 64), PROGRESS_UNKNOWN));
    }
}
