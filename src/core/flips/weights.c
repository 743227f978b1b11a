#include "core/flips/weights.h"

#include "core/flips/sums.h"

/* A weight is less than 4n times the largest coordinate. */
static inline bool word_load(word_t *r, mpz_srcptr x, size_t n) {
    const mp_limb_t magnitude = mpz_getlimbn(x, 0);
    mp_limb_t bound = 0;
    if (mpz_size(x) > 1 || __builtin_mul_overflow(magnitude, 4 * n, &bound) ||
        bound >> SAFE_BITS != 0)
        return false;
    *r = word_from_big(x);
    return true;
}

static bool big_load(big_t *r, mpz_srcptr x, size_t n) {
    (void)n;
    mpz_set(r, x);
    return true;
}

/* A zero that is left alone takes no memory, and a component often leaves most of a disk empty. */
static inline void word_store_half(mpz_ptr r, const word_t *x) {
    if (*x != 0 || mpz_sgn(r) != 0)
        mpz_set_si(r, *x / 2);
}

static void big_store_half(mpz_ptr r, const big_t *x) {
    big_half(r, x);
}

#define NUM(name) word_##name
#include "core/flips/weights.inc"

#define NUM(name) big_##name
#include "core/flips/weights.inc"

dyn_status weights_init(weights *w, const dyn_curve *curve) {
    const size_t edges = edge_count(curve->n);
    TRY(memory_room(edges, 16 * sizeof(word_t)));
    *w = (weights){.n = curve->n, .words = memory_new(2 * edges, sizeof(word_t))};
    word_t scratch[MOVE_SCRATCH];
    if (word_fill_weights(w->words, curve, scratch)) {
        unsigned long all = 1;
        for (size_t e = 0; e < edges; e++)
            all |= (unsigned long)*word_at(w->words, 2 * e);
        w->bits = sizeof all * CHAR_BIT - (size_t)__builtin_clzl(all);
        return DYN_OK;
    }
    if (curve_room(curve, 8) != DYN_OK) {
        weights_clear(w);
        return DYN_NO_MEMORY;
    }
    w->big = integers_new(edges + MOVE_SCRATCH);
    big_fill_weights(w->big, curve, w->big + edges);
    weights_narrow(w);
    return DYN_OK;
}

void weights_clear(weights *w) {
    integers_free(w->big, edge_count(w->n) + MOVE_SCRATCH);
    memory_free(w->words);
}

void weights_widen(weights *w) {
    if (w->big != NULL)
        return;
    w->big = integers_new(edge_count(w->n) + MOVE_SCRATCH);
    for (size_t e = 0; e < edge_count(w->n); e++)
        mpz_set_si(&w->big[e], *word_at(w->words, 2 * e));
}

void weights_narrow(weights *w) {
    const size_t edges = edge_count(w->n);
    w->bits = integers_bits(w->big, edges);
    if (w->bits >= SAFE_BITS)
        return;
    for (size_t e = 0; e < edges; e++)
        word_put(w->words, 2 * e, &(const word_t){word_from_big(&w->big[e])});
    integers_free(w->big, edges + MOVE_SCRATCH);
    w->big = NULL;
}

dyn_status add_weights(mpz_ptr totals, const dyn_curve *curve, mpz_srcptr factor) {
    weights w;
    TRY(weights_init(&w, curve));
    weights_widen(&w);
    for (size_t e = 0; e < edge_count(w.n); e++) {
        if (factor == NULL)
            mpz_add(&totals[e], &totals[e], &w.big[e]);
        else
            mpz_addmul(&totals[e], factor, &w.big[e]);
    }
    weights_clear(&w);
    return DYN_OK;
}

dyn_status edge_weights(mpz_ptr *result, const dyn_curve *curve) {
    weights w;
    TRY(weights_init(&w, curve));
    weights_widen(&w);
    *result = integers_new(edge_count(w.n));
    for (size_t e = 0; e < edge_count(w.n); e++)
        mpz_swap(&(*result)[e], &w.big[e]);
    weights_clear(&w);
    return DYN_OK;
}

dyn_status enclosed_punctures(bool **result, const dyn_curve *curve) {
    weights w;
    TRY(weights_init(&w, curve));
    *result = memory_new(curve->n, sizeof **result);
    for (size_t p = 1; p <= curve->n; p++) {
        const size_t edge = edge_above(curve->n, p);
        (*result)[p - 1] =
            w.big != NULL ? mpz_odd_p(&w.big[edge]) : *word_at(w.words, 2 * edge) % 2;
    }
    weights_clear(&w);
    return DYN_OK;
}

void weights_to_curve(dyn_curve *curve, const weights *w) {
    if (w->big == NULL) {
        word_fill_curve(curve, w->words, (word_t[MOVE_SCRATCH]){0});
    } else {
        mpz_ptr scratch = integers_new(MOVE_SCRATCH);
        big_fill_curve(curve, w->big, scratch);
        integers_free(scratch, MOVE_SCRATCH);
    }
    curve_extend(curve);
}

dyn_curve *curve_from_weights(mpz_ptr w, size_t n) {
    dyn_curve *curve = curve_new(n);
    weights_to_curve(curve, &(const weights){n, .big = w});
    return curve;
}

dyn_status weights_add_up(bool *result, const dyn_curve *total, const dyn_curve *const *terms,
                          mpz_srcptr factors, size_t count, dyn_monitor *monitor) {
    const size_t edges = edge_count(total->n);
    mpz_ptr expected = NULL;
    TRY(edge_weights(&expected, total));
    mpz_ptr sum = integers_new(edges);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < count && status == DYN_OK; k++) {
        status = add_weights(sum, terms[k], factors == NULL ? NULL : &factors[k]);
        if (status == DYN_OK)
            status = monitor_step(monitor, edges * (4 + mpz_size(sum)), PROGRESS_UNKNOWN);
    }
    *result = integers_equal(sum, expected, edges);
    integers_free(sum, edges);
    integers_free(expected, edges);
    return status;
}
