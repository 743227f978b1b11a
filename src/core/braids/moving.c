#include "core/braids/moving.h"

static void try_words(moving_curve *moving) {
    const dyn_curve *curve = moving->curve;
    moving->letters_on_gmp = 0;
    if (curve_bits(curve) >= SAFE_BITS)
        return;
    for (size_t k = 0; k < 2 * curve->n; k++)
        moving->a[k] = word_from_big(&curve->a[k]);
    moving->in_words = true;
}

void moving_start(moving_curve *moving, dyn_curve *curve) {
    word_t *words = memory_new(2 * curve->n, sizeof *words);
    *moving = (moving_curve){
        .curve = curve, .a = words, .b = words + curve->n, .scratch = integers_new(UPDATE_SCRATCH)};
    try_words(moving);
}

void moving_finish(moving_curve *moving) {
    moving_widen(moving);
    memory_free(moving->a);
    integers_free(moving->scratch, UPDATE_SCRATCH);
}

dyn_curve *moving_widen(moving_curve *moving) {
    if (moving->in_words)
        for (size_t k = 0; k < 2 * moving->curve->n; k++)
            mpz_set_si(&moving->curve->a[k], moving->a[k]);
    moving->in_words = false;
    return moving->curve;
}

void moving_letter_on_gmp(moving_curve *moving, int32_t letter) {
    dyn_curve *curve = moving->curve;
    const size_t j = letter_generator(letter);
    big_letter(curve->a, curve->b, letter, moving->scratch);
    const size_t limbs = max_size(max_size(mpz_size(&curve->a[j - 1]), mpz_size(&curve->a[j])),
                                  max_size(mpz_size(&curve->b[j - 1]), mpz_size(&curve->b[j])));
    moving->work += 8 + 3 * limbs;
    moving->longest = max_size(moving->longest, limbs);
    /* Looking costs about n steps, so look once in n letters. */
    if (++moving->letters_on_gmp > curve->n)
        try_words(moving);
}
