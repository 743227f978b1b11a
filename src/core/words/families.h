/* Braids that are known by other names. */
#ifndef CORE_WORDS_FAMILIES_H
#define CORE_WORDS_FAMILIES_H

#include "core/words/workspace.h"

/* A word on n >= 2 strands round a hole, whose letters go up to n, as a braid with the hole last.
 */
const dyn_braid *make_annular(workspace *w, const dyn_braid *word, size_t n);

/* The positive permutation braid of the periodic orbit of Smale's horseshoe whose code is these 0s
 * and 1s. DYN_INVALID if they repeat a shorter code. */
dyn_status horseshoe_braid(dyn_braid **result, const char *code, size_t period,
                           dyn_monitor *monitor);

#endif
