#include "core/braids/twist.h"

dyn_status braid_delta(dyn_braid **result, size_t i, size_t j) {
    if (j > MAX_PUNCTURES || (uint64_t)(j - i) * (j - i + 1) / 2 > MAX_LETTERS)
        return DYN_TOO_LARGE;
    TRY(memory_room((j - i) * (j - i + 1), 2 * sizeof(int32_t)));
    letter_list word = {0};
    for (size_t top = i; top < j; top++)
        for (size_t generator = top; generator >= i; generator--)
            letters_append(&word, (int32_t)generator);
    const dyn_status status = dyn_braid_new(result, word.items, word.count);
    memory_free(word.items);
    return status;
}

static dyn_status rotations(dyn_braid **result, const part_list *parts, bool full) {
    dyn_braid *twists = braid_identity();
    letter_list cycle = {0};
    mpz_t exponent;
    mpz_init(exponent);
    dyn_status status = DYN_OK;
    for (size_t k = parts->count; k-- > 0 && status == DYN_OK;) {
        /* A full twist of m punctures is the m-th power of one step round. */
        const elementary_part *part = &parts->items[k];
        cycle.count = 0;
        for (size_t generator = part->j - 1; generator >= part->i; generator--)
            letters_append(&cycle, (int32_t)generator);
        dyn_braid *step = braid_from_moves(cycle.items, cycle.count);
        mpz_mul_ui(exponent, part->copies, full ? cycle.count + 1 : 1);
        status = braid_then_power(&twists, step, exponent);
        dyn_braid_free(step);
    }
    mpz_clear(exponent);
    memory_free(cycle.items);
    return braid_deliver(result, twists, status);
}

dyn_status round_twists(dyn_braid **result, const part_list *parts) {
    return rotations(result, parts, true);
}

dyn_status round_steps(dyn_braid **result, const part_list *parts) {
    return rotations(result, parts, false);
}

dyn_status braid_pulled_back(dyn_braid **result, const dyn_braid *braid, const dyn_braid *frame) {
    dyn_braid *back = NULL;
    TRY(braid_inverse(&back, frame));
    dyn_braid *conjugate = braid_retain(frame);
    dyn_status status = braid_then(&conjugate, braid);
    if (status == DYN_OK)
        status = braid_then(&conjugate, back);
    dyn_braid_free(back);
    return braid_deliver(result, conjugate, status);
}

dyn_status braid_pushed_forward(dyn_braid **result, const dyn_braid *braid,
                                const dyn_braid *frame) {
    dyn_braid *back = NULL;
    TRY(braid_inverse(&back, frame));
    const dyn_status status = braid_pulled_back(result, braid, back);
    dyn_braid_free(back);
    return status;
}
