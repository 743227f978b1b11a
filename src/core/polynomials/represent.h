/* The matrix of a braid in a module: over the Laurent polynomials, or at a number. */
#ifndef CORE_POLYNOMIALS_REPRESENT_H
#define CORE_POLYNOMIALS_REPRESENT_H

#include "core/braids/braid.h"
#include "core/polynomials/laurent.h"
#include "core/polynomials/modules.h"

typedef union {
    laurent polynomial;
    mpq_t number;
} matrix_entry;

typedef struct {
    mpq_srcptr at; /* the value of t, which is not 0; or NULL if the entries are polynomials */
    size_t rows, columns;
    matrix_entry *entries; /* row by row */
} module_matrix;

/* Clear it even after a failure. */
dyn_status represent(module_matrix *result, const module *m, const dyn_braid *braid, mpq_srcptr at,
                     dyn_monitor *monitor);
void module_matrix_clear(module_matrix *x);

/* Adds the trace of the braid's matrix. */
dyn_status add_trace(laurent *sum, const module *m, const dyn_braid *braid, dyn_monitor *monitor);

#endif
