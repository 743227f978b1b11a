/* The matrix of a braid in a module: over the Laurent polynomials, or at a number. */
#ifndef CORE_LINKS_REPRESENT_H
#define CORE_LINKS_REPRESENT_H

#include "core/algebra/matrix.h"
#include "core/links/temperley_lieb.h"
#include "core/words/braid.h"

/* In the reduced Burau representation, for n >= braid_strands(braid). `at` is the value of t, which
 * is not 0; or NULL for polynomials. */
dyn_status burau_matrix(matrix *result, const dyn_braid *braid, size_t n, mpq_srcptr at,
                        dyn_monitor *monitor);

/* Adds the trace of the braid's matrix. */
dyn_status add_trace(laurent *sum, const module *m, const dyn_braid *braid, dyn_monitor *monitor);

#endif
