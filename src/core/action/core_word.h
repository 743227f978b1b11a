/* The plain part of a word that has a long conjugation or huge powers in it. */
#ifndef CORE_ACTION_CORE_WORD_H
#define CORE_ACTION_CORE_WORD_H

#include "core/words/workspace.h"

/* A word for frame * braid * frame^-1, give or take full twists on n strands. Its ends do not
 * cancel, and what only continues a power or is central has gone into that power. A short braid is
 * left as it is. `frame` may be NULL. */
const dyn_braid *make_core(workspace *w, const dyn_braid **frame, const dyn_braid *braid, size_t n);

/* A g for which g·x·g^-1 = y, if their cores are one word read from two places. Otherwise NULL. */
const dyn_braid *make_plain_conjugator(workspace *w, const dyn_braid *x, const dyn_braid *y,
                                       size_t n);

/* Whether some power of it is a power of the full twist on n strands. */
dyn_status is_periodic(bool *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor);

#endif
