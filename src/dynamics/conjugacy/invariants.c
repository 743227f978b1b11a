#include "dynamics/conjugacy/invariants.h"

#include "core/braids/permutation.h"
#include "core/braids/random.h"

/* The Burau matrix is taken at one number, modulo a prime. */
static const uint64_t prime = 2147483647, t = 16807, inverse_of_t = 1407677000;

bool affords_traces(const dyn_braid *braid, size_t n) {
    enum { MOST_STRANDS = 300, MOST_STEPS = 20000000 };
    return n <= MOST_STRANDS && braid->length <= MOST_STEPS / n;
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
    int32_t *letters = NULL;
    TRY(braid_expand(&letters, braid));
    uint32_t *matrix = memory_zeroed(n * n, sizeof *matrix);
    for (size_t k = 0; k < n; k++)
        matrix[k * n + k] = 1;
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < braid->length && status == DYN_OK; k++) {
        mix_rows(matrix, n, letters[k]);
        status = monitor_step(monitor, n / 4 + 1, PROGRESS_UNKNOWN);
    }
    uint64_t first = 0, second = 0;
    for (size_t j = 0; j < n; j++) {
        first += matrix[j * n + j];
        for (size_t k = 0; k < n; k++)
            second += (uint64_t)matrix[j * n + k] * matrix[k * n + j] % prime;
    }
    *result = first % prime * prime + second % prime;
    memory_free(matrix);
    memory_free(letters);
    return status;
}

static uint64_t hash_cycle_lengths(const dyn_braid *braid, size_t n) {
    uint32_t *ends = braid_ends(braid, n);
    uint64_t sum = 0;
    for (size_t first = 0; first < n; first++) {
        uint64_t length = 0;
        for (size_t k = first, next = 0; (next = ends[k]) != UINT32_MAX; k = next, length++)
            ends[k] = UINT32_MAX;
        sum += length == 0 ? 0 : random_below(&(random_source){length}, UINT64_MAX);
    }
    memory_free(ends);
    return sum;
}

dyn_status find_invariants(invariants *result, const dyn_braid *braid, size_t n, bool with_traces,
                           dyn_monitor *monitor) {
    mpz_t writhe;
    mpz_init(writhe);
    braid_writhe(writhe, braid);
    *result = (invariants){mpz_fdiv_ui(writhe, (unsigned long)prime), hash_cycle_lengths(braid, n)};
    mpz_clear(writhe);
    return with_traces ? find_traces(&result->burau_traces, braid, n, monitor)
                       : monitor_step(monitor, n + braid->written, PROGRESS_UNKNOWN);
}
