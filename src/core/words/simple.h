/* A simple braid is a positive one in which no two strands cross twice. It is held as n entries:
 * where the strand at each place of its left end goes. */
#ifndef CORE_WORDS_SIMPLE_H
#define CORE_WORDS_SIMPLE_H

#include "core/words/braid.h"

/* Passing delta turns a simple braid over. */
static inline void turn_over(uint32_t *simple, size_t n) {
    for (size_t k = 0; 2 * k < n; k++) {
        const uint32_t first = simple[k];
        simple[k] = (uint32_t)(n - 1) - simple[n - 1 - k];
        simple[n - 1 - k] = (uint32_t)(n - 1) - first;
    }
}

/* Whether it is delta, or with `reversed` false the identity. */
static inline bool is_uniform(const uint32_t *simple, size_t n, bool reversed) {
    for (size_t k = 0; k < n; k++)
        if (simple[k] != (reversed ? n - 1 - k : k))
            return false;
    return true;
}

/* Moves letters from the start of `right` to the end of `left` while that stays simple, and gives
 * how many. `origin` is scratch. */
static inline size_t slide(uint32_t *left, uint32_t *right, uint32_t *origin, size_t n) {
    invert(origin, left, n);
    size_t moved = 0;
    for (size_t next = 1; next < n; next++) {
        /* As in an insertion sort: one strand moves down for as long as it may. */
        const uint32_t from = origin[next], to = right[next];
        size_t j = next;
        for (; j > 0 && right[j - 1] > to && origin[j - 1] < from; j--) {
            origin[j] = origin[j - 1];
            right[j] = right[j - 1];
        }
        origin[j] = from;
        right[j] = to;
        moved += next - j;
    }
    invert(left, origin, n);
    return moved;
}

/* Adds its letters in written order, stopping past MAX_LETTERS. */
void spell_simple(letter_list *word, const uint32_t *simple, size_t n);

dyn_status simple_braid(dyn_braid **result, const uint32_t *simple, size_t n);

#endif
