#include "core/words/level.h"

#include <stdlib.h>

#include "core/support/tuning.h"

typedef struct {
    size_t level;
    int32_t letter;
} placed_letter;

/* Letters on one level commute. */
static int higher_first(const void *first, const void *second) {
    const placed_letter *x = first, *y = second;
    return x->level != y->level ? (x->level < y->level) - (x->level > y->level)
                                : (x->letter > y->letter) - (x->letter < y->letter);
}

/* Gives each letter the level of its first repeat above the cut, which is the first word's top. */
static dyn_status pile_up(placed_letter *placed, const int32_t *letters, const dyn_braid *braid,
                          dyn_monitor *monitor) {
    OWNED_BLOCK size_t *heights = memory_zeroed(braid_strands(braid), sizeof *heights);
    for (size_t left = braid->length, cut = SIZE_MAX, top = 0; left > 0; cut = min_size(cut, top)) {
        for (size_t k = braid->length; k-- > 0;) {
            size_t *pair = heights + letter_generator(letters[k]) - 1;
            top = max_size(top, pair[0] = pair[1] = max_size(pair[0], pair[1]) + 1);
            if (pair[0] > cut && placed[k].level == 0) {
                placed[k] = (placed_letter){pair[0], letters[k]};
                left--;
            }
        }
        TRY(monitor_step(monitor, braid->length / 4, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

dyn_status braid_levelled(dyn_braid **result, const dyn_braid *braid, dyn_monitor *monitor) {
    OWNED_BLOCK int32_t *letters = NULL;
    TRY(braid_expand(&letters, braid));
    if (braid_width(braid) >= STRANDS_WORTH_LEVELLING) {
        TRY(need_memory(braid->length, 2 * sizeof(placed_letter)));
        OWNED_BLOCK placed_letter *placed = memory_zeroed(braid->length, sizeof *placed);
        TRY(pile_up(placed, letters, braid, monitor));
        qsort(placed, braid->length, sizeof *placed, higher_first);
        for (size_t k = 0; k < braid->length; k++)
            letters[k] = placed[k].letter;
    }
    return dyn_braid_new(result, letters, braid->length);
}
