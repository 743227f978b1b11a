#include "core/flips/partings.h"

#include <math.h>

#include "core/flips/moves.h"

#define CLEARLY_LESS 0.99

/* A bundle is all the pairs from an interval of each curve's strands on one side, which are counted
 * from its start. Many are followed at once, so that the processor can overlap their steps. */
enum { L_FROM, L_TO, M_FROM, M_TO, FIELDS };
enum { L_CORNER, L_SHIFT, M_CORNER, M_SHIFT };
enum { FEW_BUNDLES = 64, MOST_BUNDLES = 256, PARTING_SCRATCH = 8 };

typedef struct {
    size_t sides;
    side_t *next;
    size_t budget; /* of flips and steps */
    size_t cost;   /* of each, for the monitor */
    mpz_ptr total;
    dyn_monitor *monitor;
} meeting_walk;

/* Adds x·y to `sum`, or if that would overflow, to `total`. */
static inline void word_tally(mpz_ptr total, word_t *sum, const word_t *x, const word_t *y) {
    word_t product = 0, larger = 0;
    if (!__builtin_mul_overflow(*x, *y, &product) &&
        !__builtin_add_overflow(*sum, product, &larger)) {
        *sum = larger;
        return;
    }
    const mp_limb_t limb = (mp_limb_t)(*x < 0 ? -*x : *x);
    mpz_t view;
    mpz_addmul_ui(total, mpz_roinit_n(view, &limb, *x < 0 ? -1 : 1), (unsigned long)*y);
}

static inline void big_tally(mpz_ptr total, const big_t *sum, const big_t *x, const big_t *y) {
    (void)sum;
    mpz_addmul(total, x, y);
}

static void word_flush(mpz_ptr total, const word_t *sum) {
    (*sum < 0 ? mpz_sub_ui : mpz_add_ui)(total, total,
                                         *sum < 0 ? -(unsigned long)*sum : (unsigned long)*sum);
}

static void big_flush(mpz_ptr total, const big_t *sum) {
    mpz_add(total, total, sum);
}

/* Whether x·y is clearly less than u·v. Rounding can only change which flips are made. */
static inline bool word_lowers_product(const word_t *x, const word_t *y, const word_t *u,
                                       const word_t *v) {
    return (double)(*x + 1) * (double)(*y + 1) < CLEARLY_LESS * (double)*u * (double)*v;
}

static double ratio(const big_t *x, const big_t *y) {
    long top = 0, bottom = 0;
    const double quotient = mpz_get_d_2exp(&top, x) / mpz_get_d_2exp(&bottom, y);
    return ldexp(quotient, (int)(top - bottom));
}

static bool big_lowers_product(const big_t *x, const big_t *y, const big_t *u, const big_t *v) {
    return mpz_sgn(u) > 0 && mpz_sgn(v) > 0 && ratio(x, u) * ratio(y, v) < CLEARLY_LESS;
}

#define NUM(name) word_##name
#include "core/flips/partings.inc"

#define NUM(name) big_##name
#include "core/flips/partings.inc"

static size_t room_needed(const meeting_walk *walk) {
    return ((size_t)4 * MOST_BUNDLES + walk->sides) * FIELDS;
}

static dyn_status count_on_words(bool *found, meeting_walk *walk, word_t *L, word_t *M) {
    TRY(word_shorten_both(walk, L, M, NULL));
    word_t *room = memory_new(room_needed(walk), sizeof *room);
    const dyn_status status = word_count(found, walk, L, M, room, NULL);
    memory_free(room);
    return status;
}

static dyn_status count_on_gmp(bool *found, meeting_walk *walk, weights *first, weights *second) {
    const size_t numbers = room_needed(walk) + PARTING_SCRATCH,
                 bits = max_size(first->bits, second->bits);
    if (integers_room(numbers, bits) != DYN_OK)
        return DYN_OK; /* the other routes need less */
    weights_widen(first);
    weights_widen(second);
    mpz_ptr room = integers_new(numbers);
    walk->cost = 16 + bits / 32;
    dyn_status status = big_shorten_both(walk, first->big, second->big, room);
    if (status == DYN_OK)
        status = big_count(found, walk, first->big, second->big, room + PARTING_SCRATCH, room);
    integers_free(room, numbers);
    return status;
}

dyn_status intersect_by_partings(mpz_ptr result, bool *found, weights *first, weights *second,
                                 dyn_monitor *monitor) {
    enum { MOST_SHARED_BITS = 300 };
    const size_t edges = edge_count(first->n);
    *found = false;
    if (memory_room(edges, 16 * sizeof(word_t)) != DYN_OK)
        return DYN_OK;
    mpz_t total;
    mpz_init(total);
    meeting_walk walk = {2 * edges,
                         memory_new(2 * edges, sizeof(side_t)),
                         (edges + 4) * (4 + min_size(first->bits, MOST_SHARED_BITS)),
                         1,
                         total,
                         monitor};
    triangulate(walk.next, first->n);
    const dyn_status status = first->big == NULL && second->big == NULL
                                  ? count_on_words(found, &walk, first->words, second->words)
                                  : count_on_gmp(found, &walk, first, second);
    if (*found)
        mpz_tdiv_q_2exp(result, total, 1);
    memory_free(walk.next);
    mpz_clear(total);
    return status;
}
