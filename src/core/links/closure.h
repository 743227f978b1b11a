/* Invariants of the link that a braid closes up into. */
#ifndef CORE_LINKS_CLOSURE_H
#define CORE_LINKS_CLOSURE_H

#include "core/support/base.h"

/* As dyn_jones, with the `seconds` that it expects to take. */
dyn_status jones_polynomial(dyn_polynomial **result, double *seconds, const dyn_braid *braid,
                            size_t n, dyn_monitor *monitor);

#endif
