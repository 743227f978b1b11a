#include "core/words/twist.h"

dyn_status braid_delta(dyn_braid **result, size_t i, size_t j) {
    if (j > MAX_PUNCTURES || (uint64_t)(j - i) * (j - i + 1) / 2 > MAX_LETTERS)
        return DYN_TOO_LARGE;
    TRY(need_memory((j - i) * (j - i + 1), 2 * sizeof(int32_t)));
    OWNED(letter_list) word = {0};
    for (size_t top = i; top < j; top++)
        for (size_t generator = top; generator >= i; generator--)
            letters_append(&word, (int32_t)generator);
    return dyn_braid_new(result, word.items, word.count);
}

dyn_status round_twists(dyn_braid **result, const part_list *parts, bool are_whole) {
    OWNED(dyn_braid) *twists = braid_identity();
    INTEGERS(exponent);
    for (size_t k = parts->count; k-- > 0;) {
        /* A full twist of m punctures is the m-th power of one step round. */
        const elementary_part *part = &parts->items[k];
        OWNED(letter_list) moves = {0};
        for (size_t generator = part->j - 1; generator >= part->i; generator--)
            letters_append(&moves, (int32_t)generator);
        OWNED(dyn_braid) *step = braid_from_moves(moves.items, moves.count);
        mpz_mul_ui(exponent, part->copies, are_whole ? moves.count + 1 : 1);
        TRY(braid_then_power(&twists, step, exponent));
    }
    *result = HAND_OVER(twists);
    return DYN_OK;
}
