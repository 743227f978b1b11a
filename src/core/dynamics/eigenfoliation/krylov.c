#include "core/dynamics/eigenfoliation/krylov.h"

#include "core/algebra/recurrence.h"
#include "core/support/tuning.h"
#include "core/words/random.h"

_Static_assert(2 * MOST_STRANDS_FOR_MATRICES <= 1 << (64 - 2 * RECURRENCE_PRIME_BITS),
               "a row of products must fit in a word");

static uint32_t dot(const uint32_t *x, const uint32_t *y, size_t count, uint32_t prime) {
    uint64_t sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t k = 0; k < count; k++)
        sum += (uint64_t)x[k] * y[k];
    return (uint32_t)(sum % prime);
}

/* With the a's and b's taken by turns, the matrix of a word on many strands is a band. */
static size_t interleaved(size_t k, size_t size) {
    return k / 2 + k % 2 * (size / 2);
}

/* u·M^t·y, for random vectors u and y. */
static dyn_status find_terms(uint32_t *terms, const void *data, uint32_t prime,
                             dyn_monitor *monitor) {
    const matrix *piece = data;
    const size_t size = piece->rows;
    TRY(need_memory(size * (size + 3), sizeof(uint32_t)));
    OWNED_BLOCK uint32_t *entries = memory_new(size * (size + 3), sizeof *entries);
    uint32_t *u = entries + size * size, *y = u + size, *image = y + size;
    uint16_t first[2 * MOST_STRANDS_FOR_MATRICES], width[2 * MOST_STRANDS_FOR_MATRICES];
    random_source source = {prime};
    for (size_t row = 0; row < size; row++) {
        u[row] = (uint32_t)random_below(&source, prime);
        y[row] = (uint32_t)random_below(&source, prime);
        first[row] = width[row] = 0;
        for (size_t k = 0; k < size; k++) {
            mpz_srcptr entry =
                &piece->integers[interleaved(row, size) * size + interleaved(k, size)];
            entries[row * size + k] = (uint32_t)mpz_fdiv_ui(entry, prime);
            first[row] = width[row] == 0 ? (uint16_t)k : first[row];
            width[row] = mpz_sgn(entry) != 0 ? (uint16_t)(k + 1 - first[row]) : width[row];
        }
    }
    for (size_t t = 0; t <= 2 * size; t++) {
        terms[t] = dot(u, y, size, prime);
        for (size_t row = 0; row < size; row++)
            image[row] = dot(entries + row * size + first[row], y + first[row], width[row], prime);
        uint32_t *const spent = y;
        y = image;
        image = spent;
        TRY(monitor_step(monitor, size * size / 32, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

dyn_status guess_minimal_polynomial(monic *result, const matrix *piece, dyn_monitor *monitor) {
    const size_t size = piece->rows;
    ASSERT(size <= 2 * (size_t)MOST_STRANDS_FOR_MATRICES);
    const sequence s = {find_terms, piece, 2 * size + 1, pow((double)size, 3),
                        size * (matrix_bits(piece) + size)};
    return guess_recurrence(result, &s, monitor);
}
