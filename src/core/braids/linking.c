#include "core/braids/linking.h"

#include <string.h>

#include "core/braids/permutation.h"

typedef struct {
    uint32_t *component; /* of the strand now at each place */
    mpz_ptr crossings;
    size_t count;
    dyn_monitor *monitor;
} tally;

static dyn_status count_word(const tally *t, const dyn_braid *braid, mpz_srcptr weight);

/* Once the components are back in their places, the crossings repeat. */
static dyn_status count_power(const tally *t, const dyn_braid *power, mpz_srcptr weight) {
    const size_t bytes = braid_width(power) * sizeof(uint32_t);
    const uint32_t *start = t->component + power->lowest - 1;
    uint32_t *moved = memcpy(memory_new(1, bytes), start, bytes);
    dyn_status status = DYN_OK;
    unsigned long period = 0;
    do {
        braid_permute(moved, power->lowest, power->base);
        status = monitor_step(t->monitor, power->written + bytes / 16, PROGRESS_UNKNOWN);
    } while (mpz_cmp_ui(power->exponent, ++period) > 0 && status == DYN_OK &&
             memcmp(moved, start, bytes) != 0);
    memory_free(moved);
    mpz_t rounds;
    mpz_init(rounds);
    unsigned long rest = mpz_fdiv_q_ui(rounds, power->exponent, period);
    mpz_mul(rounds, rounds, weight);
    for (; period > 0 && status == DYN_OK; period--)
        status = count_word(t, power->base, rounds);
    for (; rest > 0 && status == DYN_OK; rest--)
        status = count_word(t, power->base, weight);
    mpz_clear(rounds);
    return status;
}

static dyn_status count_word(const tally *t, const dyn_braid *braid, mpz_srcptr weight) {
    if (braid->kind == BRAID_POWER)
        return count_power(t, braid, weight);
    if (braid->kind == BRAID_PRODUCT) {
        TRY(count_word(t, braid->right, weight));
        return count_word(t, braid->left, weight);
    }
    for (size_t k = braid->written; k-- > 0;) {
        const size_t j = letter_generator(braid->letters[k]);
        mpz_ptr sum = &t->crossings[t->component[j - 1] * t->count + t->component[j]];
        (braid->letters[k] > 0 ? mpz_add : mpz_sub)(sum, sum, weight);
        swap_neighbours(t->component, j);
        TRY(monitor_step(t->monitor, 1 + mpz_size(weight) / 4, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* A linking number is half the crossings of two components, counted with signs. */
dyn_status linking_numbers(mpz_ptr *result, size_t *count, const dyn_braid *braid, size_t n,
                           dyn_monitor *monitor) {
    uint32_t *ends = braid_ends(braid, n);
    tally t = {memset(memory_new(n, sizeof(uint32_t)), 0xff, n * sizeof(uint32_t)),
               .monitor = monitor};
    for (size_t first = 0; first < n; first++) {
        const bool is_new = t.component[first] == UINT32_MAX;
        for (size_t k = first; t.component[k] == UINT32_MAX; k = ends[k])
            t.component[k] = (uint32_t)t.count;
        t.count += is_new;
    }
    memory_free(ends);
    dyn_status status = memory_room(t.count, t.count * 6 * sizeof(mpz_t));
    *count = status == DYN_OK ? t.count : 0;
    *result = t.crossings = integers_new(*count * *count);
    const mp_limb_t limb = 1;
    mpz_t one;
    if (status == DYN_OK)
        status = count_word(&t, braid, mpz_roinit_n(one, &limb, 1));
    for (size_t j = 0; j < *count; j++) {
        mpz_set_ui(&t.crossings[j * (t.count + 1)], 0);
        for (size_t k = 0; k < j; k++) {
            mpz_ptr below = &t.crossings[j * t.count + k], above = &t.crossings[k * t.count + j];
            mpz_add(below, below, above);
            mpz_tdiv_q_2exp(below, below, 1);
            mpz_set(above, below);
        }
    }
    memory_free(t.component);
    return status;
}
