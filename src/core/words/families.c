#include "core/words/families.h"

#include "core/words/simple.h"

/* `across` stands for the letter n. */
static const dyn_braid *make_substituted(workspace *w, const dyn_braid *word, size_t n,
                                         const dyn_braid *const across[2]) {
    if (word->highest < n)
        return word;
    if (word->kind == BRAID_POWER)
        return make_big_power(w, make_substituted(w, word->base, n, across), word->exponent);
    if (word->kind == BRAID_PRODUCT)
        return make_product(w, make_substituted(w, word->left, n, across),
                            make_substituted(w, word->right, n, across));
    OWNED(letter_list) letters = {0};
    for (size_t k = 0; k < word->written && is_working(w); k++) {
        const int32_t letter = word->letters[k];
        const dyn_braid *part = letter_generator(letter) == n ? across[letter < 0] : NULL;
        if (letters.count + across[0]->length > letters.capacity)
            went_well(w, letters.count > MAX_LETTERS
                             ? DYN_TOO_LARGE
                             : need_memory(letters.count + across[0]->length, 3 * sizeof letter));
        for (size_t j = 0; j < (part != NULL ? part->written : 1); j++)
            letters_append(&letters, part != NULL ? part->letters[j] : letter);
    }
    return make_word(w, letters.items, letters.count);
}

const dyn_braid *make_annular(workspace *w, const dyn_braid *word, size_t n) {
    OWNED_BLOCK int32_t *letters = memory_new(2 * n + 1, sizeof *letters);
    for (size_t k = 0; k <= n; k++) { /* n, n, n-1, ..., 2, then 1, and then back */
        letters[2 * n - k] = -(int32_t)min_size(n, n + 1 - k);
        letters[k] = (int32_t)min_size(n, n + 1 - k);
    }
    const dyn_braid *across = make_word(w, letters, 2 * n + 1);
    return make_substituted(w, word, n, (const dyn_braid *[]){across, make_inverse(w, across)});
}

/* The unimodal order of the points that are j and k steps along the orbit: a 1 turns it round. */
static int compare_itineraries(const char *code, size_t period, size_t j, size_t k) {
    int direction = 1;
    for (size_t step = 0; step < period; step++, j = (j + 1) % period, k = (k + 1) % period) {
        if (code[j] != code[k])
            return code[j] < code[k] ? -direction : direction;
        direction = code[j] == '1' ? -direction : direction;
    }
    return 0;
}

dyn_status horseshoe_braid(dyn_braid **result, const char *code, size_t period,
                           dyn_monitor *monitor) {
    TRY(period > MAX_PUNCTURES ? DYN_TOO_LARGE : need_time(10 * (double)period * (double)period));
    OWNED_BLOCK uint32_t *place = memory_zeroed(2 * period, sizeof *place);
    for (size_t j = 0; j < period; j++) {
        for (size_t k = 0; k < j; k++) {
            const int order = compare_itineraries(code, period, j, k);
            REQUIRE(order != 0);
            place[order > 0 ? j : k]++;
            TRY(monitor_step(monitor, 1, (double)j / (double)period));
        }
    }
    uint32_t *came_from = place + period;
    for (size_t j = 0; j < period; j++)
        came_from[place[(j + 1) % period]] = place[j];
    return simple_braid(result, came_from, period);
}
