/* Conjugacy and centralizers piece by piece, after González-Meneses and Wiest. Two orbits of tubes
 * get one colour if they are equally long and the braids that first return in them are conjugate.
 * Two braids are conjugate exactly when their outer braids are, by a braid that keeps the colours.
 */
#ifndef DYNAMICS_CONJUGACY_NESTING_H
#define DYNAMICS_CONJUGACY_NESTING_H

#include "dynamics/structure/anatomy.h"

/* For the braids in two disks with as many punctures: a g for which g·x·g^-1 = y. Otherwise NULL,
 * with `why` set unless something has failed. */
const dyn_braid *match_disks(workshop *w, piece *x, piece *y, const char **why);

/* Adds generators of the centralizer of the braid in a disk. Some may be trivial. */
void centralize_disk(workshop *w, braid_list *generators, piece *x);

#endif
