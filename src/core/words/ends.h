/* The permutation of a compressed word, found without expanding its powers. */
#ifndef CORE_WORDS_ENDS_H
#define CORE_WORDS_ENDS_H

#include "core/words/braid.h"

/* Moves the entries of `items` as the braid moves the punctures. items[0] is at puncture `first`,
 * and the array covers every puncture that the braid touches. */
void braid_permute(uint32_t *items, size_t first, const dyn_braid *braid);

/* Where each of n punctures ends, all counted from 0, in a new block. */
uint32_t *braid_ends(const dyn_braid *braid, size_t n);

cycle_list braid_cycles(const dyn_braid *braid, size_t n);

/* The order of the braid's permutation. */
void braid_permutation_order(mpz_ptr result, const dyn_braid *braid);

#endif
