/* Letters are added on the right, one at a time. While that goes on, the power of delta is kept on
 * the right too. A factor that fills up to delta then has only the few factors after it to pass,
 * instead of all those before it, so a random word takes time linear in its length.
 *
 * Where parts of a word commute, letters slide a long way. Such a word is first reordered. */
#include "core/garside/braid_form.h"

#include <math.h>

#include "core/garside/reorder.h"
#include "core/support/list.h"
#include "core/support/tuning.h"
#include "core/words/cancel.h"
#include "core/words/ends.h"
#include "core/words/simple.h"

static uint32_t *factor_at(const braid_form *b, size_t index) {
    return factor_of(&b->lattice, &b->form, index);
}

static double letters_in_delta(const braid_form *b) {
    return (double)b->lattice.n * (double)(b->lattice.n - 1) / 2;
}

/* Once it is, letters are left out, so the answer must stand. */
static bool is_better_reordered(braid_form *b) {
    return b->is_given_up =
               b->is_given_up ||
               (b->letters < MAX_LETTERS / 8.0 && b->long_slides > 0 &&
                take_route(ROUTE_REORDERING,
                           b->long_slides > reordering_slides(b->letters, letters_in_delta(b))));
}

static void drop_delta(braid_form *b, size_t index) {
    b->letters -= letters_in_delta(b);
    remove_factor(&b->lattice, &b->form, index);
    for (size_t k = index; k < b->form.count; k++)
        turn_over(factor_at(b, k), b->lattice.n);
    mpz_add_ui(b->deltas, b->deltas, 1);
}

dyn_status braid_form_open(uint32_t **permutation, braid_form *b) {
    const size_t n = b->lattice.n;
    if (b->form.count + 2 > b->form.capacity) { /* the place after the last is scratch */
        TRY(need_memory(2 * b->form.capacity + 6, n * sizeof(uint32_t)));
        form_reserve(&b->lattice, &b->form, b->form.count + 2);
    }
    *permutation = factor_at(b, b->form.count);
    set_identity(*permutation, n);
    return DYN_OK;
}

/* The inverse of a simple braid is the rest of delta, times delta^-1. */
dyn_status braid_form_append(braid_form *b, bool inverse, dyn_monitor *monitor) {
    const size_t n = b->lattice.n;
    size_t index = b->form.count++;
    uint32_t *added = factor_at(b, index);
    for (size_t k = 0; inverse && k < n; k++)
        added[k] = (uint32_t)(n - 1) - added[k];
    if (mpz_odd_p(b->deltas))
        turn_over(added, n);
    if (inverse)
        mpz_sub_ui(b->deltas, b->deltas, 1);

    for (size_t moved = 1; moved > 0; index--) {
        if (is_uniform(factor_at(b, index), n, true)) {
            drop_delta(b, index);
            break;
        }
        moved = index == 0 ? 0
                           : slide(factor_at(b, index - 1), factor_at(b, index),
                                   factor_at(b, b->form.count), n);
        b->long_slides += index + LONG_SLIDE < b->form.count;
        TRY(monitor_step(monitor, (n + moved) / 8 + 1, PROGRESS_UNKNOWN));
    }
    while (b->form.count > 0 && is_uniform(factor_at(b, b->form.count - 1), n, false))
        b->form.count--;
    return monitor_step(monitor, n / 8 + 1, PROGRESS_UNKNOWN);
}

static dyn_status add_letter(braid_form *b, int32_t letter, dyn_monitor *monitor) {
    uint32_t *permutation = NULL;
    TRY(braid_form_open(&permutation, b));
    swap_neighbours(permutation, letter_generator(letter));
    b->letters += letter > 0 ? 1 : letters_in_delta(b) - 1;
    return braid_form_append(b, letter < 0, monitor);
}

static dyn_status add_word(braid_form *b, const dyn_braid *word, dyn_monitor *monitor);

static dyn_status add_repeats(braid_form *b, const dyn_braid *word, mpz_srcptr times,
                              dyn_monitor *monitor) {
    if (mpz_cmp_ui(times, MAX_LETTERS / word->written) > 0)
        return DYN_TOO_LARGE;
    for (unsigned long k = mpz_get_ui(times); k > 0 && !is_better_reordered(b); k--)
        TRY(add_word(b, word, monitor));
    return DYN_OK;
}

static dyn_status start_empty(braid_form *b, size_t n) {
    mpz_init(b->deltas);
    return lattice_init(&b->lattice, n, false);
}

/* A huge power has a short normal form only if it goes round whole twists of the disk. */
static dyn_status add_power(braid_form *b, const dyn_braid *power, dyn_monitor *monitor) {
    INTEGERS(order, rounds, rest);
    braid_permutation_order(order, power->base);
    mpz_fdiv_qr(rounds, rest, power->exponent, order);
    if (mpz_cmp_ui(rounds, MAX_LETTERS) > 0 || /* then there is no other way */
        take_route(ROUTE_CENTRAL_POWERS, mpz_cmp_ui(rounds, FEW_ROUNDS) > 0)) {
        OWNED(braid_form) round = {0};
        TRY(start_empty(&round, b->lattice.n));
        TRY(add_repeats(&round, power->base, order, monitor));
        if (round.form.count == 0 && !is_better_reordered(&round)) {
            mpz_addmul(b->deltas, rounds, round.deltas);
            return add_repeats(b, power->base, rest, monitor);
        }
    }
    return add_repeats(b, power->base, power->exponent, monitor);
}

static dyn_status add_word(braid_form *b, const dyn_braid *word, dyn_monitor *monitor) {
    if (word->kind == BRAID_POWER)
        return add_power(b, word, monitor);
    if (word->kind == BRAID_PRODUCT) {
        TRY(add_word(b, word->left, monitor));
        return add_word(b, word->right, monitor);
    }
    for (size_t k = 0; k < word->written && !is_better_reordered(b); k++)
        TRY(add_letter(b, word->letters[k], monitor));
    return DYN_OK;
}

static void empty_for_good(braid_form *b) {
    b->form.count = 0;
    b->letters = 0;
    b->long_slides = -INFINITY;
    b->is_given_up = false;
    mpz_set_ui(b->deltas, 0);
}

static dyn_status add_reordered(braid_form *b, const dyn_braid *braid, dyn_monitor *monitor) {
    OWNED(dyn_braid) *rest = NULL;
    TRY(reorder(&rest, b, braid, monitor));
    return add_word(b, rest, monitor);
}

/* The new order may be no better, so it gets only what a good one would need. */
static dyn_status start_again(braid_form *b, const dyn_braid *braid, dyn_monitor *monitor) {
    work_limit limit;
    empty_for_good(b);
    dyn_monitor *limited = work_limit_start(
        &limit, monitor, reordered_form_work((double)braid->length, (double)b->lattice.n));
    const dyn_status status = work_limit_end(&limit, add_reordered(b, braid, limited));
    if (status != DYN_UNDECIDED)
        return status;
    empty_for_good(b);
    return add_word(b, braid, monitor);
}

dyn_status braid_form_init(braid_form *b, const dyn_braid *braid, size_t n, dyn_monitor *monitor) {
    TRY(start_empty(b, n));
    OWNED(dyn_braid) *shorter = NULL;
    TRY(braid_cancelled(&shorter, braid));
    TRY(add_word(b, shorter, monitor));
    if (is_better_reordered(b))
        TRY(start_again(b, shorter, monitor));
    for (size_t k = 0; k < b->form.count && mpz_odd_p(b->deltas); k++)
        turn_over(factor_at(b, k), n);
    return DYN_OK;
}

void braid_form_clear(braid_form *b) {
    normal_form_clear(&b->form);
    lattice_clear(&b->lattice);
    mpz_clear(b->deltas);
}

dyn_status braid_form_factor(dyn_braid **result, const braid_form *b, size_t index) {
    return simple_braid(result, factor_at(b, index), b->lattice.n);
}

dyn_status dyn_normal_form(mpz_ptr deltas, dyn_list **factors, const dyn_braid *braid, size_t n,
                           dyn_monitor *monitor) {
    REQUIRE(deltas != NULL);
    TRY(check_strands(factors, braid, n));
    monitor = OR_OWN_MONITOR(monitor);
    OWNED(braid_form) b = {0};
    TRY(braid_form_init(&b, braid, n, monitor));
    OWNED(dyn_list) *list = NULL;
    TRY(results_new(&list, b.form.count, WITH_BRAIDS));
    for (size_t k = 0; k < list->count; k++) {
        TRY(braid_form_factor(&list->braids[k], &b, k));
        TRY(monitor_step(monitor, 16 + n + list->braids[k]->written, PROGRESS_UNKNOWN));
    }
    mpz_swap(deltas, b.deltas);
    *factors = HAND_OVER(list);
    return DYN_OK;
}
