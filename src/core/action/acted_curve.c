#include "core/action/acted_curve.h"

static void try_words(acted_curve *acted) {
    const dyn_curve *curve = acted->curve;
    acted->letters_on_gmp = 0;
    if (curve_bits(curve) >= SAFE_BITS)
        return;
    for (size_t k = 0; k < 2 * curve->n; k++)
        acted->a[k] = word_from_big(&curve->a[k]);
    acted->in_words = true;
}

void acted_start(acted_curve *acted, dyn_curve *curve) {
    word_t *words = memory_new(2 * curve->n, sizeof *words);
    *acted = (acted_curve){
        .curve = curve, .a = words, .b = words + curve->n, .scratch = integers_new(UPDATE_SCRATCH)};
    try_words(acted);
}

void acted_curve_clear(acted_curve *acted) {
    memory_free(acted->a);
    integers_free(acted->scratch);
}

dyn_curve *acted_widen(acted_curve *acted) {
    if (acted->in_words)
        for (size_t k = 0; k < 2 * acted->curve->n; k++)
            big_from_word(&acted->curve->a[k], acted->a[k]);
    acted->in_words = false;
    return acted->curve;
}

void acted_letter_on_gmp(acted_curve *acted, int32_t letter) {
    ASSERT(!acted->in_words && letter != 0 && letter_generator(letter) < acted->curve->n);
    dyn_curve *curve = acted->curve;
    const size_t j = letter_generator(letter);
    big_letter(curve->a, curve->b, letter, acted->scratch);
    const size_t words = max_size(max_size(words_in(&curve->a[j - 1]), words_in(&curve->a[j])),
                                  max_size(words_in(&curve->b[j - 1]), words_in(&curve->b[j])));
    acted->work += 8 + 3 * words;
    acted->longest = max_size(acted->longest, words);
    /* Looking costs about n steps, so look once in n letters. */
    if (++acted->letters_on_gmp > curve->n)
        try_words(acted);
}
