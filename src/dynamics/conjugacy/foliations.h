/* The braids that take one attracting foliation to a multiple of another. Those that keep a
 * foliation are just those that commute with its braid. */
#ifndef DYNAMICS_CONJUGACY_FOLIATIONS_H
#define DYNAMICS_CONJUGACY_FOLIATIONS_H

#include "core/braids/workshop.h"
#include "dynamics/classify.h"

/* For two pseudo-Anosov braids with one dilatation. NULL if there is no such braid, or after a
 * failure.
 */
const dyn_braid *match_foliations(workshop *w, const classification *x, const classification *y);

/* They generate the centralizer, which is Z². */
typedef struct {
    const dyn_braid *stretch; /* the pseudo-Anosov one with the least dilatation */
    const dyn_braid *turn;    /* the least root of the full twist */
} symmetries;

symmetries find_symmetries(workshop *w, const classification *x);

#endif
