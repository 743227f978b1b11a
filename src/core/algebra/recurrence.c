#include "core/algebra/recurrence.h"

#include "core/algebra/residues.h"
#include "core/support/number.h"
#include "core/support/threads.h"
#include "core/support/tuning.h"

enum { BATCH = 4, PRIMES_THAT_CONFIRM = 2 };

typedef struct {
    const sequence *sequence;
    modulus moduli[BATCH];
    size_t degrees[BATCH];
    uint32_t *laws; /* count + 1 residues for each, from the leading coefficient down */
} batch;

/* Berlekamp and Massey's algorithm. `now` annihilates the terms so far, and `before` is what it was
 * before it last grew, over its discrepancy then. */
static dyn_status shortest_modulo(void *data, size_t index, dyn_monitor *monitor) {
    batch *b = data;
    const size_t count = b->sequence->count;
    const modulus m = b->moduli[index];
    OWNED_BLOCK uint32_t *terms = memory_zeroed(3 * (count + 1), sizeof *terms);
    TRY(b->sequence->fill(terms, b->sequence->data, m.prime, monitor));
    uint32_t *before = terms + count + 1, *spare = before + count + 1;
    uint32_t *now = memset(b->laws + index * (count + 1), 0, (count + 1) * sizeof *now);
    now[0] = before[0] = to_residue(m, 1);
    size_t degree = 0;
    for (size_t t = 0, gap = 1; t < count; t++, gap++) {
        terms[t] = to_residue(m, terms[t]);
        uint32_t discrepancy = 0;
        for (size_t j = 0; j <= degree; j++)
            discrepancy = reduced(m, discrepancy + residue_product(m, now[j], terms[t - j]));
        if (discrepancy == 0)
            continue;
        memcpy(spare, now, (degree + 1) * sizeof *now);
        add_multiple(m, now + gap, before, m.prime - discrepancy, t + 2 - gap);
        if (2 * degree <= t) {
            const uint32_t inverse = residue_inverse(m, discrepancy);
            for (size_t j = 0; j <= degree; j++)
                before[j] = residue_product(m, spare[j], inverse);
            degree = t + 1 - degree;
            gap = 0;
        }
        TRY(monitor_step(monitor, t / 8 + 1, PROGRESS_UNKNOWN));
    }
    b->degrees[index] = degree;
    return DYN_OK;
}

/* Gives whether `known` was already right. An unlucky prime gives too low a degree. */
static bool include_prime(monic *known, mpz_ptr product, const batch *b, size_t index) {
    const size_t degree = b->degrees[index];
    if (known->coefficients == NULL || degree > known->degree) {
        monic_clear(known);
        *known = monic_new(degree);
        mpz_set_ui(product, 1);
    }
    OWNED_BLOCK uint32_t *rising = memory_new(degree, sizeof *rising);
    for (size_t j = 0; j < degree; j++)
        rising[j] = b->laws[index * (b->sequence->count + 1) + degree - j];
    return degree == known->degree &&
           !include_residues(known->coefficients, product, rising, degree, b->moduli[index]);
}

dyn_status guess_recurrence(monic *result, const sequence *s, dyn_monitor *monitor) {
    OWNED_BLOCK uint32_t *laws = memory_new(BATCH * (s->count + 1), sizeof *laws);
    batch b = {s, .laws = laws};
    INTEGERS(product);
    uint32_t prime = 1U << RECURRENCE_PRIME_BITS;
    for (size_t confirming = 0; confirming < PRIMES_THAT_CONFIRM;) {
        for (size_t k = 0; k < BATCH; k++)
            b.moduli[k] = modulus_of(prime = prime_below(prime, 2));
        TRY(share_tasks(shortest_modulo, &b, BATCH, BATCH * s->time, monitor));
        for (size_t k = 0; k < BATCH; k++)
            confirming = include_prime(result, product, &b, k) ? confirming + 1 : 0;
        if (result->degree == 0 || 2 * result->degree >= s->count ||
            (confirming == 0 &&
             mpz_sizeinbase(product, 2) > s->most_bits + BATCH * (size_t)RECURRENCE_PRIME_BITS)) {
            monic_clear(result);
            break;
        }
    }
    return DYN_OK;
}

typedef struct {
    mpz_srcptr terms;
    size_t count;
} known_terms;

static dyn_status reduce_terms(uint32_t *terms, const void *data, uint32_t prime,
                               dyn_monitor *monitor) {
    const known_terms *known = data;
    for (size_t t = 0; t < known->count; t++)
        terms[t] = (uint32_t)mpz_fdiv_ui(&known->terms[t], prime);
    return monitor_step(monitor, known->count * big_cost(known->terms), PROGRESS_UNKNOWN);
}

dyn_status find_recurrence(monic *result, mpz_srcptr terms, size_t count, dyn_monitor *monitor) {
    const size_t bits = integers_bits(terms, count);
    const sequence s = {reduce_terms, &(known_terms){terms, count}, count,
                        (double)count * ((double)count + (double)bits / 64),
                        min_size(bits + count, MOST_LAW_BITS)};
    TRY(guess_recurrence(result, &s, monitor));
    if (result->degree > 0 && !recurrence_holds(result, terms, count))
        monic_clear(result);
    return DYN_OK;
}

bool recurrence_holds(const monic *law, mpz_srcptr terms, size_t count) {
    INTEGERS(sum);
    for (size_t t = 0; t + law->degree < count && mpz_sgn(sum) == 0; t++)
        integers_dot(sum, law->coefficients, terms + t, law->degree + 1);
    return mpz_sgn(sum) == 0;
}
