#include "dynamics/krylov.h"

#include "core/braids/random.h"
#include "core/support/threads.h"
#include "dynamics/budget.h"

enum { PRIME_BITS = 27, BATCH = 4 };

_Static_assert(2 * MOST_STRANDS_FOR_MATRICES <= 1 << (64 - 2 * PRIME_BITS),
               "a row of products must fit in a word");

typedef struct {
    uint32_t prime;
    uint32_t *entries, *vectors; /* room for the matrix, and for three vectors */
    uint32_t *terms;             /* u·M^t·y, for t below twice the size */
} modulus;

typedef struct {
    const linear_piece *piece;
    modulus moduli[BATCH];
} batch;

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

static void find_terms(const modulus *m, const linear_piece *piece) {
    const size_t size = piece->size;
    uint32_t *u = m->vectors, *y = u + size, *image = y + size;
    uint16_t first[2 * MOST_STRANDS_FOR_MATRICES], width[2 * MOST_STRANDS_FOR_MATRICES];
    random_source source = {m->prime};
    for (size_t row = 0; row < size; row++) {
        u[row] = (uint32_t)random_below(&source, m->prime);
        y[row] = (uint32_t)random_below(&source, m->prime);
        first[row] = width[row] = 0;
        for (size_t k = 0; k < size; k++) {
            mpz_srcptr entry =
                &piece->entries[interleaved(row, size) * size + interleaved(k, size)];
            m->entries[row * size + k] = (uint32_t)mpz_fdiv_ui(entry, m->prime);
            first[row] = width[row] == 0 ? (uint16_t)k : first[row];
            width[row] = mpz_sgn(entry) != 0 ? (uint16_t)(k + 1 - first[row]) : width[row];
        }
    }
    for (size_t t = 0; t < 2 * size; t++) {
        m->terms[t] = dot(u, y, size, m->prime);
        for (size_t row = 0; row < size; row++)
            image[row] =
                dot(m->entries + row * size + first[row], y + first[row], width[row], m->prime);
        uint32_t *const spent = y;
        y = image;
        image = spent;
    }
}

static dyn_status work_on_batch(void *data, crew *c, dyn_monitor *monitor) {
    const batch *b = data;
    const size_t size = b->piece->size;
    for (size_t k = 0; take_task(c, &k);) {
        find_terms(&b->moduli[k], b->piece);
        TRY(monitor_step(monitor, size * size * size / 16, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* The Chinese remainder theorem, with residues nearest to 0. Gives whether `known` was already
 * right. An unlucky prime gives too low a degree. */
static bool include_prime(polynomial *known, mpz_ptr product, const modulus *m, size_t size) {
    polynomial found = flint_recurrence(m->terms, 2 * size, m->prime);
    if (known->coefficients == NULL || found.degree > known->degree) {
        polynomial_clear(known);
        *known = polynomial_new(found.degree);
        mpz_set_ui(product, 1);
    }
    bool unchanged = found.degree == known->degree;
    mpz_t prime, inverse;
    mpz_init_set_ui(prime, m->prime);
    mpz_init(inverse);
    mpz_invert(inverse, &found.coefficients[found.degree], prime);
    const uint64_t monic = mpz_get_ui(inverse), p = m->prime;
    mpz_invert(inverse, product, prime);
    for (size_t j = 0; j <= found.degree && found.degree == known->degree; j++) {
        mpz_ptr c = &known->coefficients[j];
        const uint64_t wanted = mpz_get_ui(&found.coefficients[j]) * monic;
        const uint64_t step = (wanted + p - mpz_fdiv_ui(c, m->prime)) % p * mpz_get_ui(inverse) % p;
        unchanged &= step == 0;
        if (2 * step < p)
            mpz_addmul_ui(c, product, (unsigned long)step);
        else
            mpz_submul_ui(c, product, (unsigned long)(p - step));
    }
    if (found.degree == known->degree)
        mpz_mul(product, product, prime);
    mpz_clears(prime, inverse, NULL);
    polynomial_clear(&found);
    return unchanged;
}

dyn_status guess_minimal_polynomial(polynomial *result, const linear_piece *piece,
                                    dyn_monitor *monitor) {
    const size_t size = piece->size, each = size * (size + 5);
    *result = (polynomial){0};
    TRY(memory_room(BATCH * each, sizeof(uint32_t)));
    uint32_t *room = memory_new(BATCH * each, sizeof *room);
    batch b = {piece};
    mpz_t prime, product;
    mpz_inits(prime, product, NULL);
    mpz_setbit(prime, PRIME_BITS - 1);
    dyn_status status = DYN_OK;
    for (size_t unchanged = 0; unchanged < 2 && status == DYN_OK;) {
        for (size_t k = 0; k < BATCH; k++) {
            mpz_nextprime(prime, prime);
            uint32_t *own = room + k * each;
            b.moduli[k] =
                (modulus){(uint32_t)mpz_get_ui(prime), own + 5 * size, own, own + 3 * size};
        }
        status =
            share_tasks(work_on_batch, &b, BATCH, (double)(BATCH * each) * (double)size, monitor);
        for (size_t k = 0; k < BATCH && status == DYN_OK; k++)
            unchanged = include_prime(result, product, &b.moduli[k], size) ? unchanged + 1 : 0;
    }
    mpz_clears(prime, product, NULL);
    memory_free(room);
    return status;
}
