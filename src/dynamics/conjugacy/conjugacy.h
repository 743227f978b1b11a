/* Conjugacy in the braid group on n strands, where n is at least each braid's own number. Every
 * conjugator is checked before it is given. DYN_TOO_SLOW means that the budget ran out. */
#ifndef DYNAMICS_CONJUGACY_CONJUGACY_H
#define DYNAMICS_CONJUGACY_CONJUGACY_H

#include "core/braids/workshop.h"

typedef enum {
    BEST_ROUTE,
    BY_SUMMITS,  /* sliding circuits alone */
    BY_GEOMETRY, /* canonical curves and foliations alone; ask flint_problem first */
} conjugacy_route;

/* A g for which g·x·g^-1 = y. Otherwise NULL, with what tells them apart unless something has
 * failed.
 */
const dyn_braid *find_conjugator(workshop *w, const dyn_braid *x, const dyn_braid *y, size_t n,
                                 conjugacy_route route, const char **why);

/* For each braid, the first one that it is conjugate to, in a new block. */
size_t *find_classes(workshop *w, const braid_list *braids, size_t n);

/* Adds generators of the centralizer. Ask flint_problem first. */
void find_centralizer(workshop *w, braid_list *generators, const dyn_braid *braid, size_t n);

#endif
