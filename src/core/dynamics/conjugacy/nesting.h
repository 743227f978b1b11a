/* Conjugacy and centralizers piece by piece, after González-Meneses and Wiest. Two orbits of tubes
 * get one colour if they are equally long and the braids that first return in them are conjugate.
 * Two braids are conjugate exactly when their outer braids are, by a braid that keeps the colours.
 */
#ifndef CORE_DYNAMICS_CONJUGACY_NESTING_H
#define CORE_DYNAMICS_CONJUGACY_NESTING_H

#include "core/dynamics/structure/decomposition.h"

/* For the braids in two disks with as many punctures: a g for which g·x·g^-1 = y. Otherwise NULL,
 * with `why` set unless something has failed. */
const dyn_braid *match_disks(workspace *w, piece *x, piece *y, const char **why);

/* Adds generators of the centralizer of the braid in a disk. Some may be trivial. */
void centralize_disk(workspace *w, braid_list *generators, piece *x);

#endif
