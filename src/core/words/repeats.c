#include "core/words/repeats.h"

#include "core/support/number.h"

enum { WINDOW = 4096, FEWEST_REPEATS = 4, MOST_PASSED = 32 };

static void sort_commuting(int32_t *letters, size_t count) {
    for (size_t k = 1; k < count; k++) {
        const int32_t letter = letters[k];
        size_t j = k;
        for (; j > 0 && k - j < MOST_PASSED &&
               letter_generator(letters[j - 1]) > letter_generator(letter) + 1;
             j--)
            letters[j] = letters[j - 1];
        letters[j] = letter;
    }
}

/* Of a window of letters, by Knuth, Morris and Pratt's borders. */
static size_t least_period(const int32_t *letters, uint32_t *borders) {
    borders[0] = 0;
    for (uint32_t k = 1, border = 0; k < WINDOW; k++) {
        while (border > 0 && letters[k] != letters[border])
            border = borders[border - 1];
        borders[k] = border += letters[k] == letters[border];
    }
    return WINDOW - borders[WINDOW - 1];
}

static dyn_status append(dyn_braid **word, const int32_t *letters, size_t count, size_t repeats) {
    OWNED(dyn_braid) *run = NULL, *power = NULL;
    TRY(dyn_braid_new(&run, letters, count));
    TRY(dyn_braid_power(&power, run, BIG((word_t)repeats)));
    OWNED(dyn_braid) *before = HAND_OVER(*word);
    return dyn_braid_product(word, before, power);
}

dyn_status braid_with_repeats(dyn_braid **result, const int32_t *letters, size_t count,
                              dyn_monitor *monitor) {
    TRY(need_memory(count, 2 * sizeof *letters));
    OWNED_BLOCK int32_t *sorted = memory_copy(letters, count, sizeof *letters);
    OWNED_BLOCK uint32_t *borders = memory_new(WINDOW, sizeof *borders);
    sort_commuting(sorted, count);
    OWNED(dyn_braid) *word = braid_identity();
    size_t done = 0;
    for (size_t start = 0; start + WINDOW <= count;) {
        const size_t period = least_period(sorted + start, borders);
        size_t end = start + WINDOW;
        if (period <= WINDOW / FEWEST_REPEATS) {
            while (end < count && sorted[end] == sorted[end - period])
                end++;
            while (start > done && sorted[start - 1] == sorted[start - 1 + period])
                start--;
            TRY(append(&word, sorted + done, start - done, 1));
            TRY(append(&word, sorted + start, period, (end - start) / period));
            done = end -= (end - start) % period;
        }
        TRY(monitor_step(monitor, end - start, PROGRESS_UNKNOWN));
        start = end;
    }
    TRY(append(&word, sorted + done, count - done, 1));
    *result = HAND_OVER(word);
    return DYN_OK;
}
