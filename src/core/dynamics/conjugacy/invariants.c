#include "core/dynamics/conjugacy/invariants.h"

#include "core/support/tuning.h"
#include "core/words/ends.h"
#include "core/words/random.h"

/* The Burau matrix is taken at one number, modulo a prime. */
static const uint64_t prime = 2147483647, t = 16807, inverse_of_t = 1407677000;

bool affords_traces(const dyn_braid *braid, size_t n) {
    return n <= MOST_STRANDS_FOR_TRACES && braid->length <= MOST_STEPS_FOR_TRACES / n;
}

/* The unreduced matrix of a letter mixes two rows. */
static void mix_rows(uint32_t *matrix, size_t n, int32_t letter) {
    const size_t j = letter_generator(letter);
    uint32_t *mixed = matrix + (letter > 0 ? j - 1 : j) * n;
    uint32_t *other = matrix + (letter > 0 ? j : j - 1) * n;
    const uint64_t weight = letter > 0 ? t : inverse_of_t;
    for (size_t k = 0; k < n; k++) {
        const uint32_t before = mixed[k];
        mixed[k] = (uint32_t)(((prime + 1 - weight) * before + weight * other[k]) % prime);
        other[k] = before;
    }
}

/* Of the matrix and of its square. */
static dyn_status find_traces(uint64_t *result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    OWNED_BLOCK int32_t *letters = NULL;
    TRY(braid_expand(&letters, braid));
    OWNED_BLOCK uint32_t *matrix = memory_zeroed(n * n, sizeof *matrix);
    for (size_t k = 0; k < n; k++)
        matrix[k * n + k] = 1;
    for (size_t k = 0; k < braid->length; k++) {
        mix_rows(matrix, n, letters[k]);
        TRY(monitor_step(monitor, n / 4 + 1, PROGRESS_UNKNOWN));
    }
    uint64_t first = 0, second = 0;
    for (size_t j = 0; j < n; j++) {
        first += matrix[j * n + j];
        for (size_t k = 0; k < n; k++)
            second += (uint64_t)matrix[j * n + k] * matrix[k * n + j] % prime;
    }
    *result = first % prime * prime + second % prime;
    return DYN_OK;
}

static uint64_t hash_cycle_lengths(const dyn_braid *braid, size_t n) {
    OWNED(cycle_list) cycles = braid_cycles(braid, n);
    uint64_t sum = 0;
    for (size_t k = 0; k < cycles.count; k++)
        sum += random_below(&(random_source){cycles.items[k].length}, UINT64_MAX);
    return sum;
}

dyn_status find_invariants(invariants *result, const dyn_braid *braid, size_t n, bool with_traces,
                           dyn_monitor *monitor) {
    INTEGERS(writhe);
    braid_writhe(writhe, braid);
    *result = (invariants){mpz_fdiv_ui(writhe, (unsigned long)prime), hash_cycle_lengths(braid, n)};
    return with_traces ? find_traces(&result->burau_traces, braid, n, monitor)
                       : monitor_step(monitor, n + braid->written, PROGRESS_UNKNOWN);
}
