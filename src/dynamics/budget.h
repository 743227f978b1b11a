/* What the search may spend, and rough costs in nanoseconds by which to choose a route. */
#ifndef DYNAMICS_BUDGET_H
#define DYNAMICS_BUDGET_H

#include "core/braids/act.h"

enum {
    MOST_ROUNDS = 26,
    MOST_LETTERS_PER_ROUND = 40000000,
    MOST_STRANDS_FOR_MATRICES = 400,
    MOST_SPLITS = 4000000,
    MOST_FLIPS = 2000000,
    MOST_COMBING_FLIPS = 8000000,
};

#define LONGEST_ENCLOSURE 300e9

/* Of finding and proving an eigenfoliation, where the dilatation has this many bits. */
static inline double exact_route_cost(const dyn_braid *braid, size_t n, double stretch) {
    const double size = 2 * (double)n, bits = size * (stretch + 1) / 4;
    return size * size * size * (100 + bits * (1 + stretch / 64) / 30) +
           2 * size * action_cost(braid, n, bits);
}

#endif
