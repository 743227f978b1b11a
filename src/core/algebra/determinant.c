/* Modulo each of enough primes, the determinant is found at every root of unity of an order above
 * its span. FLINT's determinants take their bounds from the matrix alone, and are some thirty times
 * slower here. */
#include "core/algebra/determinant.h"

#include <math.h>
#include <string.h>

#include "core/algebra/residues.h"
#include "core/support/threads.h"
#include "core/support/tuning.h"

/* Each term of the determinant takes one entry from each row. False if a row is 0. */
static bool tighten(polynomial_bounds *known, const matrix *x) {
    double low = 0, high = 0, bits = 1;
    for (size_t row = 0; row < x->rows; row++) {
        double least = INFINITY, most = -INFINITY, terms = 0, longest = 0;
        for (size_t column = 0; column < x->columns; column++) {
            laurent *p = &x->polynomials[row * x->columns + column];
            if (laurent_is_zero(p))
                continue;
            laurent_measure(p);
            least = fmin(least, (double)p->low);
            most = fmax(most, (double)p->low + (double)laurent_span(p));
            terms += (double)laurent_span(p) + 1;
            longest = fmax(longest, (double)p->bits);
        }
        if (terms == 0)
            return false;
        low += least;
        high += most;
        bits += longest + log2(terms);
    }
    if (high - low < 0x1p40) { /* and so, with the identity in the matrix, all were exact */
        known->low = (int64_t)fmax((double)known->low, low);
        known->high = (int64_t)fmin((double)known->high, high);
    }
    known->bits = (size_t)fmin((double)known->bits, bits + 1);
    return known->low <= known->high;
}

typedef struct {
    const matrix *square;
    size_t order;
    uint32_t *primes;
    uint32_t *results; /* for each prime, the coefficients by their exponents modulo the order */
} modular_job;

static void modular_job_clear(modular_job *job) {
    memory_free(job->primes);
    memory_free(job->results);
}

static size_t wrapped(int64_t exponent, size_t order) {
    return (size_t)((uint64_t)exponent & (order - 1));
}

static void reduce_entry(uint32_t *residues, modulus m, const laurent *p, size_t order) {
    memset(residues, 0, order * sizeof *residues);
    INTEGERS(coefficient);
    for (size_t slot = 0; !laurent_is_zero(p) && slot <= laurent_span(p); slot++) {
        laurent_coefficient(coefficient, p, slot);
        uint32_t *sum = &residues[wrapped(p->low + (int64_t)slot, order)];
        *sum = reduced(m, *sum + to_residue(m, (uint32_t)mpz_fdiv_ui(coefficient, m.prime)));
    }
}

static dyn_status solve_modulo(void *data, size_t index, dyn_monitor *monitor) {
    const modular_job *job = data;
    const size_t size = job->square->rows, order = job->order;
    const size_t stride = order + 16; /* with gaps, for the cache */
    /* The values of every entry, the powers of the root, and one matrix. */
    TRY(need_memory(size * size + 1, (stride + 1) * sizeof(uint32_t)));
    OWNED_BLOCK uint32_t *space = memory_new(size * size + 1, (stride + 1) * sizeof *space);
    const modulus m = modulus_of(job->primes[index]);
    uint32_t *powers = space + size * size * stride, *one_matrix = powers + order;
    uint32_t *result = job->results + index * order;
    powers_of_root(powers, m, order, false);
    for (size_t k = 0; k < size * size; k++) {
        const laurent *p = &job->square->polynomials[k];
        reduce_entry(space + k * stride, m, p, order);
        if (!laurent_is_zero(p))
            to_values(space + k * stride, m, powers, order);
        TRY(monitor_step(monitor, 2 * order + words_in(p->packed), PROGRESS_UNKNOWN));
    }
    const uint32_t share = residue_inverse(m, to_residue(m, (uint32_t)order));
    for (size_t point = 0; point < order; point++) {
        for (size_t k = 0; k < size * size; k++)
            one_matrix[k] = space[k * stride + point];
        result[point] = residue_product(m, residue_determinant(m, one_matrix, size), share);
        TRY(monitor_step(monitor, size * (16 + size * size / 16), PROGRESS_UNKNOWN));
    }
    powers_of_root(powers, m, order, true);
    to_coefficients(result, m, powers, order);
    return DYN_OK;
}

static dyn_status combine(mpz_ptr coefficients, size_t count, int64_t low, const modular_job *job,
                          size_t primes, dyn_monitor *monitor) {
    INTEGERS(product);
    mpz_set_ui(product, 1);
    OWNED_BLOCK uint32_t *residues = memory_new(count, sizeof *residues);
    for (size_t index = 0; index < primes; index++) {
        for (size_t k = 0; k < count; k++)
            residues[k] = job->results[index * job->order + wrapped(low + (int64_t)k, job->order)];
        include_residues(coefficients, product, residues, count, modulus_of(job->primes[index]));
        TRY(monitor_step(monitor, count * (2 + words_in(product) / 4), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* Gives how many, or 0 if there are too few. */
static size_t choose_primes(modular_job *job, size_t bits) {
    size_t count = 0, capacity = 0;
    double covered = 0;
    uint32_t prime = UINT32_C(1) << 31;
    while (covered < (double)bits + 2) {
        if ((prime = prime_below(prime, job->order)) == 0)
            return 0;
        job->primes = memory_reserve(job->primes, &capacity, count + 1, sizeof prime);
        job->primes[count++] = prime;
        covered += log2(prime);
    }
    return count;
}

static dyn_status solve(laurent *result, modular_job *job, polynomial_bounds known,
                        dyn_monitor *monitor) {
    const size_t count = (size_t)(known.high - known.low) + 1,
                 primes = choose_primes(job, known.bits);
    const double cost =
        determinant_time((double)job->square->rows, (double)primes, (double)job->order);
    TRY(primes == 0 ? DYN_TOO_LARGE : need_time(cost));
    TRY(need_integers(3 * count, known.bits));
    job->results = memory_new(primes * job->order, sizeof(uint32_t));
    TRY(share_tasks(solve_modulo, job, primes, cost, monitor));
    OWNED(integer_array) coefficients = integers_new(count);
    TRY(combine(coefficients, count, known.low, job, primes, monitor));
    return laurent_set_all(result, coefficients, count, known.low);
}

dyn_status find_determinant(laurent *result, const matrix *x, polynomial_bounds known,
                            dyn_monitor *monitor) {
    enum { HIGHEST_ORDER = 1 << 26 };
    if (!tighten(&known, x))
        return laurent_set_all(result, NULL, 0, 0);
    if (known.high - known.low >= HIGHEST_ORDER ||
        (double)(known.high - known.low) * (double)known.bits > MAX_POLYNOMIAL_BITS)
        return DYN_TOO_LARGE;
    OWNED(modular_job) job = {x, 2};
    while ((int64_t)job.order <= known.high - known.low)
        job.order *= 2;
    return solve(result, &job, known, monitor);
}
