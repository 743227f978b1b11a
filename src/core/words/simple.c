#include "core/words/simple.h"

void spell_simple(letter_list *word, const uint32_t *simple, size_t n) {
    OWNED_BLOCK uint32_t *rest = memory_copy(simple, n, sizeof *rest);
    for (size_t next = 1; next < n && word->count <= MAX_LETTERS; next++) {
        for (size_t j = next; j > 0 && rest[j - 1] > rest[j]; j--) {
            swap_neighbours(rest, j);
            letters_append(word, (int32_t)j);
        }
    }
}

dyn_status simple_braid(dyn_braid **result, const uint32_t *simple, size_t n) {
    OWNED(letter_list) word = {0};
    spell_simple(&word, simple, n);
    return dyn_braid_new(result, word.items, word.count);
}
