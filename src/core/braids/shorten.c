#include "core/braids/shorten.h"

#include "core/braids/cancel.h"
#include "core/braids/sliding_pairs.h"
#include "core/braids/untangle.h"

enum {
    MOST_ROUNDS = 12,
    MOST_STRANDS_UNTANGLED = 32, /* on more, a fresh spelling is hardly ever shorter */
    MOST_LETTERS_EXPANDED = 1000000,
};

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
    letter_list word = {NULL, braid->length, braid->length};
    TRY(braid_expand(&word.items, braid));
    dyn_status status = DYN_OK;
    for (size_t round = 0, before = SIZE_MAX;
         round < MOST_ROUNDS && status == DYN_OK && word.count + word.count / 100 < before;
         round++) {
        before = word.count;
        status = shorten_both_ways(&word, braid_strands(braid), monitor);
    }
    if (status == DYN_OK)
        status = dyn_braid_new(result, word.items, word.count);
    memory_free(word.items);
    return status;
}

static dyn_status shorten_word(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor);

/* Continues *result by a shorter form of the braid, with its powers kept as powers. */
static dyn_status shorten_parts(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    if (braid->kind == BRAID_PRODUCT && braid->nesting > 0) {
        TRY(shorten_parts(result, braid->right, monitor));
        return shorten_parts(result, braid->left, monitor);
    }
    const bool is_power = braid->kind == BRAID_POWER;
    dyn_braid *part = NULL;
    TRY(is_power ? shorten_word(&part, braid->base, monitor)
                 : shorten_letters(&part, braid, monitor));
    const dyn_status status =
        is_power ? braid_then_power(result, part, braid->exponent) : braid_then(result, part);
    dyn_braid_free(part);
    return status;
}

static dyn_status shorten_word(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    dyn_braid *parts = braid_identity();
    dyn_status status = shorten_parts(&parts, braid, monitor);
    if (status == DYN_OK)
        status = braid_cancelled(result, parts);
    dyn_braid_free(parts);
    return status;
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
    dyn_braid *cancelled = NULL, *shorter = NULL;
    TRY(braid_cancelled(&cancelled, braid));
    dyn_status status = shorten_word(&shorter, cancelled, monitor);
    dyn_braid_free(cancelled);
    if (status == DYN_OK && shorter->nesting > 0 && shorter->length <= most_expanded)
        status = try_written_out(&shorter, monitor);
    if (status == DYN_OK)
        status = untangle_whole(&shorter, monitor);
    return braid_deliver(result, shorter, status);
}

dyn_status braid_shortened(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    return shorten(result, braid, MOST_LETTERS_EXPANDED, monitor);
}

dyn_status braid_shortened_keeping_powers(dyn_braid **result, const dyn_braid *braid,
                                          dyn_monitor *monitor) {
    return shorten(result, braid, min_size(2000 + 2 * braid->written, MOST_LETTERS_EXPANDED),
                   monitor);
}
