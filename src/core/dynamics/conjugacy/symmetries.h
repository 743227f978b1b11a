/* The braids that take one attracting foliation to a multiple of another. Those that keep a
 * foliation are just those that commute with its braid. */
#ifndef CORE_DYNAMICS_CONJUGACY_SYMMETRIES_H
#define CORE_DYNAMICS_CONJUGACY_SYMMETRIES_H

#include "core/dynamics/classify/classify.h"
#include "core/words/workspace.h"

/* For two pseudo-Anosov braids with one dilatation. NULL if there is no such braid, or after a
 * failure.
 */
const dyn_braid *match_foliations(workspace *w, const classification *x, const classification *y);

/* They generate the centralizer, which is Z². */
typedef struct {
    const dyn_braid *stretch; /* the pseudo-Anosov one with the least dilatation */
    const dyn_braid *turn;    /* the least root of the full twist */
} symmetries;

symmetries find_symmetries(workspace *w, const classification *x);

#endif
