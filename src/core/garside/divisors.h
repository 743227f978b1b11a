/* The lattice of braids in the order of prefixes, where b divides c if b^-1 * c is positive. */
#ifndef CORE_GARSIDE_DIVISORS_H
#define CORE_GARSIDE_DIVISORS_H

#include "core/words/workspace.h"

const dyn_braid *make_gcd(workspace *w, const dyn_braid *x, const dyn_braid *y);
const dyn_braid *make_lcm(workspace *w, const dyn_braid *x, const dyn_braid *y);

#endif
