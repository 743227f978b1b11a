/* Invariants of the link that a braid closes up into, for n >= braid_strands(braid). The
 * polynomials are in t^(1/2), and must have been initialised. */
#ifndef CORE_POLYNOMIALS_CLOSURE_H
#define CORE_POLYNOMIALS_CLOSURE_H

#include "core/braids/braid.h"
#include "core/polynomials/laurent.h"

/* In Conway's normalisation. */
dyn_status alexander_polynomial(laurent *result, const dyn_braid *braid, size_t n,
                                dyn_monitor *monitor);

#define MOST_JONES_SECONDS 600.0

/* DYN_TOO_SLOW if the `seconds` that it expects to take are too many. */
dyn_status jones_polynomial(laurent *result, double *seconds, const dyn_braid *braid, size_t n,
                            dyn_monitor *monitor);

#endif
