/* Conjugating the outer braid of a piece, when its tubes have colours that must be kept. Each orbit
 * of tubes has one colour. */
#ifndef CORE_DYNAMICS_CONJUGACY_OUTER_BRAID_H
#define CORE_DYNAMICS_CONJUGACY_OUTER_BRAID_H

#include "core/dynamics/structure/decomposition.h"

typedef struct {
    piece *piece;
    uint32_t *colours; /* by tube */
} coloured_piece;

/* For two pieces of one type, with as many tubes: a g for which g·x·g^-1 = y, and which takes each
 * tube to one of its colour. Otherwise NULL, with `why` set unless something has failed. */
const dyn_braid *match_outer(workspace *w, coloured_piece x, coloured_piece y, const char **why);

/* Adds generators for all such g from a piece to itself. */
void centralize_outer(workspace *w, braid_list *generators, coloured_piece x);

#endif
