#include "core/shortening/shorten.h"

#include "core/shortening/sliding_pairs.h"
#include "core/shortening/untangle.h"
#include "core/support/tuning.h"
#include "core/words/cancel.h"

/* Read backwards, a word obeys the same relations, and the methods find other things in it. */
static void turn_round(letter_list *word) {
    for (size_t k = 0; 2 * k + 1 < word->count; k++) {
        const int32_t letter = word->items[k];
        word->items[k] = word->items[word->count - 1 - k];
        word->items[word->count - 1 - k] = letter;
    }
}

static dyn_status shorten_both_ways(letter_list *word, size_t n, dyn_monitor *monitor) {
    static const size_t stretch_bits[] = {56, 12, 5};
    for (size_t way = 0; way < 2; way++) {
        TRY(cancel_sliding_pairs(word, n, monitor));
        for (size_t k = 0; k < COUNT_OF(stretch_bits) && n <= MOST_STRANDS_UNTANGLED; k++)
            TRY(untangle_stretches(word, n, stretch_bits[k], monitor));
        turn_round(word);
    }
    return DYN_OK;
}

/* Goes on while a round saves one letter in a hundred. */
static dyn_status shorten_letters(dyn_braid **result, const dyn_braid *braid,
                                  dyn_monitor *monitor) {
    OWNED(letter_list) word = {NULL, braid->length, braid->length};
    TRY(braid_expand(&word.items, braid));
    for (size_t round = 0, before = SIZE_MAX;
         round < SHORTENING_ROUNDS && word.count + word.count / 100 < before; round++) {
        before = word.count;
        TRY(shorten_both_ways(&word, braid_strands(braid), monitor));
    }
    return dyn_braid_new(result, word.items, word.count);
}

static dyn_status shorten_word(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor);

/* Continues *result by a shorter form of the braid, with its powers kept as powers. */
static dyn_status shorten_parts(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    if (braid->kind == BRAID_PRODUCT && braid->nesting > 0) {
        TRY(shorten_parts(result, braid->right, monitor));
        return shorten_parts(result, braid->left, monitor);
    }
    const bool is_power = braid->kind == BRAID_POWER;
    OWNED(dyn_braid) *part = NULL;
    TRY(is_power ? shorten_word(&part, braid->base, monitor)
                 : shorten_letters(&part, braid, monitor));
    return is_power ? braid_then_power(result, part, braid->exponent) : braid_then(result, part);
}

static dyn_status shorten_word(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    OWNED(dyn_braid) *parts = braid_identity();
    TRY(shorten_parts(&parts, braid, monitor));
    return braid_cancelled(result, parts);
}

/* Powers are written out only if that saves letters. */
static dyn_status try_written_out(dyn_braid **braid, dyn_monitor *monitor) {
    dyn_braid *plain = NULL;
    TRY(shorten_letters(&plain, *braid, monitor));
    const bool is_shorter = plain->length < (*braid)->length;
    dyn_braid_free(is_shorter ? *braid : plain);
    *braid = is_shorter ? plain : *braid;
    return DYN_OK;
}

static dyn_status shorten(dyn_braid **result, const dyn_braid *braid, size_t most_expanded,
                          dyn_monitor *monitor) {
    OWNED(dyn_braid) *cancelled = NULL, *shorter = NULL;
    TRY(braid_cancelled(&cancelled, braid));
    TRY(shorten_word(&shorter, cancelled, monitor));
    if (shorter->nesting > 0 && shorter->length <= most_expanded)
        TRY(try_written_out(&shorter, monitor));
    TRY(untangle_whole(&shorter, monitor));
    ASSERT(shorter->length <= braid->length && writhes_equal(shorter, braid));
    *result = HAND_OVER(shorter);
    return DYN_OK;
}

dyn_status dyn_shorten(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    REQUIRE(result != NULL && braid != NULL);
    return shorten(result, braid, MOST_LETTERS_EXPANDED, OR_OWN_MONITOR(monitor));
}

dyn_status braid_shortened_keeping_powers(dyn_braid **result, const dyn_braid *braid,
                                          dyn_monitor *monitor) {
    return shorten(result, braid, min_size(SHORT_WORD + 2 * braid->written, MOST_LETTERS_EXPANDED),
                   monitor);
}

const dyn_braid *make_shorter(workspace *w, const dyn_braid *braid) {
    dyn_braid *shorter = NULL;
    return keep_braid(
        w, is_working(w) ? braid_shortened_keeping_powers(&shorter, braid, w->monitor) : DYN_OK,
        &shorter);
}
