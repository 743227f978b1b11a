#include "core/flips/replay.h"

static bool trace_on_words(mpz_ptr crossings, const word_t *w, const move *band) {
    word_t scratch[MOVE_SCRATCH];
    word_t bound = 0;
    for (size_t k = 1; k <= band->length && word_excess(bound) == 0; k++)
        word_shear(scratch, &bound, w, &band[k]);
    if (word_excess(bound) != 0)
        return false;
    word_t each = 0;
    word_trace(&each, &bound, w, band + 1, band->length, scratch);
    mpz_addmul(crossings, BIG(each), BIG(band->amount));
    return true;
}

/* Stops at a move that is no flip, or would overflow. */
__attribute__((noinline)) static const move *flip_on_words(word_t *w, const move *m,
                                                           const move *end) {
    for (; m < end && m->kind == MOVE_FLIP; m++) {
        word_t flipped = 0;
        word_t scratch = 0;
        word_flipped(&flipped, w, quad_of(m), &scratch);
        if (flipped >= UNSAFE_WORD)
            break;
        word_put(w, m->side, &flipped);
    }
    return m;
}

/* Gives the first move that words cannot make, or `end`. */
static const move *replay_on_words(mpz_ptr crossings, word_t *w, const move *m, const move *end) {
    while ((m = flip_on_words(w, m, end)) < end && m->kind != MOVE_FLIP && m->amount >= 0) {
        word_t scratch[MOVE_SCRATCH];
        word_t steps = m->amount;
        if (m->kind == MOVE_JUMP ? !word_jump(w, m, &steps, scratch)
                                 : !trace_on_words(crossings, w, m))
            break;
        m += m->kind == MOVE_BAND ? m->length + 1 : 1;
    }
    return m;
}

dyn_status replay_moves(mpz_ptr crossings, weights *second, const move_list *t,
                        dyn_monitor *monitor, double progress) {
    const move *m = t->moves;
    const move *const end = t->moves + t->count;
    if (second->big == NULL)
        m = replay_on_words(crossings, second->words, m, end);
    if (m == end)
        return DYN_OK;
    weights_widen(second);
    mpz_ptr w = second->big;
    mpz_ptr scratch = w + edge_count(second->n);
    mpz_ptr amount = &scratch[MOVE_SCRATCH - 1];
    mpz_ptr each = &scratch[MOVE_SCRATCH - 2];
    for (; m < end; m++) {
        TRY(monitor_step(monitor, big_cost(scratch), progress));
        if (m->kind == MOVE_FLIP) {
            big_flipped(&w[m->side / 2], w, quad_of(m), scratch);
            continue;
        }
        load_amount(amount, t, m->amount);
        if (m->kind == MOVE_JUMP) {
            big_jump(w, m, amount, scratch);
        } else {
            big_trace(each, NULL, w, m + 1, m->length, scratch);
            mpz_addmul(crossings, each, amount);
            m += m->length;
        }
    }
    return DYN_OK;
}
