#include "core/flips/weights.h"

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

static dyn_status subtract_weights(mpz_ptr rest, const dyn_curve *term, mpz_srcptr factor) {
    weights w;
    TRY(weights_init(&w, term));
    weights_widen(&w);
    for (size_t e = 0; e < edge_count(w.n); e++) {
        if (factor == NULL)
            mpz_sub(&rest[e], &rest[e], &w.big[e]);
        else
            mpz_submul(&rest[e], factor, &w.big[e]);
    }
    weights_clear(&w);
    return DYN_OK;
}

dyn_status weights_add_up(bool *result, const dyn_curve *total, const dyn_curve *const *terms,
                          mpz_srcptr factors, size_t count, dyn_monitor *monitor) {
    weights rest;
    TRY(weights_init(&rest, total));
    weights_widen(&rest);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < count && status == DYN_OK; k++) {
        status = subtract_weights(rest.big, terms[k], factors == NULL ? NULL : &factors[k]);
        if (status == DYN_OK)
            status = monitor_step(monitor, rest.n * (8 + rest.bits / 64), PROGRESS_UNKNOWN);
    }
    *result = integers_are_zero(rest.big, edge_count(rest.n));
    weights_clear(&rest);
    return status;
}
