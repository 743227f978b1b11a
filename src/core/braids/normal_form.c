/* Letters are added on the right, one at a time. While that goes on, the power of delta is kept on
 * the right too. A factor that fills up to delta then has only the few factors after it to pass,
 * instead of all those before it, so a random word takes time linear in its length.
 *
 * Where parts of a word commute, letters slide a long way. Such a word is first reordered. */
#include "core/braids/normal_form.h"

#include <math.h>
#include <string.h>

#include "core/braids/cancel.h"
#include "core/braids/permutation.h"
#include "core/braids/reorder.h"
#include "core/braids/simple.h"

enum { LONG_SLIDE = 64 };

static uint32_t *factor_at(const normal_form *form, size_t index) {
    return form->factors + index * form->n;
}

static double letters_in_delta(const normal_form *form) {
    return (double)form->n * (double)(form->n - 1) / 2;
}

/* Reordering costs about as much as a slide for each letter in the factors, and in a few deltas. */
static bool is_better_reordered(const normal_form *form) {
    return form->letters < MAX_LETTERS / 8.0 &&
           form->long_slides > 2 * form->letters + 16 * letters_in_delta(form);
}

static void drop_delta(normal_form *form, size_t index) {
    form->letters -= letters_in_delta(form);
    form->count--;
    memmove(factor_at(form, index), factor_at(form, index + 1),
            (form->count - index) * form->n * sizeof(uint32_t));
    for (size_t k = index; k < form->count; k++)
        turn_over(factor_at(form, k), form->n);
    mpz_add_ui(form->deltas, form->deltas, 1);
}

dyn_status normal_form_open(uint32_t **permutation, normal_form *form) {
    const size_t n = form->n;
    if (form->count + 2 > form->capacity) { /* the place after the last is scratch */
        TRY(memory_room(2 * form->capacity + 6, n * sizeof(uint32_t)));
        form->factors =
            memory_reserve(form->factors, &form->capacity, form->count + 2, n * sizeof(uint32_t));
    }
    *permutation = factor_at(form, form->count);
    set_identity(*permutation, n);
    return DYN_OK;
}

/* The inverse of a simple braid is the rest of delta, times delta^-1. */
dyn_status normal_form_append(normal_form *form, bool inverse, dyn_monitor *monitor) {
    const size_t n = form->n;
    size_t index = form->count++;
    uint32_t *added = factor_at(form, index);
    for (size_t k = 0; inverse && k < n; k++)
        added[k] = (uint32_t)(n - 1) - added[k];
    if (mpz_odd_p(form->deltas))
        turn_over(added, n);
    if (inverse)
        mpz_sub_ui(form->deltas, form->deltas, 1);

    for (size_t moved = 1; moved > 0; index--) {
        if (is_uniform(factor_at(form, index), n, true)) {
            drop_delta(form, index);
            break;
        }
        moved = index == 0 ? 0
                           : slide(factor_at(form, index - 1), factor_at(form, index),
                                   factor_at(form, form->count), n);
        form->long_slides += index + LONG_SLIDE < form->count;
        TRY(monitor_step(monitor, (n + moved) / 8 + 1, PROGRESS_UNKNOWN));
    }
    while (form->count > 0 && is_uniform(factor_at(form, form->count - 1), n, false))
        form->count--;
    return monitor_step(monitor, n / 8 + 1, PROGRESS_UNKNOWN);
}

static dyn_status add_letter(normal_form *form, int32_t letter, dyn_monitor *monitor) {
    uint32_t *permutation = NULL;
    TRY(normal_form_open(&permutation, form));
    swap_neighbours(permutation, letter_generator(letter));
    form->letters += letter > 0 ? 1 : letters_in_delta(form) - 1;
    return normal_form_append(form, letter < 0, monitor);
}

static dyn_status add_word(normal_form *form, const dyn_braid *word, dyn_monitor *monitor);

static dyn_status add_repeats(normal_form *form, const dyn_braid *word, mpz_srcptr times,
                              dyn_monitor *monitor) {
    if (mpz_cmp_ui(times, MAX_LETTERS / word->written) > 0)
        return DYN_TOO_LARGE;
    for (unsigned long k = mpz_get_ui(times); k > 0 && !is_better_reordered(form); k--)
        TRY(add_word(form, word, monitor));
    return DYN_OK;
}

/* A huge power has a short normal form only if it goes round whole twists of the disk. */
static dyn_status add_power(normal_form *form, const dyn_braid *power, dyn_monitor *monitor) {
    mpz_t order, rounds, rest;
    mpz_inits(order, rounds, rest, NULL);
    braid_permutation_order(order, power->base);
    mpz_fdiv_qr(rounds, rest, power->exponent, order);
    normal_form round = {.n = form->n};
    mpz_init(round.deltas);
    const bool worth_asking = mpz_cmp_ui(rounds, 8) > 0;
    dyn_status status = worth_asking ? add_repeats(&round, power->base, order, monitor) : DYN_OK;
    const bool central = worth_asking && round.count == 0 && !is_better_reordered(&round);
    if (central)
        mpz_addmul(form->deltas, rounds, round.deltas);
    if (status == DYN_OK)
        status = add_repeats(form, power->base, central ? rest : power->exponent, monitor);
    normal_form_clear(&round);
    mpz_clears(order, rounds, rest, NULL);
    return status;
}

static dyn_status add_word(normal_form *form, const dyn_braid *word, dyn_monitor *monitor) {
    if (word->kind == BRAID_POWER)
        return add_power(form, word, monitor);
    if (word->kind == BRAID_PRODUCT) {
        TRY(add_word(form, word->left, monitor));
        return add_word(form, word->right, monitor);
    }
    for (size_t k = 0; k < word->written && !is_better_reordered(form); k++)
        TRY(add_letter(form, word->letters[k], monitor));
    return DYN_OK;
}

static void empty_for_good(normal_form *form) {
    form->count = 0;
    form->letters = 0;
    form->long_slides = -INFINITY;
    mpz_set_ui(form->deltas, 0);
}

static dyn_status add_reordered(normal_form *form, const dyn_braid *braid, dyn_monitor *monitor) {
    dyn_braid *rest = NULL;
    TRY(reorder(&rest, form, braid, monitor));
    const dyn_status status = add_word(form, rest, monitor);
    dyn_braid_free(rest);
    return status;
}

/* The new order may be no better, so it gets only what a good one would need. */
static dyn_status start_again(normal_form *form, const dyn_braid *braid, dyn_monitor *monitor) {
    const double n = (double)form->n, each = 32 + n * n * (4 + n / 4);
    work_limit limit;
    bool spent = false;
    empty_for_good(form);
    const dyn_status status = add_reordered(
        form, braid, work_limit_start(&limit, monitor, ((double)braid->length + 256) * each));
    TRY(work_limit_end(&limit, status, &spent));
    if (!spent)
        return DYN_OK;
    empty_for_good(form);
    return add_word(form, braid, monitor);
}

dyn_status normal_form_init(normal_form *form, const dyn_braid *braid, size_t n,
                            dyn_monitor *monitor) {
    *form = (normal_form){.n = n};
    mpz_init(form->deltas);
    dyn_braid *shorter = NULL;
    TRY(braid_cancelled(&shorter, braid));
    dyn_status status = add_word(form, shorter, monitor);
    if (status == DYN_OK && is_better_reordered(form))
        status = start_again(form, shorter, monitor);
    dyn_braid_free(shorter);
    TRY(status);
    for (size_t k = 0; k < form->count && mpz_odd_p(form->deltas); k++)
        turn_over(factor_at(form, k), n);
    return DYN_OK;
}

void normal_form_clear(normal_form *form) {
    memory_free(form->factors);
    mpz_clear(form->deltas);
}

dyn_status normal_form_factor(dyn_braid **result, const normal_form *form, size_t index) {
    return simple_braid(result, factor_at(form, index), form->n);
}
